import type { Execution, Transaction } from "../engine/transaction.js";
import { Analysis } from "../setup/scratch/analysis.js";
import type { Assumption } from "../setup/scratch/assumptions.js";
import { ScratchLedger } from "../setup/scratch/scratchLedger.js";
import { type Supplied, supply } from "../setup/scratch/supply.js";
import { BoundMocks } from "../setup/substitutes/boundMocks.js";
import { Mentions } from "../setup/substitutes/mentions.js";
import type { Mock } from "../setup/substitutes/mock.js";
import { KEEPER, SubstituteCode } from "../setup/substitutes/substituteCode.js";
import type { Bindings } from "./bindings.js";
import type { LedgerCore } from "./ledger.js";

export interface SuppliedWithCode extends Supplied {
  /** Absent if the ledger has no substitute code. */
  readonly code?: SubstituteCode;
  /** Gives the assumptions that are known only once the transaction has run. */
  readonly assumedBy?: (execution: Execution) => readonly Assumption[];
}

/** A scratch ledger for some transactions. A stand-in cannot gain a role later, so all are made at the start. */
export class Scratch {
  readonly analysis: Analysis;
  readonly ledger: ScratchLedger;
  readonly code: SubstituteCode | undefined;

  /** With `guesses`, all missing code gets a substitute. Otherwise only mocked calls do. */
  constructor(
    [first, ...later]: readonly [Transaction, ...Transaction[]],
    private readonly bindings: Bindings,
    mocks: readonly Mock[],
    guesses: boolean = false,
  ) {
    const all = later.length > 0 ? { ...first, children: [...(first.children ?? []), ...later] } : first;
    this.analysis = new Analysis(all, bindings.standIns);
    if (guesses || mocks.length > 0) {
      const bound = new BoundMocks(mocks, bindings);
      for (const [resource, ids] of bound.resources) {
        this.analysis.addresses.add(resource);
        for (const id of ids) this.analysis.needsOf(resource).ids.other.add(id);
      }
      this.analysis.addresses.add(KEEPER);
      this.code = new SubstituteCode(new Mentions(all), bound, guesses);
    }
    this.ledger = new ScratchLedger(this.analysis, this.code);
  }

  /** Returns a target that keeps each run's changes for the next run. */
  target(): {
    core: LedgerCore;
    commit: false;
    carriesOver: true;
    bindings: Bindings;
    supply: Scratch["supply"];
  } {
    const { ledger, bindings } = this;
    return {
      core: ledger.core,
      commit: false,
      carriesOver: true,
      bindings,
      supply: (transaction) => this.supply(transaction),
    };
  }

  supply(transaction: Transaction): SuppliedWithCode {
    return { ...supply(transaction, this.bindings.standIns, this.ledger), code: this.code };
  }
}
