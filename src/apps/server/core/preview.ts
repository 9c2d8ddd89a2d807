import * as v from "valibot";
import { storedClock } from "../../../simulator/engine/clock.js";
import type { Transaction } from "../../../simulator/engine/transaction.js";
import { withSwitches } from "../../../simulator/run/switches.js";
import type { LedgerState } from "../../../simulator/store/store.js";
import type { Parsed } from "../../../values/parsed.js";
import type { LocalNode } from "../node.js";
import { ApiError, invalidField, stateVersion } from "../request.js";
import { flag, hex } from "./fields.js";
import { headerSummary } from "./header.js";
import { intentFields, intentOfCompiled, intentOfFields } from "./previewIntent.js";
import { type ReceiptJson, receiptJson, stopText } from "./receipt.js";

export const ledgerSelector = v.nullish(
  v.object({ type: v.literal("ByStateVersion"), state_version: stateVersion }),
);

export const previewFlags = v.nullish(
  v.object({
    use_free_credit: flag,
    assume_all_signature_proofs: flag,
    skip_epoch_check: flag,
    disable_auth_checks: flag,
  }),
  {},
);

export const previewOptions = v.nullish(
  v.object({
    radix_engine_toolkit_receipt: v.nullish(
      v.pipe(v.boolean(), v.value(false, "the simulator does not make this receipt")),
    ),
    core_api_receipt: flag,
    logs: flag,
  }),
  {},
);

export const compiledPreview = v.object({ type: v.literal("Compiled"), preview_transaction_hex: hex });

const common = v.object({ at_ledger_state: ledgerSelector, flags: previewFlags, options: previewOptions });

export const previewRequest = v.object({ ...common.entries, ...intentFields.entries });
export const previewV2Request = v.object({
  ...common.entries,
  preview_transaction: compiledPreview,
});

interface Previewed {
  readonly at_ledger_state: { readonly state_version: number };
  readonly receipt: ReceiptJson;
  readonly logs: readonly object[];
}

export function previewV1(node: LocalNode, request: v.InferOutput<typeof previewRequest>): object {
  const previewed = preview(node, request, (state) =>
    intentOfFields(request, node.network, storedClock(state).epoch),
  );
  // Both are deprecated, but the official client cannot read an answer without them.
  return { ...previewed, encoded_receipt: "", instruction_resource_changes: [] };
}

export function previewV2(node: LocalNode, request: v.InferOutput<typeof previewV2Request>): object {
  const { value, problem } = intentOfCompiled(
    request.preview_transaction.preview_transaction_hex,
    node.network,
  );
  if (!value)
    throw new ApiError(400, `The transaction is not valid. ${problem}`, {
      type: "Invalid",
      validation_error: problem,
    });
  const { at_ledger_state, receipt, logs } = preview(node, request, () => ({ value }));
  return {
    at_ledger_state,
    ...(request.options.core_api_receipt !== false && { receipt }),
    ...(request.options.logs && { logs }),
  };
}

/** A preview runs on a fork that is then dropped, so no flag can affect the ledger. */
export function preview(
  { core, network }: LocalNode,
  { at_ledger_state, flags }: Omit<v.InferOutput<typeof common>, "options">,
  build: (state: LedgerState) => Parsed<Transaction>,
): Previewed {
  const version = at_ledger_state?.state_version;
  const latest = core.store.read((state) => state.version);
  if (version !== undefined && version > latest)
    throw invalidField("at_ledger_state.state_version", `the latest version is ${latest}`);
  return core.fork((fork) => {
    const { value, problem } = fork.store.read(build);
    if (!value) throw new ApiError(400, `The transaction is not valid. ${problem}`);
    const transaction = withSwitches(value, {
      freeCredit: flags.use_free_credit === true,
      assumeAllSignatures: flags.assume_all_signature_proofs === true,
      skipEpochCheck: flags.skip_epoch_check === true,
      disableAuth: flags.disable_auth_checks === true,
    });
    const execution = fork.simulate(transaction);
    return {
      at_ledger_state: fork.store.read((state) => ({
        state_version: state.version,
        header_summary: headerSummary(state),
      })),
      receipt: receiptJson(execution, stopText(execution, network), transaction.tipBasisPoints ?? 0, network),
      logs: execution.logs,
    };
  }, version);
}
