// Upstream defines the loan and the charges in `system/system_modules/costing/fee_reserve.rs`.

import { formatDecimal } from "../../values/decimal.js";
import type { NodeId } from "../../values/entity.js";
import { EXECUTION, PRICES, UNIT_LIMITS } from "./costs.js";
import { fail } from "./failure.js";
import type { Commit, Fees } from "./system.js";
import type { Fee } from "./transaction.js";

export interface FeeLock {
  readonly vault: NodeId;
  readonly amount: bigint;
  /** It pays only if the transaction succeeds, and does not count towards what may be spent. */
  readonly contingent: boolean;
}

/** The cost units and the archived bytes of a transaction's admission, and the substates that it reads. */
export interface Admission {
  readonly units: number;
  readonly bytes: number;
  readonly reads: readonly string[];
}

/** What the kernel reports its work to. */
export interface Meter extends Fees {
  lock(lock: FeeLock): void;
  payRoyalty(vault: NodeId, amount: bigint): void;
}

/** A meter that charges nothing, for set-up work and inspection. */
export const FREE: Meter = {
  prices: PRICES,
  limits: UNIT_LIMITS,
  tipBasisPoints: 0,
  balance: () => 0n,
  execute: () => undefined,
  hasRead: () => true,
  readOnce: () => undefined,
  commit: () => undefined,
  unmetered: (work) => work(),
  lock: () => undefined,
  payRoyalty: () => undefined,
};

const BASIS_POINTS = 10_000n;

/** A transaction starts on a small loan. Unless its locks repay that, nobody pays and it is rejected. */
export class FeeReserve implements Meter {
  readonly prices: Fees["prices"] = PRICES;
  readonly limits: Fees["limits"] = UNIT_LIMITS;
  readonly locks: FeeLock[] = [];
  /** What each royalty vault gets if the transaction succeeds. */
  readonly royalties = new Map<NodeId, bigint>();
  readonly commits = new Map<string, Commit>();
  private readonly reads = new Set<string>();
  private isMetering: boolean = true;
  private royaltyTotal: bigint = 0n;
  /** The price of one cost unit, including the tip. */
  private readonly unitPrice: bigint;
  private repaid: boolean = false;
  private executionUnits: number = 0;
  private finalizationUnits: number = 0;
  private storedBytes: number = 0;
  private deferred = { units: 0, bytes: 0 };
  private funds: bigint;
  /** Execution up to this many units is known to be affordable, so it skips the check of the funds. */
  private safeUnits: number = 0;

  constructor(
    freeCredit: bigint,
    readonly tipBasisPoints: number = 0,
  ) {
    this.unitPrice = (PRICES.unit * (BASIS_POINTS + BigInt(tipBasisPoints))) / BASIS_POINTS;
    this.funds = freeCredit;
  }

  /** Work done before the first instruction, which is due when the loan is. */
  defer({ units, bytes, reads }: Admission): void {
    for (const key of reads) this.reads.add(key);
    this.deferred = { units: this.deferred.units + units, bytes: this.deferred.bytes + bytes };
  }

  lock(lock: FeeLock): void {
    this.locks.push(lock);
    if (!lock.contingent) this.funds += lock.amount;
  }

  execute(units: number): void {
    if (!this.isMetering) return;
    if (this.executionUnits + units <= this.safeUnits) {
      this.executionUnits += units;
      return;
    }
    checkLimit("execution", this.executionUnits + units);
    this.afford(BigInt(units) * this.unitPrice);
    this.executionUnits += units;
    if (this.executionUnits >= UNIT_LIMITS.loan) this.repay();
    const affordable = this.executionUnits + Number(this.balance() / this.unitPrice);
    this.safeUnits = Math.min(affordable, this.repaid ? UNIT_LIMITS.execution : UNIT_LIMITS.loan - 1);
  }

  hasRead(key: string): boolean {
    return this.reads.has(key);
  }

  readOnce(key: string, units: number = EXECUTION.readFound): void {
    if (!this.isMetering || this.reads.has(key)) return;
    this.reads.add(key);
    this.execute(units);
  }

  commit(key: string, commit: Commit): void {
    this.commits.set(key, { ...(this.commits.get(key) ?? commit), after: commit.after });
  }

