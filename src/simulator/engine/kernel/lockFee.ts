import { formatDecimal } from "../../../values/decimal.js";
import { VAULT_BALANCE } from "../builtInFields.js";
import { self } from "../calls.js";
import { fail } from "../failure.js";
import { fieldKey, MODULE_PARTITIONS } from "../partitions.js";
import type { Frame } from "./frame.js";
import { visibleNode } from "./ownership.js";
import { forbidInPureCall } from "./purity.js";

/**
 * A fee is paid even when all else is undone, so only a balance that the transaction has not touched can pay
 * (`kernel/substate_io.rs`).
 */
export function lockFee(frame: Frame, amount: bigint, contingent: boolean): void {
  forbidInPureCall(frame, () => "lock a fee");
  let root = frame;
  while (root.origin.caller) root = root.origin.caller;
  if (root.origin.isSubintent && !contingent) {
    fail(
      "CannotLockFeeInChildSubintent",
      "a subintent can lock only a contingent fee; its root transaction pays",
    );
  }
  const vault = visibleNode(frame, self(frame));
  const payer = frame.actor.global ?? vault.id;
  if (vault.isNew) {
    fail(
      vault.stored ? "LockUnmodifiedBaseOnNewSubstate" : "LockUnmodifiedBaseOnHeapNode",
      (name) =>
        `${name(payer)} had no XRD before this transaction, and a fee must come from XRD that it already had`,
    );
  }
  if (vault.writes.get(MODULE_PARTITIONS.Main)?.has(fieldKey(VAULT_BALANCE.field))) {
    fail(
      "LockUnmodifiedBaseOnOnUpdatedSubstate",
      (name) =>
        `the XRD of ${name(payer)} has already changed in this transaction; lock its fee once, before any other use`,
    );
  }
  const slot = frame.openField("self", VAULT_BALANCE.field, true);
  const stored = slot.read();
  const balance = stored ? VAULT_BALANCE.codec.decode(stored) : 0n;
  if (balance < amount) {
    fail(
      "LockFeeInsufficientBalance",
      (name) =>
        `${name(payer)} holds ${formatDecimal(balance)} XRD, so it cannot lock ${formatDecimal(amount)} XRD for the fee`,
    );
  }
  slot.write(VAULT_BALANCE.codec.encode(balance - amount));
  frame.kernel.meter.lock({ vault: vault.id, amount, contingent });
}
