import * as v from "valibot";
import { storedClock } from "../../../../simulator/engine/clock.js";
import type { LedgerState } from "../../../../simulator/store/store.js";
import { fromHex } from "../../../../values/bytes.js";
import { commitOrReject, validate } from "../../core/admission.js";
import { findCommitted } from "../../core/committed.js";
import { hex } from "../../core/fields.js";
import type { Notarized } from "../../core/notarized.js";
import type { LocalNode } from "../../node.js";
import { ApiError } from "../../request.js";

// Which outcomes are errors follows `SubmissionService.cs` and `SubmissionTrackingService.cs`.

export const submitRequest = v.object({
  notarized_transaction_hex: v.pipe(hex, v.nonEmpty("this is empty")),
});

/** A rejection that may pass is no error here, and the status endpoint tells of it. */
export function submit(node: LocalNode, request: v.InferOutput<typeof submitRequest>): object {
  const checked = validate(fromHex(request.notarized_transaction_hex), node.network);
  if ("refusal" in checked) throw invalidTransaction(`Invalid transaction: ${checked.refusal.message}`);
  const { root, notarized } = checked.read;
  const { committed, wasRejected } = node.core.store.read((state) => {
    checkEpochs(state, checked.read);
    return {
      committed: findCommitted(state, root.hash)?.read.notarized.hash,
      wasRejected: node.rejections
        .of(state, root.hash)
        .some(({ payload }) => payload.hash === notarized.hash),
    };
  });
  if (committed === notarized.hash) return { duplicate: true };
  const refusal = commitOrReject(node, checked);
  // Another payload of a committed intent is an error only from its second submission on.
  const isClash = committed !== undefined && !wasRejected;
  if (refusal?.permanent && !isClash) throw invalidTransaction(refusal.message);
  return { duplicate: wasRejected };
}

function checkEpochs(state: LedgerState, { root }: Notarized): void {
  const { epoch } = storedClock(state);
  const { startEpoch, endEpoch } = root.header;
  if (startEpoch > epoch + 1n)
    throw invalidTransaction(
      `The transaction starts in epoch ${startEpoch}, too long after this epoch, ${epoch}.`,
    );
  if (endEpoch <= epoch)
    throw invalidTransaction(
      `The transaction is no longer valid from epoch ${endEpoch}, and this is epoch ${epoch}.`,
    );
}

function invalidTransaction(message: string): ApiError {
  return new ApiError(400, message, { type: "InvalidTransactionError" });
}
