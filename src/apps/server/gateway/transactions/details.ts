import * as v from "valibot";
import type { Intent } from "../../../../manifest/compile/transaction/transaction.js";
import { UNIT } from "../../../../sbor/value.js";
import type { Fee } from "../../../../simulator/engine/transaction.js";
import { findTransaction } from "../../../../simulator/store/history.js";
import type { VersionRecord } from "../../../../simulator/store/record.js";
import type { LedgerState } from "../../../../simulator/store/store.js";
import { toHex } from "../../../../values/bytes.js";
import { formatDecimal } from "../../../../values/decimal.js";
import { isGlobal } from "../../../../values/entity.js";
import { feeChanges, nonFungibleChanges, otherChanges, tally } from "../../core/balanceChanges.js";
import { eventsWithFee } from "../../core/feeEvents.js";
import { flag } from "../../core/fields.js";
import { messageJson } from "../../core/message.js";
import { manifestText, type Notarized, readNotarized } from "../../core/notarized.js";
import {
  costingParameters,
  errorText,
  feeFlow,
  feeSummary,
  sborData,
  stateUpdates,
} from "../../core/receipt.js";
import { View } from "../../engineState/view.js";
import { ApiError } from "../../request.js";
import { ledgerState, selector } from "../ledgerState.js";
import { affectedEntities, newNodes } from "./affected.js";
import { detailedEventJson, eventJson } from "./events.js";
import { readHash } from "./hashes.js";
import { manifestClasses } from "./manifestClasses.js";
import { typeSubstates } from "./typeInfo.js";

export const COMMITTED_STATUSES = { success: "CommittedSuccess", failure: "CommittedFailure" } as const;

const NO_FEE: Fee = {
  total: 0n,
  execution: 0n,
  finalization: 0n,
  storage: 0n,
  tip: 0n,
  royalties: 0n,
  payments: [],
  recipients: [],
};

export const optIns = v.nullish(
  v.object({
    raw_hex: flag,
    manifest_instructions: flag,
    affected_global_entities: flag,
    balance_changes: flag,
    detailed_events: flag,
    receipt_state_changes: flag,
    receipt_fee_summary: flag,
    receipt_fee_source: flag,
    receipt_fee_destination: flag,
    receipt_costing_parameters: flag,
    receipt_events: flag,
    receipt_output: v.nullish(v.boolean(), true),
  }),
  {},
);

type OptIns = v.InferOutput<typeof optIns>;

export const detailsRequest = v.object({
  at_ledger_state: selector,
  intent_hash: v.string(),
  opt_ins: optIns,
});

export function committedDetails(
  state: LedgerState,
  { intent_hash, opt_ins }: v.InferOutput<typeof detailsRequest>,
): object {
  const hash = readHash("intent_hash", intent_hash, "txid", state.network);
  const record = hash && findTransaction(state, hash);
  if (record) return { transaction: transactionJson(new View(state), record, opt_ins) };
  throw new ApiError(404, `Transaction not found: ${intent_hash}.`, {
    type: "TransactionNotFoundError",
    intent_hash,
  });
}

/** Describes any version up to the view's. Set-up work is like a system transaction, which succeeds and is free. */
export function transactionJson(view: View, record: VersionRecord, wanted: OptIns): object {
  const transaction = record.kind === "transaction" ? record : undefined;
  const read = readNotarized(transaction?.payload);
  const { epoch, round, proposer_round_timestamp: time } = ledgerState(view.state.at(record.version));
  const status = COMMITTED_STATUSES[transaction?.status ?? "success"];
  const error_message = transaction?.error && errorText(transaction.error);
  return {
    state_version: record.version,
    epoch,
    round,
    round_timestamp: time,
    confirmed_at: time,
    transaction_status: status,
    error_message,
    fee_paid: formatDecimal(transaction?.fee.total ?? 0n),
    ...(read && signedParts(read, wanted)),
    ...(wanted.raw_hex && transaction?.payload && { raw_hex: toHex(transaction.payload) }),
    ...(wanted.affected_global_entities && {
      affected_global_entities: affectedEntities(record, view.state, read).map((node) => view.address(node)),
    }),
    ...(wanted.balance_changes && { balance_changes: balanceChanges(view, record) }),
    receipt: {
      status,
      error_message,
      ...receiptParts(view, record, read?.header.tipBasisPoints ?? 0, wanted),
    },
  };
}

function signedParts({ version, root, subintents, notarized }: Notarized, wanted: OptIns): object {
  const content = (intent: Intent): object => ({
    manifest_instructions: wanted.manifest_instructions ? manifestText(intent) : undefined,
    message: intent.message && messageJson(intent.message),
    child_subintent_hashes: version === 1 ? undefined : intent.children.map(({ id }) => id),
  });
  return {
    intent_hash: root.id,
    payload_hash: notarized.id,
    manifest_classes: manifestClasses(root.program),
    ...content(root),
    subintent_details:
      version === 1
        ? undefined
        : subintents.map((intent) => ({ subintent_hash: intent.id, ...content(intent) })),
  };
}

function receiptParts(view: View, record: VersionRecord, tipBasisPoints: number, wanted: OptIns): object {
  const { network } = view;
  const transaction = record.kind === "transaction" ? record : undefined;
  const fee = transaction?.fee ?? NO_FEE;
  const events = transaction ? eventsWithFee(transaction) : [];
  const outputs = transaction?.status === "failure" ? undefined : (transaction?.outputs ?? []);
  const { fee_source, fee_destination } = feeFlow(fee, network);
  return {
    ...(wanted.receipt_output && { output: outputs?.map((output) => sborData(output ?? UNIT, network)) }),
    ...(wanted.receipt_fee_summary && { fee_summary: feeSummary(fee) }),
    ...(wanted.receipt_fee_source && { fee_source }),
    ...(wanted.receipt_fee_destination && { fee_destination }),
    ...(wanted.receipt_costing_parameters && { costing_parameters: costingParameters(tipBasisPoints) }),
    ...(wanted.receipt_events && { events: events.map((event) => eventJson(view, event)) }),
    ...(wanted.detailed_events && { detailed_events: events.map((event) => detailedEventJson(view, event)) }),
    ...(wanted.receipt_state_changes && { state_updates: stateChanges(view, record) }),
  };
}

/** Our other substates do not have the network's layouts, so only those about types are listed. */
function stateChanges(view: View, record: VersionRecord): object {
  const made = newNodes(record);
  return {
    ...stateUpdates(record.kind === "transaction" ? record.newEntities : made.filter(isGlobal), view.network),
    created_substates: made.flatMap((node) => typeSubstates(view, node)),
  };
}

function balanceChanges(view: View, record: VersionRecord): object {
  const { state, network } = view;
  const tallies = [...tally(record, state.at(record.version))];
  const ofEach = (changes: typeof feeChanges): object[] =>
    tallies.flatMap(([owner, own]) =>
      changes(own, network).map((change) => ({ entity_address: view.address(owner), ...change })),
    );
  return {
    fungible_fee_balance_changes: ofEach(feeChanges),
    fungible_balance_changes: ofEach(otherChanges),
    non_fungible_balance_changes: tallies.flatMap(([owner, own]) => nonFungibleChanges(owner, own, network)),
  };
}
