import type { Execution, Transaction } from "../engine/transaction.js";
import { executionReceipt, type Explained } from "../receipt/execution.js";
import { Labels } from "../receipt/labels.js";
import type { Receipt } from "../receipt/receipt.js";
import { refusalReceipt } from "../receipt/refusal.js";
import { missingDependencies, type Origin } from "../setup/dependencies.js";
import type { Assumption } from "../setup/scratch/assumptions.js";
import { warnOfSigningRecipients } from "../setup/scratch/recipientWarnings.js";
import type { Supplied } from "../setup/scratch/supply.js";
import { suggestNames } from "../setup/substitutes/boundMocks.js";
import type { Mock } from "../setup/substitutes/mock.js";
import { LedgerReader } from "../store/inspect/reader.js";
import { assemble } from "./assemble.js";
import type { Assembly } from "./assembly.js";
import { Bindings } from "./bindings.js";
import type { LedgerCore } from "./ledger.js";
import { migrationAssumptions } from "./migrated.js";
import { installMocks, mockAssumptions } from "./mocked.js";
import type { Request } from "./request.js";
import { Scratch, type SuppliedWithCode } from "./scratch.js";
import { activeSwitches, withSwitches } from "./switches.js";

/** A ledger that is taken as it is, unless `supply` adds to it. */
export interface Target {
  readonly core: LedgerCore;
  readonly commit: boolean;
  /** Keeps a dry run's changes in `core` for the next run to see. That ledger is thrown away afterwards. */
  readonly carriesOver?: boolean;
  /** Replaces the request's variables. */
  readonly bindings?: Bindings;
  /** These mocks apply to every run on this target. */
  readonly mocks?: readonly Mock[];
  /** For advice on how to add to it. Without it, it is taken for a ledger on disk. */
  readonly origin?: Origin;
  supply?(transaction: Transaction): SuppliedWithCode;
  /** Takes the place of `run` in a series, as a fork needs. */
  readonly runner?: (request: Request, target: Target) => Receipt;
}

const SYSTEM_TRANSACTION: Assumption = {
  code: "system-transaction",
  explain: () => "the network itself runs this system manifest, which no user can submit",
};

/** Runs a request and returns its receipt. Without a target it is a dry run on a scratch ledger. */
export function run(request: Request, target?: Target): Receipt {
  const bindings = target?.bindings ?? new Bindings(request.variables, !target);
  const mocks = mocksOf(request, target);
  bindings.declare(request.declarations);
  suggestNames(mocks, bindings);
  const switches = activeSwitches(request.switches ?? {}, target?.commit === true);
  const assembly = request.signed ?? assemble(request, bindings, bindings.inventsStandIns);
  const { transaction, id } = assembly;
  const receipt = transaction
    ? runAssembled(
        withSwitches(request.trace ? { ...transaction, trace: true } : transaction, switches),
        { assembly, bindings, mocks },
        target,
      )
    : refusalReceipt(assembly, bindings.names);
  return Object.assign(receipt, id && { transactionId: id }, switches && { switches });
}

/** The request's mocks come first, so they override the target's. */
export function mocksOf(request: Request | undefined, target: Target | undefined): Mock[] {
  return [...(request?.mocks ?? []), ...(target?.mocks ?? [])];
}

interface Context {
  readonly assembly: Assembly;
  readonly bindings: Bindings;
  readonly mocks: readonly Mock[];
}

function runAssembled(written: Transaction, context: Context, target?: Target): Receipt {
  const { assembly, bindings, mocks } = context;
  const supplied: SuppliedWithCode = target
    ? (target.supply?.(written) ?? { core: target.core, transaction: written, assumptions: [] })
    : new Scratch([written], bindings, mocks).supply(written);
  const { transaction } = supplied;
  const commit = target?.commit === true;
  const keeps = commit || target?.carriesOver === true;
  const runOn = ({ core, code }: Pick<SuppliedWithCode, "core" | "code">): Receipt => {
    const execute = (): Execution =>
      keeps
        ? core[commit ? "commit" : "carryOver"](transaction, assembly.payload)
        : core.simulate(transaction);
    const [execution, log] = code?.record(execute) ?? [execute()];
    const leading = log ? mockAssumptions(log.answers, transaction, assembly.sources) : [];
    const assumptions = [...supplied.assumptions, ...(supplied.assumedBy?.(execution) ?? [])];
    const receipt = describeRun({ ...supplied, core, assumptions }, execution, context, {
      leading,
      commit,
      isKept: keeps,
    });
    const [{ stop }, { error }] = [execution, receipt];
    // A scratch ledger supplies such addresses itself.
    if (!stop || !error || bindings.inventsStandIns) return receipt;
    const message = core.read((reader) =>
      missingDependencies(stop, reader, assembly.network, target?.origin ?? "sim"),
    );
    return message ? { ...receipt, error: { ...error, message } } : receipt;
  };
  if (supplied.code || mocks.length === 0) return runOn(supplied);
  const runMocked = (core: LedgerCore): Receipt => runOn(installMocks(core, transaction, mocks, bindings));
  return keeps ? runMocked(supplied.core) : supplied.core.fork(runMocked);
}

interface Circumstances {
  /** The assumptions that come before those of the ledger. */
  readonly leading: readonly Explained[];
  readonly commit: boolean;
  /** Whether the ledger has the run's changes already. */
  readonly isKept: boolean;
}

export function describeRun(
  { core, transaction, assumptions }: Supplied,
  execution: Execution,
  { assembly: { sources, network }, bindings }: Pick<Context, "assembly" | "bindings">,
  { leading, commit, isKept }: Circumstances,
): Receipt {
  return core.inspect(
    (_, environment) =>
      executionReceipt(
        {
          execution,
          assumptions: [
            ...leading,
            ...(transaction.program.kind === "SystemV1" ? [SYSTEM_TRANSACTION] : []),
            ...sources.flatMap(migrationAssumptions),
            ...assumptions,
          ],
          sources: sources.map((source) => warnOfSigningRecipients(source, assumptions, bindings.names)),
          commit,
          network,
          reader: new LedgerReader(environment),
        },
        new Labels(environment.state, network, bindings.names),
      ),
    isKept ? undefined : execution.changes,
  );
}
