import { randomUUID } from "node:crypto";
import type { ApiError } from "./request.js";

/** The Core API's endpoints whose errors have a type of their own. */
const CORE_ERROR_TYPES: ReadonlyMap<string, string> = new Map([
  ["/core/transaction/submit", "TransactionSubmit"],
  ["/core/lts/transaction/submit", "LtsTransactionSubmit"],
  ["/core/transaction/preview-v2", "TransactionPreviewV2"],
  ["/core/stream/transactions", "StreamTransactions"],
  ["/core/stream/proofs", "StreamProofs"],
]);

/** An error in the form of the API that `path` belongs to. Paths outside both APIs use the Core API's. */
export function errorBody(path: string, { status, message, details }: ApiError): object {
  if (/^\/engine-state(?:\/|$)/.test(path)) return { message, trace_id: randomUUID(), details };
  return { error_type: CORE_ERROR_TYPES.get(path) ?? "Basic", code: status, message, details };
}
