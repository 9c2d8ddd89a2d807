import { fail } from "../../engine/failure.js";
import type { withdrawStrategy } from "../../../native/containers.js";
import type { Infer } from "../../../sbor/codec.js";
import { INTEGERS } from "../../../sbor/value.js";
import { fits, formatDecimal, isValidAmount, ONE, round } from "../../../values/decimal.js";
import { isFungibleResource, type NodeId } from "../../../values/entity.js";
import { plural } from "../../../values/text.js";
import type { ErrorCode } from "../../../native/errors/codes.js";

export type WithdrawStrategy = Infer<typeof withdrawStrategy>;

const MAX_COUNT = INTEGERS.U32.max * ONE;

export function applyStrategy(
  amount: bigint,
  divisibility: number,
  strategy: WithdrawStrategy,
  overflowCode: ErrorCode,
): bigint {
  const result = strategy.kind === "Exact" ? amount : round(amount, divisibility, strategy.mode);
  if (fits(result)) return result;
  return fail(overflowCode, `rounding ${formatDecimal(amount)} gives more than a Decimal can hold`);
}

function flawOf(amount: bigint, divisibility: number, fungible: boolean): string | undefined {
  if (amount < 0n) return "cannot be negative";
  if (!isValidAmount(amount, divisibility)) {
    return divisibility
      ? `can have at most ${plural(divisibility, "decimal place")}`
      : "must be a whole number";
  }
  return fungible || amount <= MAX_COUNT ? undefined : `can be at most ${formatDecimal(MAX_COUNT)}`;
}

/** The resource is left out while it has no address yet, which only a fungible needs. */
export function checkAmount(amount: bigint, divisibility: number, resource?: NodeId): void {
  const flaw = flawOf(amount, divisibility, !resource || isFungibleResource(resource));
  if (!flaw) return;
  fail(
    "InvalidAmount",
    (name) =>
      `an amount of ${resource ? name(resource) : "the new resource"} ${flaw}, and this one is ${formatDecimal(amount)}`,
  );
}
