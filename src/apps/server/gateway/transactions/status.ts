import * as v from "valibot";
import { storedClock } from "../../../../simulator/engine/clock.js";
import type { LedgerState } from "../../../../simulator/store/store.js";
import { type Committed, findCommitted } from "../../core/committed.js";
import { epochNumber } from "../../core/header.js";
import { readNotarized } from "../../core/notarized.js";
import { errorText } from "../../core/receipt.js";
import type { Rejection } from "../../core/rejections.js";
import type { LocalNode } from "../../node.js";
import { COMMITTED_STATUSES } from "./details.js";
import { readHash } from "./hashes.js";
import { versionsWith } from "./indexes.js";

// The statuses follow `PendingTransactionResponseAggregator.cs`.

export const statusRequest = v.object({ intent_hash: v.string() });
export const subintentRequest = v.object({ subintent_hash: v.string() });

export function intentStatus(
  state: LedgerState,
  request: v.InferOutput<typeof statusRequest>,
  _latest: LedgerState,
  { rejections }: LocalNode,
): object {
  const hash = readHash("intent_hash", request.intent_hash, "txid", state.network);
  const rejected = hash ? rejections.of(state, hash) : [];
  const committed = hash && findCommitted(state, hash);
  return committed
    ? committedStatus(committed, rejected)
    : uncommittedStatus(rejected, storedClock(state).epoch);
}

function committedStatus({ record, read }: Committed, rejected: readonly Rejection[]): object {
  const status = COMMITTED_STATUSES[record.status];
  const description = `The transaction is committed as a ${record.status}, at state version ${record.version}.`;
  const error_message = record.error && errorText(record.error);
  const others = rejected.filter(({ payload }) => payload.hash !== read.notarized.hash);
  return {
    status,
    intent_status: status,
    intent_status_description: description,
    committed_state_version: record.version,
    error_message,
    known_payloads: [
      {
        payload_hash: read.notarized.id,
        status,
        payload_status: status,
        payload_status_description: description,
        error_message,
        handling_status: "Concluded",
        handling_status_reason: "The transaction is committed.",
      },
      ...others.map((other) => rejectedPayload(other, true)),
    ],
  };
}

function uncommittedStatus(rejected: readonly Rejection[], epoch: bigint): object {
  const latest = rejected.at(-1);
  if (!latest)
    return {
      status: "Unknown",
      intent_status: "Unknown",
      intent_status_description: "The transaction is not committed, and no rejection of it is remembered.",
      known_payloads: [],
    };
  const expiry =
    epoch >= latest.endEpoch ? `The transaction expired in epoch ${latest.endEpoch}.` : undefined;
  const cause = expiry ?? rejected.find(({ permanent }) => permanent === "intent")?.message;
  const known_payloads = rejected.map((rejection) => rejectedPayload(rejection, cause !== undefined));
  if (cause !== undefined)
    return {
      status: "Rejected",
      intent_status: "PermanentlyRejected",
      intent_status_description: "The transaction was rejected, and can never be committed.",
      error_message: cause,
      known_payloads,
    };
  return {
    status: "Pending",
    intent_status: "LikelyButNotCertainRejection",
    intent_status_description:
      "The transaction was rejected. It is tried again only if it is submitted again.",
    error_message: latest.message,
    permanently_rejects_at_epoch: epochNumber(latest.endEpoch),
    known_payloads,
  };
}

function rejectedPayload({ payload, message, permanent }: Rejection, isIntentOver: boolean): object {
  const isFinal = isIntentOver || permanent !== undefined;
  return {
    payload_hash: payload.id,
    status: isFinal ? "Rejected" : "Pending",
    payload_status: isFinal ? "PermanentlyRejected" : "TemporarilyRejected",
    payload_status_description: isFinal
      ? "This payload can never be committed."
      : "This payload was rejected when it last ran.",
    error_message: message,
    handling_status: "Concluded",
    handling_status_reason: "This server does not submit a transaction again by itself.",
  };
}

export function subintentStatus(
  state: LedgerState,
  request: v.InferOutput<typeof subintentRequest>,
  _latest: LedgerState,
  node: LocalNode,
): object {
  const hash = readHash("subintent_hash", request.subintent_hash, "subtxid", state.network);
  const [version] = hash ? versionsWith(node, state, "subintent", hash) : [];
  const record = version === undefined ? undefined : state.record(version);
  if (record?.kind !== "transaction")
    return {
      subintent_status: "Unknown",
      subintent_status_description: "No transaction that succeeded has this subintent.",
    };
  return {
    subintent_status: "CommittedSuccess",
    subintent_status_description: `The subintent is committed, at state version ${version}.`,
    finalized_at_state_version: version,
    finalized_at_transaction_intent_hash: readNotarized(record.payload)?.root.id,
  };
}
