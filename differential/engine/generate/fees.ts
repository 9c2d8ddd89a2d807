import { PRICES, UNIT_LIMITS } from "../../../src/simulator/engine/costs.js";
import { decimal as parse, ONE } from "../../../src/values/decimal.js";
import { FAUCET } from "../../../src/values/wellKnown.js";
import { FEE_TOLERANCE } from "../compare.js";
import { KEYS } from "../keys.js";
import type { TransactionStep } from "../step.js";
import { address, decimal, type Draft, string } from "./draft.js";
import { PAYERS } from "./world.js";

/** More than any generated transaction costs. */
const AMPLE_LOCK = 1000n * ONE;

function lockInstruction(draft: Draft, payer: string, amount: bigint, method: string = "lock_fee"): string {
  if (payer !== FAUCET) draft.signers.add(KEYS.findIndex(({ account }) => account === payer));
  return draft.write("CALL_METHOD", address(payer), string(method), decimal(amount));
}

/** Opens a manifest with an ample lock, and if asked with a small one that pays before it. */
export function addLocks(draft: Draft, hasSecond: boolean): void {
  const { random, transaction } = draft;
  const locks = [lockInstruction(draft, transaction.payer, AMPLE_LOCK)];
  const second = hasSecond && random.some(PAYERS).find((account) => draft.enlistsPayer(account));
  const method = random.pick(["lock_fee", "lock_contingent_fee"]);
  if (second) locks.push(lockInstruction(draft, second, random.upTo(ONE), method));
  draft.instructions.unshift(...locks);
}

export function anyTip({ random }: Draft, kind: TransactionStep["kind"]): number {
  const percent = random.pick([0, 1, 5, 50, 300]);
  return percent * 100 + (kind === "V2" ? random.between(0, 99) : 0);
}

const MARGIN = FEE_TOLERANCE + 0.005;

/** Cost units of admission, which a receipt counts as execution and the loan does not. Few transactions have more. */
const ADMISSION_UNITS = 500_000;

/** A short lock gives a failure if execution passes the loan, and else a rejection. So near, an estimate cannot tell. */
function endsNearLoan(execution: string): boolean {
  const units = Number(parse(execution) / PRICES.unit);
  return units > UNIT_LIMITS.loan * (1 - MARGIN) && units < UNIT_LIMITS.loan * (1 + MARGIN) + ADMISSION_UNITS;
}

const scaled = (amount: bigint, factor: number): bigint =>
  (amount * BigInt(Math.round(factor * 10_000))) / 10_000n;

/**
 * Lowers a transaction's first lock to just above or below its fee. Our fee is an estimate, so the lock stays
 * outside the tolerance, where our engine gives one verdict for a lock that much higher or lower.
 */
export function withTightLock(draft: Draft, step: TransactionStep): TransactionStep {
  const { random, world } = draft;
  const { payer } = draft.transaction;
  const { status, fee } = world.engine.preview(step);
  if (status !== "success" || fee.payers.length !== 1) return step;
  const factor = random.weighted(
    [4, () => 1 + MARGIN],
    [3, () => 1 - MARGIN],
    [3, () => random.between(0, 95) / 100],
  );
  if (factor < 1 && endsNearLoan(fee.execution)) return step;
  const locking = (share: number): TransactionStep => ({
    ...step,
    hasTightLock: true,
    instructions: step.instructions.with(
      0,
      lockInstruction(draft, payer, scaled(parse(fee.total), factor * share)),
    ),
  });
  const verdicts = [1 - FEE_TOLERANCE, 1 + FEE_TOLERANCE].map((share) => {
    const { status, error } = world.engine.preview(locking(share));
    return `${status} ${error?.code}`;
  });
  return verdicts[0] === verdicts[1] ? locking(1) : step;
}
