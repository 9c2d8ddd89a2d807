import { Decimal } from "decimal.js";
import { type Amount, PRECISION } from "./amount.js";
import { DECIMAL, type FixedPoint, formatDecimal } from "./decimal.js";

let Exact: Decimal.Constructor | undefined;

/** Returns a decimal.js value whose arithmetic keeps `PRECISION` digits. */
export function exact(amount: Amount): Decimal {
  Exact ??= Decimal.clone({
    defaults: true,
    precision: PRECISION,
    toExpNeg: -PRECISION,
    toExpPos: PRECISION,
  });
  return new Exact(amount);
}

export function toDecimal(amount: bigint, format: FixedPoint = DECIMAL): Decimal {
  return exact(formatDecimal(amount, format));
}
