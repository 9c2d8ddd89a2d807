import type { ErrorCode } from "../../../native/errors/codes.js";
import { DECIMAL, formatDecimal, PRECISE_DECIMAL, round } from "../../../values/decimal.js";
import { type Checked, divide, multiply, root, toDecimal, toPrecise } from "../../../values/precise.js";
import { fail } from "../../engine/failure.js";

// Inputs and results are Decimals, and the steps between them use PreciseDecimals. Their order decides the
// last digit, so it is that of `blueprints/pool/v1/v1_1/*_pool_blueprint.rs`.

/** What a contributor brings of one resource, and what the pool has of it. */
export interface Offer {
  readonly offered: bigint;
  readonly reserve: bigint;
}

export interface Terms {
  /** The amount taken of each offer, before it is rounded down to its resource's divisibility. */
  readonly accepted: readonly bigint[];
  readonly units: bigint;
}

function overflow(): never {
  return fail(
    "DecimalOverflowError",
    "the pool's arithmetic overflows or divides by zero with these amounts",
  );
}

function settle(value: Checked): bigint {
  return toDecimal(value) ?? overflow();
}

function ratioOf(part: bigint, whole: bigint): Checked {
  return divide(toPrecise(part), toPrecise(whole));
}

function scale(amount: bigint, ratio: Checked): Checked {
  return multiply(ratio, toPrecise(amount));
}

function noReserves(code: ErrorCode, supply: bigint): never {
  return fail(
    code,
    `the pool has ${formatDecimal(supply)} units out and no reserves, so it cannot price a contribution`,
  );
}

export function amountOwed(units: bigint, supply: bigint, reserve: bigint, divisibility: number): bigint {
  return round(settle(scale(reserve, ratioOf(units, supply))), divisibility, "ToNegativeInfinity");
}

/**
 * A pool without units takes everything, and mints the geometric mean of the non-zero amounts, rounded up. If
 * all are zero the mean is 1, and the network's multi-resource pool does mint that.
 */
function openingTerms(offers: readonly Offer[]): Terms {
  const accepted = offers.map(({ offered }) => offered);
  const factors = accepted.filter((amount) => amount > 0n);
  const mean = factors.reduce<Checked>(
    (product, amount) => multiply(product, root(toPrecise(amount), factors.length)),
    PRECISE_DECIMAL.one,
  );
  const units = round(mean ?? overflow(), DECIMAL.places, "ToPositiveInfinity", PRECISE_DECIMAL);
  return { accepted, units: settle(units) };
}

/** The first contributor also gets units for any reserve that was already in the pool. */
export function oneResourceUnits({ offered, reserve }: Offer, supply: bigint): bigint {
  if (supply === 0n) return settle(toPrecise(offered + reserve));
  if (reserve === 0n) noReserves("NonZeroPoolUnitSupplyButZeroReserves", supply);
  return settle(scale(supply, ratioOf(offered, reserve)));
}

/** Tries using up each side in turn, and picks the one that mints more; the later one in a tie. */
export function twoResourceTerms(offers: readonly Offer[], supply: bigint): Terms {
  if (supply === 0n) {
    const terms = openingTerms(offers);
    return offers.some(({ offered }) => offered > 0n) ? terms : { ...terms, units: 0n };
  }
  const funded = offers.filter(({ reserve }) => reserve > 0n);
  const lead = funded[0] ?? noReserves("NonZeroPoolUnitSupplyButZeroReserves", supply);
  let best: { readonly amounts: readonly Checked[]; readonly units: bigint } | undefined;
  for (const usedUp of funded) {
    const needed = (offer: Offer): Checked => {
      if (offer === usedUp) return toPrecise(offer.offered);
      return scale(offer.reserve, ratioOf(usedUp.offered, usedUp.reserve));
    };
    const isCovered = (offer: Offer): boolean => {
      const amount = needed(offer);
      return amount !== undefined && amount <= toPrecise(offer.offered);
    };
    if (!offers.every(isCovered)) continue;
    const units = scale(supply, divide(needed(lead) ?? overflow(), toPrecise(lead.reserve)));
    if (units !== undefined && (!best || units >= best.units)) best = { amounts: offers.map(needed), units };
  }
  const { amounts, units } = best ?? overflow();
  return { accepted: amounts.map(settle), units: settle(units) };
}

/** Grows every reserve, and the supply, by the least ratio of an offer to its reserve. */
export function multiResourceTerms(offers: readonly Offer[], supply: bigint): Terms {
  if (supply === 0n) return openingTerms(offers);
  const ratios = offers.flatMap(({ offered, reserve }) => ratioOf(offered, reserve) ?? []);
  if (ratios.length === 0) {
    if (offers.every(({ reserve }) => reserve === 0n)) noReserves("NoMinimumRatio", supply);
    fail("NoMinimumRatio", "the contribution is too large to compare with the pool's reserves");
  }
  const least = ratios.reduce((a, b) => (b < a ? b : a));
  return {
    accepted: offers.map(({ reserve }) => settle(scale(reserve, least))),
    units: settle(scale(supply, least)),
  };
}
