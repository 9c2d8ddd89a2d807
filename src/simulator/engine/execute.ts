import type { BlueprintId } from "../../native/signature.js";
import type { Value } from "../../sbor/value.js";
import type { NodeId } from "../../values/entity.js";
import { allIntents, findBadPreallocation, findMissingReference } from "./admission.js";
import { Failure, Incomplete } from "./failure.js";
import { FeeReserve, FREE } from "./feeReserve.js";
import { admissionCost } from "./fees/admissionCost.js";
import { chargeForCommit } from "./fees/finalization.js";
import { Frame } from "./kernel/frame.js";
import { type Environment, Kernel } from "./kernel/kernel.js";
import { closeFrame } from "./kernel/leftovers.js";
import { visibleNode } from "./kernel/ownership.js";
import { fieldKey, MODULE_PARTITIONS } from "./partitions.js";
import { PROCESSOR, Processor } from "./processor/processor.js";
import { Tracer } from "./processor/tracer.js";
import { adjustBalances, describePayments, isFeeLock, vaultChanges } from "./settlement.js";
import type { Changes } from "./store.js";
import type { System } from "./system.js";
import type { Execution, Status, Stop, Transaction } from "./transaction.js";
import { findInvalidIntent, withIntentsSpent } from "./validity.js";

const NO_CHANGES: Changes = new Map();

/**
 * Runs a transaction on an overlay. Committing its `changes` is up to the caller. Upstream orders these steps
 * in `system/system_callback.rs`.
 */
export function execute(environment: Environment, transaction: Transaction): Execution {
  const reserve = new FeeReserve(transaction.freeCredit ?? 0n, transaction.tipBasisPoints);
  reserve.defer(admissionCost(transaction));
  const kernel = new Kernel(environment, reserve, false, transaction);
  if (transaction.trace) kernel.tracer = new Tracer(kernel);
  const processor = new Processor(kernel, transaction, transaction.blobs);
  const finish = (status: Status, stop?: Stop): Execution =>
    conclude(kernel, reserve, processor, status, stop);

  const refusal =
    findInvalidIntent(environment.state, transaction) ??
    findBadPreallocation(kernel, transaction) ??
    findMissingReference(environment.state, transaction);
  if (refusal) return finish("rejected", refusal);
  try {
    processor.run();
    chargeForCommit(reserve, kernel, allIntents(transaction).length);
  } catch (failure) {
    if (!(failure instanceof Failure)) throw failure;
    const status = failure instanceof Incomplete ? "incomplete" : reserve.tryRepay() ? "failure" : "rejected";
    return finish(status, { failure, ...placeOfStop(processor.innermost(), failure), calls: kernel.stack });
  }
  if (reserve.tryRepay()) return finish("success");
  const failure = new Failure("SuccessButFeeLoanNotRepaid", reserve.shortfall());
  return finish("rejected", { failure, intent: transaction, stage: "end", calls: [] });
}

function placeOfStop(
  processor: Processor,
  { code }: Failure,
): Pick<Stop, "intent" | "stage" | "instruction"> {
  const { intent, position } = processor;
  if (position < intent.program.instructions.length)
    return { intent, stage: "instruction", instruction: Math.max(position, 0) };
  const instruction = code === "DropNonEmptyBucket" ? processor.originOfLeftovers() : undefined;
  return { intent, stage: "end", instruction };
}

function conclude(
  kernel: Kernel,
  reserve: FeeReserve,
  { outputs, returned, intent }: Processor,
  status: Status,
  stop: Stop | undefined,
): Execution {
  const { workspace, logs } = kernel;
  const keepsWork = status === "success" || status === "incomplete";
  const pays = status === "success" || status === "failure";
  if (!keepsWork) reserve.revertRoyalties();
  // Locked fees are refunded first, so that the remaining changes are those that the manifest made.
  const refunds = reserve.locks.map(({ vault, amount }) => [vault, amount] as const);
  const work = keepsWork ? adjustBalances(workspace.base, workspace.changes(), refunds) : NO_CHANGES;
  const payments = pays ? reserve.payments(status === "success") : new Map<NodeId, bigint>();
  const charges = [...payments].map(([vault, amount]) => [vault, -amount] as const);
  return {
    status,
    stop,
    changes: pays
      ? withIntentsSpent(
          adjustBalances(workspace.base, work, [...charges, ...reserve.royalties]),
          intent,
          status === "success",
        )
      : NO_CHANGES,
    vaultChanges: vaultChanges(kernel, work),
    newEntities: kernel.allocated.filter((node) => work.has(node)),
    events: keepsWork ? kernel.events : [],
    feeLockEvents: status === "failure" ? kernel.events.filter(isFeeLock) : undefined,
    logs,
    outputs,
    returned,
    trace: kernel.tracer?.steps,
    fee: Object.assign(reserve.costs(), {
      payments: describePayments(kernel, payments),
      recipients: describePayments(kernel, pays ? reserve.royalties : []),
    }),
  };
}

/** The operations that only the ledger's own set-up may use. */
export interface Administration extends System {
  /** Records that an entity exists, though its code and state are not here. */
  declareOpaque(node: NodeId): void;
  /** Gives this id to the next node of its type that is made, such as a vault. */
  chooseNextId(node: NodeId): void;
  /** Runs `work` as if it were a function of the blueprint. It must store every object that it makes. */
  actAs<T>(blueprint: BlueprintId, work: (system: System) => T): T;
  /** Reads a field of any object directly, bypassing its blueprint. The value must own no object. */
  readField(node: NodeId, index: number): Value | undefined;
  writeField(node: NodeId, index: number, value: Value): void;
}

class AdministrationFrame extends Frame implements Administration {
  declareOpaque(node: NodeId): void {
    this.kernel.workspace.create(node, { kind: "Opaque" }, false).stored = true;
  }

  chooseNextId(node: NodeId): void {
    this.kernel.chosenId = node;
  }

  actAs<T>(blueprint: BlueprintId, work: (system: System) => T): T {
    const definition = this.kernel.definition(blueprint);
    const frame = this.child({ actor: { blueprint, module: "Main" }, definition, caller: this });
    const result = work(frame);
    closeFrame(frame);
    return result;
  }

  readField(node: NodeId, index: number): Value | undefined {
    return this.kernel.workspace.read(visibleNode(this, node), MODULE_PARTITIONS.Main, fieldKey(index))
      ?.value;
  }

  writeField(node: NodeId, index: number, value: Value): void {
    const substate = { value, locked: false };
    this.kernel.workspace.write(visibleNode(this, node), MODULE_PARTITIONS.Main, fieldKey(index), substate);
  }
}

/** Runs set-up work that pays no fee and needs no badge. A `Failure` in it is thrown. */
export function administer<T>(
  environment: Environment,
  work: (system: Administration) => T,
): { result: T; changes: Changes } {
  const frame = new AdministrationFrame(new Kernel(environment, FREE, true), { actor: PROCESSOR });
  const result = work(frame);
  closeFrame(frame);
  return { result, changes: frame.kernel.workspace.changes() };
}
