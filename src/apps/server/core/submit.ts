import * as v from "valibot";
import { fromHex } from "../../../values/bytes.js";
import type { LocalNode } from "../node.js";
import { ApiError } from "../request.js";
import { commitOrReject, type Refusal, remember, validate, windowOf } from "./admission.js";
import { findCommitted, payloadHashes } from "./committed.js";
import { flag, hex } from "./fields.js";
import { epochNumber, instant } from "./header.js";
import type { Notarized } from "./notarized.js";

export const submitRequest = v.object({ notarized_transaction_hex: hex, force_recalculate: flag });

/** A transaction is committed or rejected before the answer, so it is never a duplicate. */
export function submit(node: LocalNode, payloadHex: string): object {
  const checked = validate(fromHex(payloadHex), node.network);
  if ("refusal" in checked) {
    if (checked.read) remember(node, checked.read, checked.refusal);
    throw rejected(checked.refusal);
  }
  const refusal = commitOrReject(node, checked);
  if (!refusal) return { duplicate: false };
  refuseRepeat(node, checked.read);
  throw rejected(refusal, refusal.permanent ? undefined : retryAdvice(checked.read, refusal.code));
}

function refuseRepeat({ core }: LocalNode, { root, notarized }: Notarized): void {
  const earlier = core.store.read((state) => findCommitted(state, root.hash));
  if (!earlier) return;
  const { record, read } = earlier;
  throw new ApiError(400, `The intent ${root.id} is committed already, at state version ${record.version}.`, {
    type: "IntentAlreadyCommitted",
    committed_as: {
      state_version: record.version,
      ...payloadHashes(read.notarized),
      is_same_transaction: read.notarized.hash === notarized.hash,
    },
  });
}

/** A node answers from its cache for some minutes. We run every submission, so a retry may come at once. */
function retryAdvice(read: Notarized, code: string | undefined): object {
  const { startEpoch, endEpoch, startTimestamp } = windowOf(read);
  const invalid_from_epoch = epochNumber(endEpoch);
  if (code === "TransactionEpochNotYetValid")
    return { retry_from_epoch: epochNumber(startEpoch), invalid_from_epoch };
  // The node adds a second, so that its ledger's time has caught up.
  const time =
    code === "TransactionProposerTimestampNotYetValid" ? (startTimestamp + 1n) * 1000n : Date.now();
  return { retry_from_timestamp: instant(Number(time)), invalid_from_epoch };
}

function rejected({ message, permanent }: Refusal, advice?: object): ApiError {
  return new ApiError(400, `The transaction was rejected. ${message}`, {
    type: "Rejected",
    error_message: message,
    is_fresh: true,
    is_payload_rejection_permanent: permanent !== undefined,
    is_intent_rejection_permanent: permanent === "intent",
    ...advice,
  });
}
