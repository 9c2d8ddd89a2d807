import * as v from "valibot";
import { storedClock } from "../../../simulator/engine/clock.js";
import type { Transaction } from "../../../simulator/engine/transaction.js";
import { withSwitches } from "../../../simulator/run/switches.js";
import type { LedgerState } from "../../../simulator/store/store.js";
import type { LocalNode } from "../node.js";
import { ApiError, invalidField, stateVersion } from "../request.js";
import { flag, hex } from "./fields.js";
import { headerSummary } from "./header.js";
import { intentFields, intentOfCompiled, intentOfFields } from "./previewIntent.js";
import { receiptJson, stopText } from "./receipt.js";

const common = v.object({
  at_ledger_state: v.nullish(v.object({ type: v.literal("ByStateVersion"), state_version: stateVersion })),
  flags: v.nullish(
    v.object({
      use_free_credit: flag,
      assume_all_signature_proofs: flag,
      skip_epoch_check: flag,
      disable_auth_checks: flag,
    }),
    {},
  ),
  options: v.nullish(
    v.object({ radix_engine_toolkit_receipt: flag, core_api_receipt: flag, logs: flag }),
    {},
  ),
});

export const previewRequest = v.object({ ...common.entries, ...intentFields.entries });
export const previewV2Request = v.object({
  ...common.entries,
  preview_transaction: v.object({ type: v.literal("Compiled"), preview_transaction_hex: hex }),
});

interface Previewed {
  readonly at_ledger_state: object;
  readonly receipt: object;
  readonly logs: readonly object[];
}

export function previewV1(node: LocalNode, request: v.InferOutput<typeof previewRequest>): object {
  const previewed = preview(node, request, (state) => {
    const { value, problem } = intentOfFields(request, node.network, storedClock(state).epoch);
    if (!value) throw new ApiError(400, `The transaction is not valid. ${problem}`);
    return value;
  });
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
  const { at_ledger_state, receipt, logs } = preview(node, request, () => value);
  return {
    at_ledger_state,
    ...(request.options.core_api_receipt && { receipt }),
    ...(request.options.logs && { logs }),
  };
}

/** A preview runs on a fork that is then dropped, so no flag can affect the ledger. */
function preview(
  { core, network }: LocalNode,
  { at_ledger_state, flags, options }: v.InferOutput<typeof common>,
  build: (state: LedgerState) => Transaction,
): Previewed {
  if (options.radix_engine_toolkit_receipt)
    throw invalidField("options.radix_engine_toolkit_receipt", "the simulator does not make this receipt");
  const version = at_ledger_state?.state_version;
  const latest = core.store.read((state) => state.version);
  if (version !== undefined && version > latest)
    throw invalidField("at_ledger_state.state_version", `the latest version is ${latest}`);
  return core.fork((fork) => {
    const transaction = withSwitches(fork.store.read(build), {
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
