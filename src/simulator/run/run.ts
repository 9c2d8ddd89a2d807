import type { Transaction } from "../engine/transaction.js";
import { assemble, type Assembly } from "./assemble.js";
import { Bindings } from "./bindings.js";
import { LedgerReader } from "../store/inspect/reader.js";
import type { LedgerCore } from "./ledger.js";
import { migrationAssumptions } from "./migrated.js";
import { executionReceipt } from "../receipt/execution.js";
import { Labels } from "../receipt/labels.js";
import type { Receipt } from "../receipt/receipt.js";
import { refusalReceipt } from "../receipt/refusal.js";
import type { Request } from "./request.js";
import type { Assumption } from "../setup/scratch/assumptions.js";
import { warnOfStrangers } from "../setup/scratch/strangers.js";
import { type Supplied, supply } from "../setup/scratch/supply.js";
import { activeSwitches, withSwitches } from "./switches.js";

/** A ledger that is taken as it is, unless `supply` adds to it. */
export interface Target {
  readonly core: LedgerCore;
  readonly commit: boolean;
  /** A dry run stays in `core`, which will be thrown away, for the next run to see. */
  readonly carriesOver?: boolean;
  /** In place of the request's variables. */
  readonly bindings?: Bindings;
  supply?(transaction: Transaction): Supplied;
}

const SYSTEM_TRANSACTION: Assumption = {
  code: "system-transaction",
  explain: () => "the network itself runs this system manifest, which no user can submit",
};

/** From text to receipt. Without a target it is a dry run on a scratch ledger, which supplies what is missing. */
export function run(request: Request, target?: Target): Receipt {
  const bindings = target?.bindings ?? new Bindings(request.variables, !target);
  const switches = activeSwitches(request.switches ?? {}, target?.commit === true);
  const assembly = request.signed ?? assemble(request, bindings, bindings.inventsStandIns);
  const { transaction, id } = assembly;
  const receipt = transaction
    ? runAssembled(
        withSwitches(request.trace ? { ...transaction, trace: true } : transaction, switches),
        assembly,
        bindings,
        target,
      )
    : refusalReceipt(assembly, bindings.names);
  return Object.assign(receipt, id && { transactionId: id }, switches && { switches });
}

function runAssembled(
  written: Transaction,
  { sources, network, payload }: Assembly,
  bindings: Bindings,
  target?: Target,
): Receipt {
  const { core, transaction, assumptions } = target
    ? (target.supply?.(written) ?? { core: target.core, transaction: written, assumptions: [] })
    : supply(written, bindings.standIns);
  const commit = target?.commit === true;
  const keeps = commit || target?.carriesOver;
  const execution = keeps
    ? core[commit ? "commit" : "carryOver"](transaction, payload)
    : core.simulate(transaction);
  return core.inspect(
    (system, environment) =>
      executionReceipt(
        {
          execution,
          assumptions: [
            ...(written.program.kind === "SystemV1" ? [SYSTEM_TRANSACTION] : []),
            ...sources.flatMap(migrationAssumptions),
            ...assumptions,
          ],
          sources: sources.map((source) => warnOfStrangers(source, assumptions, bindings.names)),
          commit,
          network,
          reader: new LedgerReader(environment),
        },
        new Labels(system, network, bindings.names),
      ),
    keeps ? undefined : execution.changes,
  );
}
