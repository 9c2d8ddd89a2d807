import { dryRun } from "../../src/index.js";

export const at = (name) => `Address("\${${name}}")`;
export const call = (target, method, ...args) => `CALL_METHOD ${at(target)} "${method}" ${args.join(" ")};`;
export const ids = (...all) =>
  `Array<NonFungibleLocalId>(${all.map((id) => `NonFungibleLocalId("${id}")`).join(", ")})`;
export const withdraw = (amount, resource = "xrd") =>
  call("account", "withdraw", at(resource), `Decimal("${amount}")`);
export const take = (amount, resource, bucket) =>
  `TAKE_FROM_WORKTOP ${at(resource)} Decimal("${amount}") Bucket("${bucket}");`;
export const takeAll = (resource, bucket) => `TAKE_ALL_FROM_WORKTOP ${at(resource)} Bucket("${bucket}");`;
export const assertAtLeast = (amount, resource) =>
  `ASSERT_WORKTOP_CONTAINS ${at(resource)} Decimal("${amount}");`;
export const deposit = (bucket) => call("account", "deposit", `Bucket("${bucket}")`);
export const SWEEP = call("account", "deposit_batch", 'Expression("ENTIRE_WORKTOP")');

/** Lines 1 to 3: ten XRD go into the pool. */
export const SELL = [withdraw("10"), takeAll("xrd", "paid"), call("pool", "swap", 'Bucket("paid")')];

/** One instruction on each line. */
export const lines = (...instructions) => instructions.flat().join("\n");
export const whatIfOf = (...instructions) => dryRun(lines(...instructions)).whatIf;

export const stated = ({ assumptions }, code) =>
  assumptions
    .filter((assumption) => assumption.code === code)
    .map(({ line, message }) => `${line}: ${message}`);
