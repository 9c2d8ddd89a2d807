import type { Decimal } from "decimal.js";
import { parseDecimal } from "./decimal.js";
import { OptionError } from "./optionError.js";
import { excerpt } from "./text.js";

/**
 * An amount of tokens. A `number` must be a safe integer, since any other may already have lost digits. A
 * `bigint` counts whole tokens.
 */
export type Amount = Decimal | string | number | bigint;

/** Room for the product of two of the ledger's decimals, which have up to 58 digits. */
export const PRECISION = 120;

/** Works like `Decimal.isDecimal`, so that a bundle that only reads amounts need not include decimal.js. */
export function isDecimal(value: unknown): value is Decimal {
  return (value as { readonly toStringTag?: unknown } | undefined)?.toStringTag === "[object Decimal]";
}

/** A string stays as it is. `subject` starts the error's sentence. */
export function amountText(amount: Amount, subject: string): string {
  if (typeof amount === "string") return amount;
  if (Number.isSafeInteger(amount) || typeof amount === "bigint") return String(amount);
  // Written out, a huge exponent would fill the memory.
  if (isDecimal(amount) && Math.abs(amount.e) <= PRECISION) return amount.toFixed();
  throw new OptionError(
    `${subject} is ${String(amount)}. Give a string, a safe integer, a bigint, or a decimal.js value within the ledger's range.`,
  );
}

export function fromAmount(amount: Amount): bigint {
  const text = amountText(amount, "The amount");
  const { value, problem } = parseDecimal(text);
  if (value === undefined) throw new OptionError(`${excerpt(text)} is not an amount: ${problem}.`);
  return value;
}

/** Looks up the text of a variable, among those that a caller gave. */
export function variableTexts(
  variables: Readonly<Record<string, Amount | undefined>> = {},
): (name: string) => string | undefined {
  return (name) => {
    const value = Object.hasOwn(variables, name) ? variables[name] : undefined;
    return value === undefined ? undefined : amountText(value, `The variable ${name}`);
  };
}
