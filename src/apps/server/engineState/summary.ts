import { storedClock } from "../../../simulator/engine/clock.js";
import type { LedgerState } from "../../../simulator/store/store.js";
import { LEDGER_HASHES } from "../core/header.js";

/** Returns undefined outside the years 1583 to 9999, the only ones that the API writes as dates. */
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
      ledger_hashes: LEDGER_HASHES,
      proposer_timestamp: { unix_timestamp_ms: String(milliseconds), date_time: dateTime(milliseconds) },
    },
  };
}
