import { ACCOUNT_LOCKER } from "../../native/locker.js";
import type { ValueNode } from "../language/ast.js";
import type { Balances } from "./balances.js";
import type { Award, Entity, Place } from "./model.js";
import { argument, type NativeCall } from "./natives.js";
import { amountOf, idsOf } from "./operands.js";
import { ANY } from "./quantity.js";
import type { State } from "./state.js";

const { airdrop, claim, claim_non_fungibles, store } = ACCOUNT_LOCKER.calls;

/** Returns the account whose owner must approve a claim from a locker. */
export function claimantOf(call: NativeCall): Entity | undefined {
  if (call.callable !== claim && call.callable !== claim_non_fungibles) return undefined;
  const claimant = argument(call, "claimant");
  return claimant && call.state.entity(claimant);
}

/** Shares out what a locker was sent. A share reaches its account only if that takes direct deposits. */
export function award(call: NativeCall, locker: Place, sent: Balances): Award[] {
  const direct = argument(call, "try_direct_send");
  return sharesOf(call, sent).map(([claimant, share]) => {
    const account = call.state.entity(claimant);
    if (direct?.kind !== "Bool" || direct.value)
      call.state.move(locker, { kind: "account", entity: account }, share.orLess());
    return { account, contents: share.contents };
  });
}

function sharesOf(call: NativeCall, sent: Balances): (readonly [claimant: ValueNode, share: Balances])[] {
  if (call.callable !== store && call.callable !== airdrop) return [];
  const node = argument(call, call.callable === store ? "claimant" : "claimants");
  if (node?.kind === "Map")
    return node.entries.map(([claimant, share]) => [claimant, shareOf(call.state, share, sent)]);
  return node ? [[node, call.callable === store ? sent : sent.orLess()]] : [];
}

function shareOf(state: State, specifier: ValueNode, sent: Balances): Balances {
  const [only] = sent.entries;
  if (!only || sent.open) return sent.orLess();
  const part = specifier.kind === "Enum" ? specifier.fields[0] : undefined;
  const quantity = !part ? ANY : part.kind === "Array" ? idsOf(part, state.strict) : amountOf(part);
  return state.balancesOf(only.resource, quantity);
}
