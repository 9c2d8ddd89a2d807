import * as v from "valibot";
import type { Assembly } from "../../../simulator/run/assembly.js";
import { validateNotarized } from "../../../simulator/run/signed/validate.js";
import { fromHex } from "../../../values/bytes.js";
import type { LocalNode } from "../node.js";
import { ApiError } from "../request.js";
import { findCommitted, payloadHashes } from "./committed.js";
import { flag, hex } from "./fields.js";
import { epochNumber } from "./header.js";
import { type Notarized, readNotarized } from "./notarized.js";
import { refusalText, stopText } from "./receipt.js";
import type { Rejection, Rejections } from "./rejections.js";

export const submitRequest = v.object({ notarized_transaction_hex: hex, force_recalculate: flag });

/** Other signatures could mend these. Any other refusal is about the intent. */
const PAYLOAD_FAULTS: ReadonlySet<string | undefined> = new Set([
  "InvalidIntentSignature",
  "InvalidNotarySignature",
  "DuplicateSigner",
  "NotaryIsSignatorySoShouldNotAlsoBeASigner",
  "TooManySignatures",
  "TransactionTooLarge",
]);

/** No later state of the ledger mends these. */
const FINAL_STOPS: ReadonlySet<string | undefined> = new Set([
  "TransactionEpochNoLongerValid",
  "TransactionProposerTimestampNoLongerValid",
  "IntentHashPreviouslyCommitted",
]);

/** There is no mempool: a transaction is committed or rejected before the answer, so it is never a duplicate. */
export function submit(node: LocalNode, rejections: Rejections, payloadHex: string): object {
  const { core, network } = node;
  const payload = fromHex(payloadHex);
  const assembly = validateNotarized(payload, network);
  const read = readNotarized(payload);
  if (!read) throw rejected({ message: refusalText(assembly), permanent: "payload", endEpoch: 0n });

  const headers = [read.root, ...read.subintents].map(({ header }) => header);
  const endEpoch = headers.map((header) => header.endEpoch).reduce((a, b) => (a < b ? a : b));
  const reject = (message: string, permanent: Rejection["permanent"], retryEpoch?: bigint): ApiError => {
    const rejection = {
      payload: { hash: read.notarized.hash, id: read.notarized.id },
      message,
      permanent,
      endEpoch,
    };
    rejections.add(read.root.hash, rejection);
    return rejected(rejection, retryEpoch);
  };
  if (!assembly.transaction) throw reject(refusalText(assembly), faultOf(assembly));

  const execution = core.commit(assembly.transaction, assembly.payload);
  if (execution.status === "success" || execution.status === "failure") {
    node.announceCommit();
    return { duplicate: false };
  }
  refuseRepeat(node, read);
  const code = execution.stop?.failure.code;
  const startEpoch = headers.map((header) => header.startEpoch).reduce((a, b) => (a > b ? a : b));
  throw reject(
    stopText(execution, network) ?? execution.status,
    FINAL_STOPS.has(code) ? "intent" : undefined,
    code === "TransactionEpochNotYetValid" ? startEpoch : undefined,
  );
}

function faultOf({ violation }: Assembly): Rejection["permanent"] {
  return PAYLOAD_FAULTS.has(violation?.code) ? "payload" : "intent";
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

function rejected(
  { message, permanent, endEpoch }: Omit<Rejection, "payload">,
  retryEpoch?: bigint,
): ApiError {
  return new ApiError(400, `The transaction was rejected. ${message}`, {
    type: "Rejected",
    error_message: message,
    is_fresh: true,
    is_payload_rejection_permanent: permanent !== undefined,
    is_intent_rejection_permanent: permanent === "intent",
    retry_from_epoch: retryEpoch === undefined ? undefined : epochNumber(retryEpoch),
    invalid_from_epoch: permanent ? undefined : epochNumber(endEpoch),
  });
}
