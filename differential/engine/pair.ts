import type { Execution } from "../../src/simulator/engine/transaction.js";
import type { Reference, ReferenceReceipt } from "../reference.js";
import { compare, type Difference } from "./compare.js";
import { OurEngine } from "./ours.js";
import { nodeOf, type Outcome } from "./outcome.js";
import type { Packages } from "./packages.js";
import type { ClockStep, TransactionStep } from "./step.js";
import { TheirEngine } from "./theirs.js";

export interface Comparison {
  /** Absent if our engine threw. */
  readonly ours?: Outcome;
  readonly execution?: Execution;
  readonly theirs: Outcome;
  readonly receipt: ReferenceReceipt;
  readonly difference?: Difference;
}

/** Both engines from genesis, taking the same steps. */
export class EnginePair {
  private constructor(
    readonly ours: OurEngine,
    private readonly theirs: TheirEngine,
  ) {}

  static async start(reference: Reference, packages: Packages): Promise<EnginePair> {
    return new EnginePair(new OurEngine(packages), await TheirEngine.reset(reference, packages));
  }

  /** Whether both engines put two addresses, given as a manifest has them, in the same order. */
  sortsAlike(first: string, second: string): boolean {
    const [ours, theirs] = [this.ours, this.theirs].map(
      ({ names }) => nodeOf(names.resolve(first)) < nodeOf(names.resolve(second)),
    );
    return ours === theirs;
  }

  /** Gives the step as our engine took it. */
  async moveClock(step: ClockStep): Promise<ClockStep> {
    const taken = await this.theirs.moveClock(step);
    this.ours.moveClock(taken);
    return taken;
  }

  /** Whether a tight lock is enough for one engine alone. To commit it would part the ledgers over a mere estimate. */
  async partsOverLock(step: TransactionStep): Promise<boolean> {
    if (!step.hasTightLock) return false;
    const theirs = await this.theirs.preview(step);
    return (theirs.status === "success") !== (this.ours.preview(step).status === "success");
  }

  /** The two run at the same time. Throws `UnknownName` if the step needs something that was never made. */
  async execute(step: TransactionStep, breakdown?: boolean): Promise<Comparison> {
    const [theirs, ours] = await Promise.allSettled([
      this.theirs.execute(step, breakdown),
      (async () => this.ours.execute(step))(),
    ]);
    if (theirs.status === "rejected") throw theirs.reason;
    const { outcome, receipt } = theirs.value;
    if (ours.status === "rejected") {
      const error: unknown = ours.reason;
      const stack = error instanceof Error ? (error.stack ?? error.message) : String(error);
      const difference = { kind: "crash", ours: stack, theirs: outcome.status, splitsLedgers: true };
      return { theirs: outcome, receipt, difference };
    }
    const difference = compare(step, ours.value.outcome, outcome);
    return {
      ours: ours.value.outcome,
      execution: ours.value.execution,
      theirs: outcome,
      receipt,
      difference,
    };
  }
}
