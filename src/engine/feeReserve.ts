import { formatDecimal } from "../values/decimal.js";
import type { NodeId } from "../values/entity.js";
import { BYTE_PRICE, EXECUTION_LIMIT, FINALIZATION_LIMIT, LOAN_UNITS, UNIT_PRICE } from "./costs.js";
import { fail } from "./failure.js";
import type { Fee } from "./transaction.js";

export interface FeeLock {
  readonly vault: NodeId;
  readonly amount: bigint;
  /** It pays only if the transaction succeeds, and does not count towards what may be spent. */
  readonly contingent: boolean;
}

/** What the kernel reports its work to. */
export interface Meter {
  execute(units: number): void;
  lock(lock: FeeLock): void;
}

const LOAN = BigInt(LOAN_UNITS) * UNIT_PRICE;

/** A transaction starts on a small loan. Unless its locks repay that, nobody pays and it is rejected. */
export class FeeReserve implements Meter {
  readonly locks: FeeLock[] = [];
  private repaid: boolean = false;
  private executionUnits: number = 0;
  private finalizationUnits: number = 0;
  private storedBytes: number = 0;
  private deferred = { units: 0, bytes: 0 };
  private funds: bigint;
  /** Up to this many units, execution needs no look at the funds. */
  private safeUnits: number = 0;

  constructor(freeCredit: bigint) {
    this.funds = freeCredit;
  }

  /** Work done before the first instruction, which is due when the loan is. */
  defer(units: number, bytes: number): void {
    this.deferred = { units: this.deferred.units + units, bytes: this.deferred.bytes + bytes };
  }

  lock(lock: FeeLock): void {
    this.locks.push(lock);
    if (!lock.contingent) this.funds += lock.amount;
  }

  execute(units: number): void {
    if (this.executionUnits + units <= this.safeUnits) {
      this.executionUnits += units;
      return;
    }
    checkLimit("execution", this.executionUnits + units, EXECUTION_LIMIT);
    this.afford(BigInt(units) * UNIT_PRICE);
    this.executionUnits += units;
    if (this.executionUnits >= LOAN_UNITS) this.repay();
    const affordable = this.executionUnits + Number(this.balance() / UNIT_PRICE);
    this.safeUnits = Math.min(affordable, this.repaid ? EXECUTION_LIMIT : LOAN_UNITS - 1);
  }

  finalize(units: number, bytes: number): void {
    checkLimit("finalization", this.finalizationUnits + units, FINALIZATION_LIMIT);
    this.afford(BigInt(units) * UNIT_PRICE);
    this.finalizationUnits += units;
    this.afford(BigInt(bytes) * BYTE_PRICE);
    this.storedBytes += bytes;
  }

  /** Whether the loan is repaid, after trying to. */
  tryRepay(): boolean {
    if (this.repaid || this.due() > this.funds) return this.repaid;
    this.executionUnits += this.deferred.units;
    this.storedBytes += this.deferred.bytes;
    this.deferred = { units: 0, bytes: 0 };
    this.repaid = true;
    return true;
  }

  /** The costs so far, the deferred ones included. */
  costs(): Omit<Fee, "payments"> {
    const execution = BigInt(this.executionUnits + this.deferred.units) * UNIT_PRICE;
    const finalization = BigInt(this.finalizationUnits) * UNIT_PRICE;
    const storage = BigInt(this.storedBytes + this.deferred.bytes) * BYTE_PRICE;
    return { total: execution + finalization + storage, execution, finalization, storage, royalties: 0n };
  }

  /** Why the locks are not enough. */
  shortfall(needed: bigint = this.due()): string {
    const contingent = this.locks.some((lock) => lock.contingent)
      ? " (a contingent lock does not count)"
      : "";
    if (this.funds === 0n) return `no fee was locked in time; call lock_fee on an account first${contingent}`;
    return `${formatDecimal(this.funds)} XRD is locked for the fee${contingent}, and at least ${formatDecimal(needed)} is needed`;
  }

  /** What each vault pays. The last lock pays first, and free credit last. */
  payments(succeeded: boolean): Map<NodeId, bigint> {
    const payments = new Map<NodeId, bigint>();
    let owed = this.due();
    for (const { vault, amount, contingent } of this.locks.toReversed()) {
      const paid = contingent && !succeeded ? 0n : amount < owed ? amount : owed;
      if (paid > 0n) payments.set(vault, (payments.get(vault) ?? 0n) + paid);
      owed -= paid;
    }
    return payments;
  }

  private due(): bigint {
    return this.costs().total;
  }

  private balance(): bigint {
    const deferred = BigInt(this.deferred.units) * UNIT_PRICE + BigInt(this.deferred.bytes) * BYTE_PRICE;
    return this.funds + (this.repaid ? 0n : LOAN) - this.due() + deferred;
  }

  private afford(amount: bigint): void {
    if (amount > this.balance()) fail("InsufficientBalance", this.shortfall(this.due() + amount));
  }

  private repay(): void {
    if (!this.tryRepay()) fail("LoanRepaymentFailed", this.shortfall());
  }
}

function checkLimit(stage: string, units: number, limit: number): void {
  if (units > limit)
    fail(
      "LimitExceeded",
      `it takes more than the ${limit} cost units of ${stage} that one transaction may use`,
    );
}
