import { DECIMAL, fits, PRECISE_DECIMAL } from "./decimal.js";

// The network's PreciseDecimal arithmetic. Every step cuts toward zero at 36 places. Upstream defines this in
// `radix-common/math/precise_decimal.rs`.

/**
 * A result is undefined after an overflow or a division by zero, and so is every result that is built on it.
 */
export type Checked = bigint | undefined;

const { one } = PRECISE_DECIMAL;
const EXTRA_PLACES = one / DECIMAL.one;

function inRange(value: bigint): Checked {
  return fits(value, PRECISE_DECIMAL) ? value : undefined;
}

export function toPrecise(decimal: bigint): bigint {
  return decimal * EXTRA_PLACES;
}

export function toDecimal(precise: Checked): Checked {
  if (precise === undefined) return undefined;
  const decimal = precise / EXTRA_PLACES;
  return fits(decimal) ? decimal : undefined;
}

export function multiply(a: Checked, b: Checked): Checked {
  return a === undefined || b === undefined ? undefined : inRange((a * b) / one);
}

export function divide(a: bigint, b: bigint): Checked {
  return b === 0n ? undefined : inRange((a * one) / b);
}

/** Returns the root of a positive number, cut toward zero. */
export function root(value: bigint, degree: number): bigint {
  const n = BigInt(degree);
  const scaled = value * one ** (n - 1n);
  // Newton's method, started above the root, falls until it reaches the root's whole part.
  let guess = 1n << BigInt(Math.ceil(scaled.toString(2).length / degree));
  for (;;) {
    const next = ((n - 1n) * guess + scaled / guess ** (n - 1n)) / n;
    if (next >= guess) return guess;
    guess = next;
  }
}
