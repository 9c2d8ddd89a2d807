import { refuseData } from "../../sbor/data/plain.js";
import { type Amount, amountText } from "../../values/amount.js";
import { DECIMAL, fits, type FixedPoint, formatDecimal, parseDecimal, round } from "../../values/decimal.js";
import { listed } from "../../values/text.js";

const MODES = { down: "ToZero", up: "AwayFromZero", nearest: "ToNearestMidpointToEven" } as const;

/**
 * Rounds an amount to the number of places that a resource allows. The default, `"down"`, rounds toward zero,
 * so it never asks for more than there is. `"nearest"` rounds a half to the even digit.
 */
export function roundAmount(
  amount: Amount,
  divisibility: number,
  direction: "down" | "up" | "nearest" = "down",
): string {
  if (!Number.isInteger(divisibility) || divisibility < 0 || divisibility > DECIMAL.places)
    refuseData("The divisibility", divisibility, `expected an integer from 0 to ${DECIMAL.places}`);
  if (!Object.hasOwn(MODES, direction))
    refuseData("The direction", direction, `expected ${listed(Object.keys(MODES), "or")}`);
  const text = amountText(amount, "The amount");
  const places = Math.max(DECIMAL.places, text.split(".")[1]?.length ?? 0);
  const scale = 10n ** BigInt(places - DECIMAL.places);
  const format: FixedPoint = {
    places,
    one: DECIMAL.one * scale,
    min: DECIMAL.min * scale,
    max: DECIMAL.max * scale,
  };
  const { value, problem = "" } = parseDecimal(text, format);
  const rounded = round(
    value ?? refuseData("The amount", text, problem),
    divisibility,
    MODES[direction],
    format,
  );
  if (!fits(rounded, format)) refuseData("The amount", text, "rounded, it is out of range");
  return formatDecimal(rounded, format);
}
