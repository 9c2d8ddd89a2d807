import type { ErrorCode } from "../../../native/errors/codes.js";
import { formatDecimal } from "../../../values/decimal.js";
import { isVault } from "../../../values/entity.js";
import { self } from "../../engine/calls.js";
import { fail, type Namer } from "../../engine/failure.js";
import type { System } from "../../engine/system.js";
import { thisResource } from "./features.js";

/**
 * The contents of the running bucket or vault. A quantity `Q` is an amount or a set of ids.
 * Proofs may overlap: a part stays locked until the last proof of it is gone.
 */
export interface Holding<Q> {
  /** Returns the free and the locked amount together. */
  amount(system: System): bigint;
  put(system: System, quantity: Q): void;
  /** The amount must be one that the resource can have. */
  takeAmount(system: System, amount: bigint): Q;
  lock(system: System, quantity: Q): void;
  unlock(system: System, quantity: Q): void;
}

/** Names the running container for a message: a vault goes by the entity that holds it. */
export function holderOf(system: System): (name: Namer) => string {
  const { global } = system.actor;
  if (!isVault(self(system))) return () => "the bucket";
  return (name) => (global ? name(global) : "the vault");
}

export function failShort(
  system: System,
  code: ErrorCode,
  { free, locked, needed }: { readonly free: bigint; readonly locked: bigint; readonly needed: bigint },
): never {
  const [holder, resource] = [holderOf(system), thisResource(system)];
  const lockedPart = locked ? `, of which proofs have locked ${formatDecimal(locked)}` : "";
  return fail(
    code,
    (name) =>
      `${holder(name)} holds ${formatDecimal(free + locked)} ${name(resource)}${lockedPart}, ` +
      `but ${formatDecimal(needed)} was asked for`,
  );
}
