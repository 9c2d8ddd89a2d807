import { storedClock } from "../../../simulator/engine/clock.js";
import type { LedgerState } from "../../../simulator/store/store.js";

/** Fills each field in which the schema requires a hash that the simulator does not compute. */
export const NO_HASH: string = "00".repeat(32);

export const LEDGER_HASHES: Readonly<Record<string, string>> = {
  state_tree_hash: NO_HASH,
  transaction_tree_hash: NO_HASH,
  receipt_tree_hash: NO_HASH,
};
const MAX_MILLISECONDS = 1e14;
export const MAX_EPOCH = 1e10;

/** The schema's range is narrower than the ledger's. */
export function epochNumber(epoch: bigint): number {
  return Math.min(Number(epoch), MAX_EPOCH);
}

export function timestamp(state: LedgerState): number {
  return clamped(Number(storedClock(state).milliseconds));
}

function clamped(milliseconds: number): number {
  return Math.min(Math.max(milliseconds, 0), MAX_MILLISECONDS);
}

export function instant(time: number): object {
  const milliseconds = clamped(time);
  return { unix_timestamp_ms: milliseconds, date_time: new Date(milliseconds).toISOString() };
}

export function epochRound(state: LedgerState): { epoch: number; round: number } {
  return { epoch: epochNumber(storedClock(state).epoch), round: 0 };
}

export function stateIdentifier(version: number): object {
  return { state_version: version, ...LEDGER_HASHES };
}

export function headerSummary(state: LedgerState): object {
  return {
    epoch_round: epochRound(state),
    ledger_hashes: LEDGER_HASHES,
    proposer_timestamp: instant(timestamp(state)),
  };
}