  unmetered<T>(work: () => T): T {
    const { isMetering } = this;
    this.isMetering = false;
    try {
      return work();
    } finally {
      this.isMetering = isMetering;
    }
  }

  payRoyalty(vault: NodeId, amount: bigint): void {
    if (amount === 0n) return;
    this.afford(amount);
    this.royalties.set(vault, (this.royalties.get(vault) ?? 0n) + amount);
    this.royaltyTotal += amount;
    this.safeUnits = 0;
  }

  /**
   * Call this only after `tryRepay`, since royalties count when the network decides between failure and
   * rejection.
   */
  revertRoyalties(): void {
    this.royalties.clear();
    this.royaltyTotal = 0n;
  }

  /** Charges each step's cost units, up to the first that the funds do not cover. */
  finalize(steps: readonly number[]): void {
    const affordable = this.finalizationUnits + Number(this.balance() / this.unitPrice);
    for (const units of steps) {
      checkLimit("finalization", this.finalizationUnits + units);
      if (this.finalizationUnits + units > affordable) this.afford(BigInt(units) * this.unitPrice);
      this.finalizationUnits += units;
    }
  }

  /** Charges each step's bytes of storage, up to the first step that the funds do not cover. */
  store(steps: readonly number[]): void {
    const affordable = this.storedBytes + Number(this.balance() / PRICES.byte);
    for (const bytes of steps) {
      if (this.storedBytes + bytes > affordable) this.afford(BigInt(bytes) * PRICES.byte);
      this.storedBytes += bytes;
    }
  }

  /** Repays the loan if the funds allow it, and returns whether it is repaid. */
  tryRepay(): boolean {
    if (this.repaid || this.due() > this.funds) return this.repaid;
    this.executionUnits += this.deferred.units;
    this.storedBytes += this.deferred.bytes;
    this.deferred = { units: 0, bytes: 0 };
    this.repaid = true;
    return true;
  }

  /** The costs so far, the deferred ones included. */
  costs(): Omit<Fee, "payments" | "recipients"> {
    const executed = BigInt(this.executionUnits + this.deferred.units);
    const finalized = BigInt(this.finalizationUnits);
    const [execution, finalization] = [executed * PRICES.unit, finalized * PRICES.unit];
    const storage = BigInt(this.storedBytes + this.deferred.bytes) * PRICES.byte;
    const tip = (executed + finalized) * (this.unitPrice - PRICES.unit);
    const royalties = this.royaltyTotal;
    const total = execution + finalization + storage + tip + royalties;
    return { total, execution, finalization, storage, tip, royalties };
  }

  /** Explains why the locked fees are not enough. */
  shortfall(needed: bigint = this.due()): string {
    const contingent = this.locks.some((lock) => lock.contingent)
      ? " (a contingent lock does not count)"
      : "";
    if (this.funds === 0n) return `no fee was locked in time; call lock_fee on an account first${contingent}`;
    return `${formatDecimal(this.funds)} XRD is locked for the fee${contingent}, and at least ${formatDecimal(needed)} is needed`;
  }

  /**
   * Returns what each vault pays. The latest lock pays first and free credit last (`finalize_fees_for_commit`
   * in `system/system_callback.rs`).
   */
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

  balance(): bigint {
    const loan = this.repaid ? 0n : BigInt(UNIT_LIMITS.loan) * this.unitPrice;
    return this.funds + loan - this.due() + this.deferredCost();
  }

  private deferredCost(): bigint {
    return BigInt(this.deferred.units) * this.unitPrice + BigInt(this.deferred.bytes) * PRICES.byte;
  }

  private due(): bigint {
    return this.costs().total;
  }

  private afford(amount: bigint): void {
    if (amount > this.balance()) fail("InsufficientBalance", this.shortfall(this.due() + amount));
  }

  /** The network charges the deferred costs first (`repay_all` in `fee_reserve.rs`). */
  private repay(): void {
    if (!this.repaid && this.deferredCost() > this.balance()) fail("InsufficientBalance", this.shortfall());
    if (!this.tryRepay()) fail("LoanRepaymentFailed", this.shortfall());
  }
}

function checkLimit(stage: "execution" | "finalization", units: number): void {
  const limit = UNIT_LIMITS[stage];
  if (units > limit)
    fail(
      "LimitExceeded",
      `the transaction needs more than the ${limit} cost units of ${stage} that one transaction may use`,
    );
}
