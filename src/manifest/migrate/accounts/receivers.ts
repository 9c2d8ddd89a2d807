import { decodeBech32 } from "../../../values/address.js";
import { FAUCET } from "../../../values/wellKnown.js";
import {
  type CalledEntity,
  type Evidence,
  evidenceOf,
  isUserAccount,
  judgeAccount,
} from "../../language/accountEvidence.js";
import { hintOf } from "../../language/nameHints.js";
import type { Span } from "../../syntax/diagnostic.js";
import type { InstructionSyntax } from "../../syntax/tree.js";
import type { Context } from "../context.js";
import { addressText } from "../operands.js";
import { readOldAddress, wellKnownNode } from "../values/wellKnown.js";
import { ALL_RESOURCES, type Call, callOf, type Match, matchMethod } from "./methods.js";

export interface Receiver {
  /** It is `unknown` if the calls would suit an account and any other component alike. */
  readonly kind: "account" | "faucet" | "component" | "unknown";
  /** Why it is taken for that kind, unless its address says so. */
  readonly reason?: string;
  /** Some call on it needs its owner's signature. */
  readonly signs: boolean;
}

export interface Use extends Call {
  readonly span: Span;
  readonly evidence: Evidence;
  readonly needsOwner: boolean;
}

export const FAUCET_METHOD = /^free(_xrd)?$/;

export function useOf(context: Context, instruction: InstructionSyntax): Use | undefined {
  const call = callOf(instruction);
  if (!call) return undefined;
  const isSweep = instruction.name.text === ALL_RESOURCES && call.name.value === "deposit_batch";
  const match = matchMethod(call, context.target);
  return {
    ...call,
    span: instruction.span,
    evidence: isSweep ? "typical" : weigh(call, match),
    needsOwner: match !== undefined && !match.method.open,
  };
}

function weigh({ name }: Call, match: Match | undefined): Evidence {
  if (match?.operands.signature) return "exclusive";
  const isTodaysWithdrawal = match?.form.join() === "withdraw,resource,amount";
  return isTodaysWithdrawal ? "withdrawal" : evidenceOf(name.value, match !== undefined);
}

/** Decides what each called address is. The calls must tell for a placeholder or an address in hex. */
export function classifyReceivers(context: Context, uses: readonly Use[]): Map<string, Receiver> {
  const byAddress = new Map<string, Use[]>();
  for (const use of uses) {
    const address = addressText(use.receiver);
    if (address === undefined) continue;
    if (!byAddress.get(address)?.push(use)) byAddress.set(address, [use]);
  }
  const signs = (calls: readonly Use[]): boolean => calls.some((use) => use.needsOwner);
  const hasUser = [...byAddress].some(([address, calls]) => {
    const stated = statedKind(context, address);
    return stated
      ? stated === "account" && signs(calls)
      : isUserAccount(asCalled(context, address, calls), signs(calls));
  });
  return new Map(
    Array.from(byAddress, ([address, calls]) => {
      const stated = statedKind(context, address);
      const found = stated ? { kind: stated } : infer(asCalled(context, address, calls), calls, hasUser);
      return [address, { ...found, signs: found.kind === "account" && signs(calls) }];
    }),
  );
}

/** Returns the kind that an address shows, or that the address which the user maps it to shows. */
function statedKind(context: Context, address: string): Receiver["kind"] | undefined {
  const decoded = decodeBech32(address).value;
  const old = readOldAddress(address);
  if ((old ? wellKnownNode(context, old) : decoded?.hex) === FAUCET) return "faucet";
  const stated = decoded ?? decodeBech32(context.addresses.lookUp(address) ?? "").value;
  return stated && (stated.prefix === "account" ? "account" : "component");
}

function asCalled({ addresses }: Context, address: string, uses: readonly Use[]): CalledEntity {
  // An address from an old ledger has a name only if the map, or an earlier file, has shown it to be an
  // account's.
  const given = addresses.lookUp(address) ?? "";
  const name = !readOldAddress(address) ? address : hintOf(given) === "account" ? given : "";
  return { name, evidence: uses.map(({ evidence }) => evidence) };
}

function infer(entity: CalledEntity, uses: readonly Use[], hasUser: boolean): Omit<Receiver, "signs"> {
  const methods = uses.map(({ name }) => name.value);
  const free = methods.find((method) => FAUCET_METHOD.test(method));
  // A name that suggests another kind rules out the faucet. An earlier migration gives such names.
  const mayBeFaucet = /faucet|system/i.test(entity.name) || (entity.name !== "" && !hintOf(entity.name));
  if (free && mayBeFaucet && methods.every((method) => method === free || method === "lock_fee"))
    return { kind: "faucet", reason: `it is called with "${free}"` };
  if (/faucet/i.test(entity.name)) return { kind: "component" };
  const { kind, by } = judgeAccount(entity, hasUser);
  if (kind !== "account") return { kind };
  const telling = uses.find(({ evidence }) => evidence === by);
  return {
    kind,
    reason: telling ? `it is called with the account's "${telling.name.value}"` : "of its name",
  };
}
