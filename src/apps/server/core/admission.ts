import type { IntentHeader } from "../../../manifest/compile/transaction/transaction.js";
import { MANIFEST } from "../../../sbor/flavour.js";
import type { Execution, Transaction } from "../../../simulator/engine/transaction.js";
import { validateNotarized } from "../../../simulator/run/signed/validate.js";
import type { Network } from "../../../values/network.js";
import type { LocalNode } from "../node.js";
import { type Notarized, readNotarized } from "./notarized.js";
import { errorText, refusalText, stopText } from "./receipt.js";
import type { Rejection } from "./rejections.js";

// How a node judges a notarized transaction, whichever API it comes through. What is permanent follows
// `pending_transaction_result_cache.rs` of the node.

export type Refusal = Pick<Rejection, "message" | "permanent">;

export interface Valid {
  readonly payload: Uint8Array;
  readonly read: Notarized;
  readonly transaction: Transaction;
}

/** `read` is absent if the payload is no notarized transaction at all. */
interface Invalid {
  readonly refusal: Refusal;
  readonly read?: Notarized;
}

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

/** Runs the validation that needs no ledger. */
export function validate(payload: Uint8Array, network: Network): Valid | Invalid {
  // Our decoder also takes the bytes of a file of hex, and a node does not.
  if (payload[0] !== MANIFEST.prefix) {
    const message = "This is no notarized transaction: it does not start with the byte 4d of manifest SBOR.";
    return { refusal: { message: errorText({ code: "DecodeError", message }), permanent: "payload" } };
  }
  const assembly = validateNotarized(payload, network);
  const { transaction, violation } = assembly;
  const read = readNotarized(payload);
  if (read && transaction) return { payload, read, transaction };
  const permanent = !read || PAYLOAD_FAULTS.has(violation?.code) ? "payload" : "intent";
  return { read, refusal: { message: refusalText(assembly), permanent } };
}

/** Returns undefined for an execution that can be committed. */
export function refusalOf(execution: Execution, network: Network): Refusal | undefined {
  const { status, stop } = execution;
  if (status === "success" || status === "failure") return undefined;
  const permanent = FINAL_STOPS.has(stop?.failure.code) ? "intent" : undefined;
  return { message: stopText(execution, network) ?? status, permanent };
}

/** There is no mempool: this commits the transaction, or remembers why it was rejected. */
export function commitOrReject(
  node: LocalNode,
  { payload, read, transaction }: Valid,
): (Refusal & { readonly code?: string }) | undefined {
  const execution = node.core.commit(transaction, payload);
  const refusal = refusalOf(execution, node.network);
  if (refusal) remember(node, read, refusal);
  else {
    node.rejections.forget(read.root.hash, read.notarized);
    node.announceCommit();
  }
  return refusal && { ...refusal, code: execution.stop?.failure.code };
}

export function remember({ core, rejections }: LocalNode, read: Notarized, refusal: Refusal): void {
  const { hash, id } = read.notarized;
  const rejection = { ...refusal, payload: { hash, id }, endEpoch: windowOf(read).endEpoch };
  core.store.read((state) => rejections.add(state, read.root.hash, rejection));
}

/** The epochs in which all of a transaction's intents are valid, and the second from which they are. */
export function windowOf({
  root,
  subintents,
}: Notarized): Required<Pick<IntentHeader, "startEpoch" | "endEpoch" | "startTimestamp">> {
  const headers = [root, ...subintents].map(({ header }) => header);
  const latest = (a: bigint, b: bigint): bigint => (a > b ? a : b);
  return {
    startEpoch: headers.map(({ startEpoch }) => startEpoch).reduce(latest),
    endEpoch: headers.map(({ endEpoch }) => endEpoch).reduce((a, b) => (a < b ? a : b)),
    startTimestamp: headers.map(({ startTimestamp = 0n }) => startTimestamp).reduce(latest),
  };
}
