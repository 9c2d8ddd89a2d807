import type { Transaction } from "../engine/transaction.js";
import { assemble, type Assembly } from "./assemble.js";
import { Bindings } from "./bindings.js";
import type { LedgerCore } from "./ledger.js";
import { migrationAssumptions } from "./migrated.js";
import { executionReceipt } from "./receipt/execution.js";
import { Labels } from "./receipt/labels.js";
import type { Receipt } from "./receipt/receipt.js";
import { refusalReceipt } from "./receipt/refusal.js";
import type { Request } from "./request.js";
import { supply } from "./scratch/supply.js";
import { activeSwitches, withSwitches } from "./switches.js";

/** A ledger that is taken as it is. */
export interface Target {
  readonly core: LedgerCore;
  readonly commit: boolean;
}

/** From text to receipt. Without a target it is a dry run on a scratch ledger, which supplies what is missing. */
export function run(request: Request, target?: Target): Receipt {
  const bindings = new Bindings(request.variables, !target);
  const switches = activeSwitches(request.switches ?? {}, target?.commit === true);
  const assembly = request.signed ?? assemble(request, bindings, !target);
  const { transaction, id } = assembly;
  const receipt = transaction
    ? runAssembled(
        { ...withSwitches(transaction, switches), trace: request.trace },
        assembly,
        bindings,
        target,
      )
    : refusalReceipt(assembly, bindings.names);
  return { ...receipt, ...(id && { transactionId: id }), ...(switches && { switches }) };
}

function runAssembled(
  written: Transaction,
  { sources, network }: Assembly,
  bindings: Bindings,
  target?: Target,
): Receipt {
  const { core, transaction, assumptions } = target
    ? { core: target.core, transaction: written, assumptions: [] }
    : supply(written, bindings.standIns);
  const commit = target?.commit === true;
  const execution = commit ? core.commit(transaction) : core.simulate(transaction);
  return core.inspect(
    (system) =>
      executionReceipt(
        {
          execution,
          assumptions: [...sources.flatMap(migrationAssumptions), ...assumptions],
          sources,
          commit,
        },
        new Labels(system, network, bindings.names),
      ),
    commit ? undefined : execution.changes,
  );
}
