import { decodeBech32, parseAddress } from "../../values/address.js";
import { excerpt } from "../../values/text.js";
import type { Target } from "./target.js";
import { readOldAddress } from "./values/wellKnown.js";

/** The new address, or a `${placeholder}`, for each old one. An empty entry is not filled in yet. */
export type AddressMap = Readonly<Record<string, string>>;

export function isPlaceholder(text: string): boolean {
  return /^\$\{\w+\}$/.test(text);
}

/** Says why a user's text cannot stand as an address in the target. */
export function addressProblem(text: string, target: Target | undefined): string | undefined {
  return isPlaceholder(text) ? undefined : (target === "0.5" ? decodeBech32 : parseAddress)(text).problem;
}

/** Says, in a sentence, why this is not an `AddressMap`. */
export function mapProblem(map: unknown, target: Target | undefined): string | undefined {
  if (typeof map !== "object" || map === null || Array.isArray(map))
    return "The map must be an object, with old addresses as keys and new ones as values.";
  for (const [old, address] of Object.entries(map)) {
    // The map may also hold ids, which are left for the compiler to check.
    if (address === "" || (typeof address === "string" && !readOldAddress(old))) continue;
    const problem = typeof address === "string" ? addressProblem(address, target) : "it is not a string";
    if (problem !== undefined) return `The entry for ${excerpt(old)} is not an address: ${problem}.`;
  }
  return undefined;
}
