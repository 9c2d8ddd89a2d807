import { PRICES } from "../../engine/costs.js";
import { fail } from "../../engine/failure.js";
import type { RoyaltyAmount } from "../../../sbor/wellKnownTypes.js";
import { formatDecimal, ONE } from "../../../values/decimal.js";
import { quote } from "../../../values/text.js";

const MOST = { Xrd: PRICES.maxRoyalty, Usd: (PRICES.maxRoyalty * ONE) / PRICES.usd } as const;

/** The same limits hold for a component's method and a package's function. */
export function checkRoyalty(name: string, royalty: RoyaltyAmount): void {
  if (royalty.kind === "Free") return;
  const { kind, amount } = royalty;
  const written = (value: bigint): string => `${formatDecimal(value)} ${kind.toUpperCase()}`;
  const subject = `the royalty of ${quote(name)} is ${written(amount)}`;
  if (amount < 0n) fail("RoyaltyAmountIsNegative", `${subject}, and cannot be negative`);
  if (amount > MOST[kind])
    fail("RoyaltyAmountIsGreaterThanAllowed", `${subject}, and can be at most ${written(MOST[kind])}`);
}
