import * as v from "valibot";
import type { Identifier } from "../../../manifest/compile/transaction/transaction.js";
import { storedClock } from "../../../simulator/engine/clock.js";
import { findTransaction } from "../../../simulator/store/history.js";
import type { CommittedTransaction, VersionRecord } from "../../../simulator/store/record.js";
import type { LedgerState } from "../../../simulator/store/store.js";
import { ApiError } from "../request.js";
import { balanceChanges, tally } from "./balanceChanges.js";
import { readIntentHash } from "./fields.js";
import { epochNumber, stateIdentifier, timestamp } from "./header.js";
import { formatOptions, ledgerTransaction, type Notarized, readNotarized } from "./notarized.js";
import { errorText, receiptJson } from "./receipt.js";
import type { Rejection, Rejections } from "./rejections.js";

export const statusRequest = v.object({ intent_hash: v.string() });
export const receiptRequest = v.object({
  intent_hash: v.string(),
  transaction_format_options: v.nullish(formatOptions, {}),
});

export interface Committed {
  readonly record: VersionRecord & CommittedTransaction;
  readonly payload: Uint8Array;
  readonly read: Notarized;
}

export function findCommitted(state: LedgerState, hash: string): Committed | undefined {
  const record = findTransaction(state, hash);
  if (record?.kind !== "transaction" || !record.payload) return undefined;
  const read = readNotarized(record.payload);
  return read && { record, payload: record.payload, read };
}

export function payloadHashes({ hash, id }: Identifier): object {
  return { payload_hash: hash, payload_hash_bech32m: id };
}

export function committedReceipt(state: LedgerState, request: v.InferOutput<typeof receiptRequest>): object {
  const { network } = state;
  const hash = readIntentHash(request.intent_hash, network);
  const found = findCommitted(state, hash);
  if (!found) throw new ApiError(404, `No transaction with the intent hash ${hash} is committed.`);
  const { record, payload, read } = found;
  const options = request.transaction_format_options;
  const after = state.at(record.version);
  return {
    committed: {
      resultant_state_identifiers: stateIdentifier(record.version),
      ledger_transaction: ledgerTransaction(read, payload, options),
      receipt: receiptJson(
        record,
        record.error && errorText(record.error),
        read.header.tipBasisPoints,
        network,
      ),
      balance_changes: options.balance_changes ? balanceChanges(tally(record, after), network) : undefined,
      proposer_timestamp_ms: timestamp(after),
    },
  };
}

/** Only the LTS form has `committed_state_version`. */
export function intentStatus(
  state: LedgerState,
  intentHash: string,
  rejections: Rejections,
  isLts: boolean,
): object {
  const hash = readIntentHash(intentHash, state.network);
  const found = findCommitted(state, hash);
  if (!found) return uncommittedStatus(rejections.of(state, hash), storedClock(state).epoch);
  const { record, read } = found;
  const status = record.status === "success" ? "CommittedSuccess" : "CommittedFailure";
  const others = rejections.of(state, hash).filter(({ payload }) => payload.hash !== read.notarized.hash);
  return {
    intent_status: status,
    status_description: `The transaction is committed as a ${record.status}, at state version ${record.version}.`,
    committed_state_version: isLts ? record.version : undefined,
    known_payloads: [
      {
        ...payloadHashes(read.notarized),
        state_version: record.version,
        status,
        error_message: record.error && errorText(record.error),
      },
      ...others.map((other) => rejectedPayload(other, true)),
    ],
  };
}

function uncommittedStatus(rejected: readonly Rejection[], epoch: bigint): object {
  const latest = rejected.at(-1);
  if (!latest)
    return {
      intent_status: "NotSeen",
      status_description: "The transaction is not committed, and no rejection of it is remembered.",
      known_payloads: [],
    };
  const isFinal = epoch >= latest.endEpoch || rejected.some(({ permanent }) => permanent === "intent");
  return {
    intent_status: isFinal ? "PermanentRejection" : "FateUncertainButLikelyRejection",
    status_description: isFinal
      ? "The transaction was rejected, and can never be committed."
      : "The transaction was rejected. It is tried again only if it is submitted again.",
    invalid_from_epoch: isFinal ? undefined : epochNumber(latest.endEpoch),
    known_payloads: rejected.map((rejection) => rejectedPayload(rejection, isFinal)),
  };
}

function rejectedPayload({ payload, message, permanent }: Rejection, isFinal: boolean): object {
  return {
    ...payloadHashes(payload),
    status: isFinal || permanent ? "PermanentlyRejected" : "TransientlyRejected",
    error_message: message,
  };
}
