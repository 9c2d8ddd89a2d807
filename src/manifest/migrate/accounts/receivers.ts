import type { Span } from "../../syntax/diagnostic.js";
import type { InstructionSyntax } from "../../syntax/tree.js";
import { decodeBech32 } from "../../../values/address.js";
import { FAUCET } from "../../../values/wellKnown.js";
import type { Context } from "../context.js";
import { addressText } from "../operands.js";
import { readOldAddress, wellKnownNode } from "../values/wellKnown.js";
import { ALL_RESOURCES, type Call, callOf, matchMethod } from "./methods.js";

export interface Receiver {
  /** `unknown` if its calls would suit an account and any other component alike. */
  readonly kind: "account" | "faucet" | "component" | "unknown";
  /** Why it is taken for that kind, unless its address says so. */
  readonly reason?: string;
  /** Some call on it needs its owner's signature. */
  readonly signs: boolean;
}

export interface Use extends Call {
  readonly span: Span;
  readonly isAccounts: boolean;
  readonly isTelling: boolean;
  readonly needsOwner: boolean;
}

const ACCOUNT_NAME = /account(?![a-z])|(?<![a-z\d])(acct?|wallet)(?![a-z])/i;
const COMPONENT_NAME = /comp(onent|(?![a-z]))/i;
export const FAUCET_METHOD = /^free(_xrd)?$/;

export function useOf(context: Context, instruction: InstructionSyntax): Use | undefined {
  const call = callOf(instruction);
  if (!call) return undefined;
  const isSweep = instruction.name.text === ALL_RESOURCES && call.name.value === "deposit_batch";
  const method = matchMethod(call, context.target)?.method;
  return {
    ...call,
    span: instruction.span,
    isAccounts: isSweep || method !== undefined,
    isTelling: isSweep || (method !== undefined && !method.common),
    needsOwner: method !== undefined && !method.open,
  };
}

/** What each address that receives a call is, by its text. Neither a placeholder nor an address in hex says. */
export function classifyReceivers(context: Context, uses: readonly Use[]): Map<string, Receiver> {
  const byAddress = new Map<string, Use[]>();
  for (const use of uses) {
    const address = addressText(use.receiver);
    if (address === undefined) continue;
    if (!byAddress.get(address)?.push(use)) byAddress.set(address, [use]);
  }
  return new Map(
    Array.from(byAddress, ([address, calls]) => {
      const found = classify(context, address, calls);
      return [address, { ...found, signs: found.kind === "account" && calls.some((use) => use.needsOwner) }];
    }),
  );
}

function classify(context: Context, address: string, uses: readonly Use[]): Omit<Receiver, "signs"> {
  const decoded = decodeBech32(address).value;
  const old = readOldAddress(address);
  if ((old ? wellKnownNode(context, old) : decoded?.hex) === FAUCET) return { kind: "faucet" };
  if (decoded) return { kind: decoded.prefix === "account" ? "account" : "component" };
  const mapped = decodeBech32(context.addresses.lookUp(address) ?? "").value;
  if (mapped) return { kind: mapped.prefix === "account" ? "account" : "component" };
  const names = uses.map(({ name }) => name.value);
  const free = names.find((name) => FAUCET_METHOD.test(name));
  const isNamedComponent = COMPONENT_NAME.test(address);
  // An earlier migration gives such a name to an address that it knew not to be the faucet's.
  const isNamedOtherwise =
    (isNamedComponent || ACCOUNT_NAME.test(address)) && !/faucet|system/i.test(address);
  if (free && !old && !isNamedOtherwise && names.every((name) => name === free || name === "lock_fee"))
    return { kind: "faucet", reason: `it is called with "${free}"` };
  if (/faucet/i.test(address)) return { kind: "component" };
  // An address in hex has no name to go by, so any withdrawal counts.
  const telling = uses.find(({ isTelling, needsOwner }) => isTelling || (needsOwner && old !== undefined));
  const reason = telling && `it is called with the account's "${telling.name.value}"`;
  const isOnlyAccounts = uses.every(({ isAccounts }) => isAccounts);
  if (ACCOUNT_NAME.test(address) && (telling ?? (isOnlyAccounts && !isNamedComponent)))
    return { kind: "account", reason: reason ?? "of its name" };
  if (telling) return isOnlyAccounts ? { kind: "account", reason } : { kind: "unknown" };
  return { kind: isOnlyAccounts && !isNamedComponent ? "unknown" : "component" };
}
