import * as v from "valibot";
import { accountVersions, records } from "../../../simulator/store/history.js";
import type { VersionRecord } from "../../../simulator/store/record.js";
import type { LedgerState } from "../../../simulator/store/store.js";
import { formatDecimal } from "../../../values/decimal.js";
import { integer, stateVersion } from "../request.js";
import { readAccount } from "./accounts.js";
import { balanceChanges, resultantBalances, tally } from "./balanceChanges.js";
import { NO_HASH, timestamp } from "./header.js";
import { identifiers, readNotarized } from "./notarized.js";

const MAX_LIMIT = 10_000;
/** Other clients wait while a page is made, so a larger limit gets a page of this size. */
const MAX_PAGE = 1000;

export const streamRequest = v.object({ from_state_version: stateVersion, limit: integer(1, MAX_LIMIT) });
export const accountStreamRequest = v.object({ ...streamRequest.entries, account_address: v.string() });

type Request = v.InferOutput<typeof streamRequest>;

/**
 * The stream has every version, as the network's has its system transactions, so that a client sees no gap.
 */
export function outcomes(state: LedgerState, request: Request): object {
  return page(state, request, records(state, request.from_state_version));
}

export function accountOutcomes(
  state: LedgerState,
  request: v.InferOutput<typeof accountStreamRequest>,
): object {
  const account = readAccount(request.account_address, state.network);
  function* touching(): Generator<VersionRecord> {
    for (const version of accountVersions(state, account, request.from_state_version)) {
      const record = state.record(version);
      if (record) yield record;
    }
  }
  return page(state, request, touching());
}

function page(
  state: LedgerState,
  { from_state_version, limit }: Request,
  source: Iterable<VersionRecord>,
): object {
  const items: object[] = [];
  for (const record of source)
    if (items.push(outcome(record, state.at(record.version))) === Math.min(limit, MAX_PAGE)) break;
  return {
    from_state_version,
    count: items.length,
    max_ledger_state_version: state.version,
    committed_transaction_outcomes: items,
  };
}

function outcome(record: VersionRecord, after: LedgerState): object {
  const transaction = record.kind === "transaction" ? record : undefined;
  const notarized = readNotarized(transaction?.payload);
  const tallies = tally(record, after);
  return {
    state_version: record.version,
    proposer_timestamp_ms: timestamp(after),
    accumulator_hash: NO_HASH,
    user_transaction_identifiers: notarized && identifiers(notarized),
    status: transaction?.status === "failure" ? "Failure" : "Success",
    ...balanceChanges(tallies, after.network),
    resultant_account_fungible_balances: resultantBalances(tallies, after),
    total_fee: formatDecimal(transaction?.fee.total ?? 0n),
  };
}
