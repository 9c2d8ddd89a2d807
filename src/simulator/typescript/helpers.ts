import type { Decimal } from "decimal.js";
import type { Amount } from "../../values/amount.js";
import { exact } from "../../values/exact.js";
import { FAILURE_NAME } from "./declared.js";

/** Throws a failure that undoes the transaction. `name`, an identifier, becomes the receipt's `error.code`. */
export function fail(name: string, message: string = ""): never {
  const error = Object.assign(new Error(message), { name, [FAILURE_NAME]: name });
  throw error;
}

/**
 * Converts an amount to a decimal.js value that has enough precision for arithmetic on the ledger's numbers.
 */
export function dec(amount: Amount): Decimal {
  if (typeof amount === "number" && !Number.isSafeInteger(amount))
    throw new RangeError(`${amount} is not a safe integer, so write it as a string`);
  return exact(amount);
}
