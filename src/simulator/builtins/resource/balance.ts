// Upstream locks amounts in `blueprints/resource/fungible/fungible_vault.rs`, and likewise in
// `fungible_bucket.rs` beside it.

import { VAULT_BALANCE, VAULT_LOCKS } from "../../engine/builtInFields.js";
import type { System } from "../../engine/system.js";
import { declareState, field } from "../support/state.js";
import { failShort, type Holding } from "./holding.js";

/** The first fields of a fungible bucket or vault. */
export const BALANCE_STATE = declareState({
  balance: field(VAULT_BALANCE.codec),
  /** How many proofs there are of each amount. The largest amount is locked. */
  locks: field(VAULT_LOCKS.amounts, { transient: new Map() }),
});

const { balance, locks } = BALANCE_STATE;

export function largest(amounts: Iterable<bigint>): bigint {
  let found = 0n;
  for (const amount of amounts) if (amount > found) found = amount;
  return found;
}

function locked(system: System): bigint {
  return largest(locks.get(system).keys());
}

function put(system: System, amount: bigint): void {
  // A needless write would count as a change, and a changed vault cannot lock a fee.
  if (amount) balance.set(system, balance.get(system) + amount);
}

function countProof(system: System, amount: bigint, change: 1 | -1): void {
  const counts = new Map(locks.get(system));
  const before = largest(counts.keys());
  const count = (counts.get(amount) ?? 0) + change;
  if (count) counts.set(amount, count);
  else counts.delete(amount);
  locks.set(system, counts);
  put(system, before - largest(counts.keys()));
}

function total(system: System): bigint {
  return balance.get(system) + locked(system);
}

export const BALANCE: Holding<bigint> = {
  amount: total,
  put,
  takeAmount(system, needed) {
    const free = balance.get(system);
    if (needed > free) failShort(system, "InsufficientBalance", { free, locked: locked(system), needed });
    balance.set(system, free - needed);
    return needed;
  },
  lock(system, amount) {
    const held = amount > 0n ? total(system) : 0n;
    if (amount > held) failShort(system, "InsufficientBalance", { free: held, locked: 0n, needed: amount });
    countProof(system, amount, 1);
  },
  unlock: (system, amount) => countProof(system, amount, -1),
};
