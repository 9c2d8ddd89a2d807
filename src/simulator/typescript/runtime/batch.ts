import * as t from "../../../sbor/codec.js";
import { tupleValue, type Value } from "../../../sbor/value.js";
import { formatDecimal } from "../../../values/decimal.js";
import type { NodeId } from "../../../values/entity.js";
import { toDecimal } from "../../../values/exact.js";
import { take } from "../../builtins/support/vaults.js";
import { amountOf, resourceOf } from "../../engine/containers.js";
import { fail } from "../../engine/failure.js";
import type { Action } from "../context.js";
import { batchArguments } from "../definition.js";
import { deposit, treasuryVault } from "./containers.js";
import type { Session } from "./session.js";

const batchInput = t.struct(undefined, batchArguments);

function readBatch(args: readonly Value[]): t.Infer<typeof batchInput> {
  try {
    return batchInput.decode(tupleValue(args));
  } catch (error) {
    if (error instanceof t.DuplicateKey) fail("DuplicateKey", "the batch withdraws the same resource twice");
    throw error;
  }
}

/** A caller's deposits and withdrawals. User code sees them, and cannot touch them. */
export class Batch {
  readonly actions: readonly Action[];
  private pending: t.Infer<typeof batchInput> = { deposits: [], withdrawals: new Map() };

  /** `args` are the arguments that follow the declared ones. */
  constructor(
    private readonly session: Session,
    allow: readonly string[] | undefined,
    args: readonly Value[],
  ) {
    const { system, subject } = session;
    if (allow) this.pending = readBatch(args);
    const deposited = new Map<NodeId, bigint>();
    for (const bucket of this.pending.deposits) {
      const resource = resourceOf(system, bucket);
      deposited.set(resource, (deposited.get(resource) ?? 0n) + amountOf(system, bucket));
    }
    const list = (kind: Action["kind"], amounts: ReadonlyMap<NodeId, bigint>): Action[] =>
      Array.from(amounts, ([resource, amount]) => {
        const describeAction = (name: (node: NodeId) => string): string =>
          `${kind} ${formatDecimal(amount)} ${name(resource)}`;
        if (!allow?.includes(kind))
          fail(
            "ActionNotAllowed",
            (name) => `${subject} does not allow its caller to ${describeAction(name)}`,
          );
        if (amount < 0n) fail("InvalidAmount", (name) => `a batch cannot ${describeAction(name)}`);
        return Object.freeze({ kind, resource: session.address(resource), amount: toDecimal(amount) });
      });
    this.actions = Object.freeze([
      ...list("deposit", deposited),
      ...list("withdraw", this.pending.withdrawals),
    ]);
  }

  /** Applies the batch to the treasury and returns the withdrawn buckets. A second call does nothing. */
  apply(): NodeId[] {
    const { session } = this;
    const { deposits, withdrawals } = this.pending;
    this.pending = { deposits: [], withdrawals: new Map() };
    for (const bucket of deposits) deposit(session, bucket);
    return Array.from(withdrawals, ([resource, amount]) =>
      take(session.system, treasuryVault(session, resource), amount),
    );
  }
}
