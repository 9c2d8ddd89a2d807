import { storedClock } from "../../engine/clock.js";
import type { LedgerState } from "../../ledger/store.js";

/** The simulator keeps no hash trees. */
const NO_HASH = "00".repeat(32);

/** Nothing outside the years 1583 to 9999, which are all that the API writes as dates. */
export function dateTime(milliseconds: bigint): string | undefined {
  const date = new Date(Number(milliseconds));
  const year = date.getUTCFullYear();
  return year >= 1583 && year <= 9999 ? date.toISOString() : undefined;
}

export function stateSummary(state: LedgerState): object {
  const { epoch, milliseconds } = storedClock(state);
  return {
    state_version: state.version,
    header_summary: {
      epoch_round: { epoch: Number(epoch), round: 0 },
      ledger_hashes: { state_tree_hash: NO_HASH, transaction_tree_hash: NO_HASH, receipt_tree_hash: NO_HASH },
      proposer_timestamp: { unix_timestamp_ms: String(milliseconds), date_time: dateTime(milliseconds) },
    },
  };
}
