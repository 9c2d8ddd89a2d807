import { toRequest } from "../../src/api/options.js";
import type { Execution, Transaction } from "../../src/simulator/engine/transaction.js";
import type { Receipt } from "../../src/simulator/receipt/receipt.js";
import { LedgerCore } from "../../src/simulator/run/ledger.js";
import { runOne } from "../../src/simulator/run/series.js";
import { setClock } from "../../src/simulator/setup/clock.js";
import { advanceEpochs } from "../../src/simulator/setup/epochs.js";
import { decimal } from "../../src/values/decimal.js";
import { manifestsOf } from "./manifests.js";
import type { Names } from "./names.js";
import { describe, nodeOf, type Outcome } from "./outcome.js";
import { blobsOf, namesWith, type Packages } from "./packages.js";
import { copyRewards } from "./rewards.js";
import type { ClockStep, TransactionStep } from "./step.js";

/** A receipt has events and outputs only as plain data, which drops their types. This keeps the values. */
class RecordingCore extends LedgerCore {
  last: Execution | undefined;

  override commit(transaction: Transaction, payload?: Uint8Array): Execution {
    return (this.last = super.commit(transaction, payload));
  }
}

/** A new ledger of ours. It takes a manifest from text to receipt as `Ledger.execute` does. */
export class OurEngine {
  readonly core: RecordingCore = new RecordingCore();
  readonly names: Names;

  constructor(private readonly packages: Packages) {
    this.names = namesWith(packages);
  }

  preview(step: TransactionStep): Receipt {
    return this.#run(step, false);
  }

  /** A manifest that is refused outright has no execution. */
  execute(step: TransactionStep): { outcome: Outcome; execution?: Execution } {
    this.core.last = undefined;
    const { status, error, newEntities, balanceChanges, logs, fee } = this.#run(step, true);
    const execution = this.core.last as Execution | undefined;
    const outputs = (status === "success" && execution?.outputs) || [];
    const { payers, ...parts } = fee;
    const effects = {
      status,
      errors: error && [error.code],
      message: error?.message,
      newEntities,
      balanceChanges,
      events: execution?.events ?? [],
      // Neither receipt shows what a yield brings back.
      outputs: outputs.map((output, index) =>
        step.instructions[index]?.startsWith("YIELD") ? undefined : output,
      ),
      logs: status === "rejected" ? [] : logs,
      fee: status === "rejected" ? undefined : parts,
      payments: payers,
    };
    return { outcome: describe(effects, this.names, step.id), execution };
  }

  moveClock(step: ClockStep): void {
    if (step.kind === "endEpoch") {
      advanceEpochs(this.core, 1);
      const rewards = Object.entries(step.rewards ?? {});
      return copyRewards(
        this.core,
        rewards.map(([name, amount]) => [nodeOf(this.names.resolve(name)), decimal(amount)]),
      );
    }
    const clock =
      step.kind === "setEpoch" ? { epoch: BigInt(step.epoch) } : { milliseconds: BigInt(step.milliseconds) };
    this.core.administer((system) => setClock(system, clock));
  }

  #run(step: TransactionStep, commit: boolean): Receipt {
    const { text, signers, children, blobs } = manifestsOf(step, this.names, ({ publicKey }) => publicKey);
    const packages = new Set([...blobs, ...Object.values(children).flatMap((child) => child.blobs)]);
    const request = toRequest(text, {
      signers,
      children,
      kind: step.kind,
      network: "simulator",
      blobs: blobsOf([...packages], this.packages),
      tipPercent: step.tipBasisPoints === undefined ? undefined : String(step.tipBasisPoints / 100),
    });
    return runOne(request, { core: this.core, commit });
  }
}
