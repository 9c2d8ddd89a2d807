import { isAccount, isFungibleResource, type NodeId } from "../../../../values/entity.js";
import type { LocalId } from "../../../../values/nonFungibleId.js";
import { createLocker, type Quantity, storeFor } from "../../builtInComponents.js";
import * as assumed from "./assumptions.js";
import { addressArgument, argument, type BuiltInCall, named } from "./calls.js";
import { namedContents } from "./flow.js";
import type { Maker } from "./maker.js";
import { callsOfRole, ruleFor } from "./roles.js";

/** What the locker must hold of one resource for one account. */
interface Claim {
  readonly claimant: NodeId;
  readonly resource: NodeId;
  readonly ids: Set<LocalId>;
  /** The amount that is needed in addition to the ids. */
  amount: bigint;
}

export const LOCKER_MAKER: Maker = {
  issued: () => [],

  make(address, _, context) {
    const calls = context.analysis.callsOn(address);
    context.assume(assumed.locker(address));
    const owner = ruleFor(address, "owner", callsOfRole(calls), context);
    const storer = ruleFor(address, "storer", callsOfRole(calls, "storer"), context);
    const recoverer = ruleFor(address, "recoverer", callsOfRole(calls, "recoverer"), context);
    context.setUp((system) => createLocker(system, { address, owner, storer, recoverer }));
    for (const { claimant, resource, ids, amount } of findClaims(calls)) {
      for (const node of [claimant, resource]) context.require(node);
      const parts: Quantity[] = [...(ids.size ? [ids] : []), ...(amount > 0n ? [amount] : [])];
      for (const part of parts) {
        const isStored = context.trySetUp((system, obtain) =>
          storeFor(system, address, claimant, obtain(resource, part)),
        );
        if (isStored) context.assume(assumed.lockerHolds(address, claimant, resource, part));
      }
    }
  },
};

/** What is claimed or recovered, less what the manifest has stored by then. */
function findClaims(calls: readonly BuiltInCall[]): Claim[] {
  const claims = new Map<string, Claim>();
  const stored = new Map<string, bigint>();
  const storedIds = new Set<string>();
  for (const call of named(
    calls,
    "store",
    "claim",
    "recover",
    "claim_non_fungibles",
    "recover_non_fungibles",
  )) {
    const isStore = call.callable.name === "store";
    const claimant = addressArgument(call, "claimant");
    const contents = isStore ? call.buckets[0] : namedContents(call);
    if (!claimant || !isAccount(claimant) || !contents) continue;
    const { resource, amount = 0n, ids } = contents;
    const key = claimant + resource;
    const balance = stored.get(key) ?? 0n;
    if (isStore) {
      const direct = argument(call, "try_direct_send");
      if (direct?.kind === "Bool" && direct.value) continue;
      stored.set(key, balance + amount);
      for (const id of ids ?? []) storedIds.add(key + id);
      continue;
    }
    const claim = claims.get(key) ?? { claimant, resource, ids: new Set(), amount: 0n };
    claims.set(key, claim);
    if (!ids) {
      stored.set(key, balance > amount ? balance - amount : 0n);
      if (amount > balance) claim.amount += amount - balance;
    } else if (!isFungibleResource(resource))
      for (const id of ids) if (!storedIds.has(key + id)) claim.ids.add(id);
  }
  return [...claims.values()];
}
