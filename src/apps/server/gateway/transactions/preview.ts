import * as v from "valibot";
import { storedClock } from "../../../../simulator/engine/clock.js";
import { compiledPreview, preview, previewFlags, previewOptions } from "../../core/preview.js";
import { intentFields, intentOfCompiled, intentOfFields } from "../../core/previewIntent.js";
import type { LocalNode } from "../../node.js";
import { integer } from "../../request.js";

// The Gateway passes a preview to a node, and renames parts of the answer (`TransactionPreviewService.cs`).

/** The schema allows more, but `TransactionPreviewRequestValidator.cs` does not. */
const MAX_TIP_PERCENTAGE = 255;

const common = { flags: previewFlags, opt_ins: previewOptions };

export const previewRequest = v.object({
  ...common,
  ...intentFields.entries,
  tip_percentage: v.nullish(integer(0, MAX_TIP_PERCENTAGE), 0),
});
export const previewV2Request = v.object({ ...common, preview_transaction: compiledPreview });

export function previewV1(node: LocalNode, request: v.InferOutput<typeof previewRequest>): object {
  const { receipt, logs } = preview(node, request, (state) =>
    intentOfFields(request, node.network, storedClock(state).epoch),
  );
  // Both are deprecated, but the schema requires them.
  return { receipt, logs, encoded_receipt: "", resource_changes: [] };
}

export function previewV2(node: LocalNode, request: v.InferOutput<typeof previewV2Request>): object {
  const { at_ledger_state, receipt, logs } = preview(node, request, () =>
    intentOfCompiled(request.preview_transaction.preview_transaction_hex, node.network),
  );
  return {
    at_ledger_state_version: at_ledger_state.state_version,
    ...(request.opt_ins.core_api_receipt && { receipt }),
    ...(request.opt_ins.logs && { logs }),
  };
}
