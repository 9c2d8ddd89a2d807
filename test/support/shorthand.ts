import { formatAddress } from "../../src/values/address.js";
import { SIMULATOR } from "../../src/values/network.js";

export const literal = (node: string) => `Address("${formatAddress(node, SIMULATOR)}")`;

/** Each step of a manifest. `@name` is short for `Address("${name}")`, and a bare number for a Decimal. */
export const manifest = (...steps: string[]) =>
  steps
    .map((step) => `${/^(@|Address)/.test(step) ? "CALL_METHOD " : ""}${step};`)
    .join("\n")
    .replace(/@(\w+)/g, 'Address("$${$1}")')
    .replace(/ (-?[\d.]+)(?=[ ;])/g, ' Decimal("$1")');

export const ids = (...list: string[]) =>
  `Array<NonFungibleLocalId>(${list.map((id) => `NonFungibleLocalId("${id}")`).join(", ")})`;

/** Puts an amount from Alice's account in a bucket. */
export const bucket = (name: string, amount: number, resource: string) => [
  `@alice_account "withdraw" ${resource} ${amount}`,
  `TAKE_ALL_FROM_WORKTOP ${resource} Bucket("${name}")`,
];

/** Deposits exactly this much, so that any more is left over. */
export const keep = (amount: number, resource: string, name = "kept") => [
  `TAKE_FROM_WORKTOP ${resource} ${amount} Bucket("${name}")`,
  `@alice_account "deposit" Bucket("${name}")`,
];

export const KEEP_ALL = '@alice_account "deposit_batch" Expression("ENTIRE_WORKTOP")';
