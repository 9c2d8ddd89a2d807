import type { Parsed } from "./parsed.js";

/** A signed fixed-point format. Its numbers are `bigint` counts of the smallest unit. */
export interface FixedPoint {
  readonly places: number;
  readonly one: bigint;
  readonly min: bigint;
  readonly max: bigint;
}

function fixedPoint(bits: number, places: number): FixedPoint {
  const half = 1n << BigInt(bits - 1);
  return { places, one: 10n ** BigInt(places), min: -half, max: half - 1n };
}

export const DECIMAL: FixedPoint = fixedPoint(192, 18);
export const PRECISE_DECIMAL: FixedPoint = fixedPoint(256, 36);
export const ONE: bigint = DECIMAL.one;

const POWERS_OF_TEN = Array.from({ length: PRECISE_DECIMAL.places + 1 }, (_, power) => 10n ** BigInt(power));

/** A `number` holds this many digits exactly, and becomes a `bigint` faster than text does. */
const EXACT_DIGITS = 15;

export function fits(amount: bigint, format: FixedPoint = DECIMAL): boolean {
  return amount >= format.min && amount <= format.max;
}

export function parseDecimal(text: string, format: FixedPoint = DECIMAL): Parsed<bigint> {
  if (!/^[+-]?\d+(?:\.\d+)?$/.test(text))
    return { problem: "a decimal is digits with an optional sign and point, such as 12.5" };
  const point = text.indexOf(".");
  const places = point === -1 ? 0 : text.length - point - 1;
  const scale = POWERS_OF_TEN[format.places - places];
  if (scale === undefined) {
    return { problem: `it has ${places} decimal places, and at most ${format.places} are allowed` };
  }
  const digits = point === -1 ? text : text.slice(0, point) + text.slice(point + 1);
  const value = BigInt(digits.length <= EXACT_DIGITS ? Number(digits) : digits) * scale;
  if (fits(value, format)) return { value };
  return { problem: `it is out of range; the largest is ${formatDecimal(format.max, format)}` };
}

/** Parses a constant of our own code, and throws if it is malformed. */
export function decimal(text: string): bigint {
  const { value, problem } = parseDecimal(text);
  if (value === undefined) throw new RangeError(`"${text}" is no decimal: ${problem}`);
  return value;
}

/** Writes an amount with no exponent and no trailing zeros. */
export function formatDecimal(amount: bigint, format: FixedPoint = DECIMAL): string {
  if (amount === 0n) return "0";
  if (amount < 0n) return `-${formatDecimal(-amount, format)}`;
  const digits = amount.toString().padStart(format.places + 1, "0");
  const point = digits.length - format.places;
  let end = digits.length;
  while (end > point && digits[end - 1] === "0") end--;
  return end > point ? `${digits.slice(0, point)}.${digits.slice(point, end)}` : digits.slice(0, point);
}

export const ROUNDING_MODES = [
  "ToPositiveInfinity",
  "ToNegativeInfinity",
  "ToZero",
  "AwayFromZero",
  "ToNearestMidpointTowardZero",
  "ToNearestMidpointAwayFromZero",
  "ToNearestMidpointToEven",
] as const;

export type RoundingMode = (typeof ROUNDING_MODES)[number];

/** The result may lie just outside the format's range; callers that store it check `fits`. */
export function round(
  amount: bigint,
  places: number,
  mode: RoundingMode,
  format: FixedPoint = DECIMAL,
): bigint {
  const step = 10n ** BigInt(format.places - places);
  const towardZero = amount - (amount % step);
  if (towardZero === amount) return amount;
  const twiceRemainder = 2n * (amount < 0n ? towardZero - amount : amount - towardZero);
  const goesAway: Record<RoundingMode, boolean> = {
    ToPositiveInfinity: amount > 0n,
    ToNegativeInfinity: amount < 0n,
    ToZero: false,
    AwayFromZero: true,
    ToNearestMidpointTowardZero: twiceRemainder > step,
    ToNearestMidpointAwayFromZero: twiceRemainder >= step,
    ToNearestMidpointToEven:
      twiceRemainder > step || (twiceRemainder === step && (towardZero / step) % 2n !== 0n),
  };
  return goesAway[mode] ? towardZero + (amount < 0n ? -step : step) : towardZero;
}

/** Whether a resource with this divisibility can hold the amount. */
export function isValidAmount(amount: bigint, divisibility: number): boolean {
  return amount >= 0n && (divisibility === 18 || amount % 10n ** BigInt(18 - divisibility) === 0n);
}
