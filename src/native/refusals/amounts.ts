// Upstream limits mints and divisibility in `blueprints/resource/fungible/fungible_resource_manager.rs`, and
// a validator's fee and vote in `blueprints/consensus_manager/validator.rs`.
import { INTEGERS } from "../../sbor/value.js";
import type { RoyaltyAmount } from "../../sbor/wellKnownTypes.js";
import { utf8 } from "../../values/bytes.js";
import { DECIMAL, formatDecimal, isValidAmount, ONE } from "../../values/decimal.js";
import { plural, quote } from "../../values/text.js";
import { MAX_ROYALTY, USD_PRICE } from "../royalty.js";
import { type Refusal, refusedIf } from "./refusal.js";

const MAX_COUNT = INTEGERS.U32.max * ONE;
const MINT_LIMIT = 1n << 152n;
const MOST_ROYALTY = { Xrd: MAX_ROYALTY, Usd: (MAX_ROYALTY * ONE) / USD_PRICE } as const;
const VERSION_NAME_BYTES = 32;

/**
 * Says why no bucket can hold this amount, as the end of a sentence about it. The rule is
 * `check_fungible_amount` and its neighbour in `radix-engine-interface/blueprints/resource/mod.rs`.
 */
export function amountFlaw(amount: bigint, divisibility: number, fungible: boolean): string | undefined {
  if (amount < 0n) return "cannot be negative";
  if (!isValidAmount(amount, divisibility)) {
    return divisibility
      ? `can have at most ${plural(divisibility, "decimal place")}`
      : "must be a whole number";
  }
  return fungible || amount <= MAX_COUNT ? undefined : `can be at most ${formatDecimal(MAX_COUNT)}`;
}

export function mintRefusal(amount: bigint): Refusal | undefined {
  return refusedIf(
    amount > MINT_LIMIT,
    "MaxMintAmountExceeded",
    () => `at most ${formatDecimal(MINT_LIMIT)} can be minted at once, not ${formatDecimal(amount)}`,
  );
}

export function divisibilityRefusal(divisibility: number): Refusal | undefined {
  return refusedIf(
    divisibility > DECIMAL.places,
    "InvalidDivisibility",
    () => `the divisibility is ${divisibility}, and can be at most ${DECIMAL.places}`,
  );
}

export function initialSupplyRefusal(supply: bigint, divisibility: number): Refusal | undefined {
  const flaw = amountFlaw(supply, divisibility, true);
  return (
    refusedIf(
      flaw !== undefined,
      "InvalidAmount",
      () => `an amount of the new resource ${flaw}, and this one is ${formatDecimal(supply)}`,
    ) ?? mintRefusal(supply)
  );
}

/**
 * The same limits hold for a component's method, in `object_modules/royalty/package.rs`, and a package's
 * function, in `blueprints/package/package.rs`.
 */
export function royaltyRefusal(name: string, royalty: RoyaltyAmount): Refusal | undefined {
  if (royalty.kind === "Free") return undefined;
  const { kind, amount } = royalty;
  const written = (value: bigint): string => `${formatDecimal(value)} ${kind.toUpperCase()}`;
  const subject = `the royalty of ${quote(name)} is ${written(amount)}`;
  return (
    refusedIf(amount < 0n, "RoyaltyAmountIsNegative", () => `${subject}, and cannot be negative`) ??
    refusedIf(
      amount > MOST_ROYALTY[kind],
      "RoyaltyAmountIsGreaterThanAllowed",
      () => `${subject}, and can be at most ${written(MOST_ROYALTY[kind])}`,
    )
  );
}

export function feeFactorRefusal(factor: bigint): Refusal | undefined {
  return refusedIf(
    factor < 0n || factor > ONE,
    "InvalidValidatorFeeFactor",
    () => `a validator's fee is from 0 to 1, and this one is ${formatDecimal(factor)}`,
  );
}

export function versionNameRefusal(name: string): Refusal | undefined {
  const { length } = utf8(name);
  return refusedIf(
    length !== VERSION_NAME_BYTES,
    "InvalidProtocolVersionNameLength",
    () => `a protocol version's name has ${VERSION_NAME_BYTES} bytes, and this one has ${length}`,
  );
}
