// Upstream rounds and checks amounts in `radix-engine-interface/blueprints/resource/mod.rs`.

import type { withdrawStrategy } from "../../../native/containers.js";
import type { ErrorCode } from "../../../native/errors/codes.js";
import { amountFlaw } from "../../../native/refusals/amounts.js";
import type { Infer } from "../../../sbor/codec.js";
import { fits, formatDecimal, round } from "../../../values/decimal.js";
import { isFungibleResource, type NodeId } from "../../../values/entity.js";
import { fail } from "../../engine/failure.js";

export type WithdrawStrategy = Infer<typeof withdrawStrategy>;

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

export function checkAmount(amount: bigint, divisibility: number, resource: NodeId): void {
  const flaw = amountFlaw(amount, divisibility, isFungibleResource(resource));
  if (!flaw) return;
  fail(
    "InvalidAmount",
    (name) => `an amount of ${name(resource)} ${flaw}, and this one is ${formatDecimal(amount)}`,
  );
}
