import { FUNGIBLE_RESOURCE, FUNGIBLE_VAULT } from "../../../native/resource.js";
import type { EventType } from "../../../native/signature.js";
import { isFeeLock } from "../../../simulator/engine/settlement.js";
import type { EmittedEvent, Execution } from "../../../simulator/engine/transaction.js";
import type { NodeId } from "../../../values/entity.js";
import { XRD } from "../../../values/wellKnown.js";

/**
 * A transaction's events as the network lists them, with those of settling the fee at the end
 * (`finalize_fees_for_commit` in `system/system_callback.rs`). No validator is paid here, so all but the
 * royalties is burned.
 */
export function eventsWithFee(outcome: Pick<Execution, "events" | "feeLockEvents" | "fee">): EmittedEvent[] {
  const { payments, recipients, total, royalties } = outcome.fee;
  const events = outcome.feeLockEvents ?? outcome.events;
  const { DepositEvent, PayFeeEvent } = FUNGIBLE_VAULT.events;
  // Every lock has an event, the latest first, even if it pays nothing.
  const locks = events.filter(isFeeLock).reverse();
  const paid = new Map(locks.map(({ emitter }) => [emitter, 0n]));
  for (const { vault, amount } of payments) paid.set(vault, amount);
  return [
    ...events,
    ...recipients.map(({ vault, amount }) => amountEvent(vault, DepositEvent, amount)),
    ...Array.from(paid, ([vault, amount]) => amountEvent(vault, PayFeeEvent, amount)),
    amountEvent(XRD, FUNGIBLE_RESOURCE.events.BurnFungibleResourceEvent, total - royalties),
  ];
}

function amountEvent(
  emitter: NodeId,
  { name, payload }: EventType<{ readonly amount: bigint }>,
  amount: bigint,
): EmittedEvent {
  return { name, emitter, module: "Main", payload: payload.encode({ amount }), type: payload.type };
}
