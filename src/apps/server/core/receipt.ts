import { encode } from "../../../sbor/encode.js";
import { SCRYPTO } from "../../../sbor/flavour.js";
import { type LocalTypeId, localTypeId } from "../../../sbor/schema.js";
import type { Type } from "../../../sbor/type.js";
import { UNIT, type Value } from "../../../sbor/value.js";
import { PRICES, UNIT_LIMITS } from "../../../simulator/engine/costs.js";
import type { EmittedEvent, Execution, Fee } from "../../../simulator/engine/transaction.js";
import { refusalReceipt } from "../../../simulator/receipt/refusal.js";
import type { Assembly } from "../../../simulator/run/assembly.js";
import { formatAddress } from "../../../values/address.js";
import { toHex } from "../../../values/bytes.js";
import { formatDecimal, ONE } from "../../../values/decimal.js";
import { isGlobal, type NodeId } from "../../../values/entity.js";
import type { Network } from "../../../values/network.js";
import { apiEntityType } from "../entityTypes.js";
import { toProgrammatic } from "../sbor/programmatic.js";
import { eventsWithFee } from "./feeEvents.js";
import { NO_HASH } from "./header.js";

type Outcome = Pick<Execution, "status" | "fee" | "newEntities" | "events" | "feeLockEvents" | "outputs">;

export interface ReceiptJson {
  readonly status: string;
  readonly output?: readonly object[];
  readonly error_message?: string;
}

/** The API has no status for an outcome that is unknown. Like a rejection, it commits nothing. */
const STATUSES = {
  success: "Succeeded",
  failure: "Failed",
  rejected: "Rejected",
  incomplete: "Rejected",
} as const;
export const ANY_TYPE_ID = 0x40;
const MAX_TIP_PERCENTAGE = 65_535;

export function errorText({ code, message }: { code: string; message: string }): string {
  return `${code}: ${message}`;
}

/** Why a transaction that ran did not succeed. */
export function stopText({ status, stop }: Execution, network: Network): string | undefined {
  if (!stop) return undefined;
  const cause = stop.failure.explain((node) => formatAddress(node, network));
  const message = status === "incomplete" ? `the outcome is unknown, because ${cause}` : cause;
  return errorText({ code: stop.failure.code, message });
}

/** Why a transaction never got to run. */
export function refusalText(assembly: Assembly): string {
  const { error } = refusalReceipt(assembly, new Map());
  if (!error) throw new TypeError("A transaction was refused without a reason");
  return errorText(error) + (error.line === undefined ? "" : ` (line ${error.line})`);
}

export function receiptJson(
  outcome: Outcome,
  error: string | undefined,
  tipBasisPoints: number,
  network: Network,
): ReceiptJson & Readonly<Record<string, unknown>> {
  const { status, fee, newEntities, outputs } = outcome;
  const succeeded = status === "success";
  return {
    status: STATUSES[status],
    fee_summary: feeSummary(fee),
    costing_parameters: costingParameters(tipBasisPoints),
    state_updates: stateUpdates(succeeded ? newEntities : [], network),
    ...(STATUSES[status] !== "Rejected" && {
      ...feeFlow(fee, network),
      events: eventsWithFee(outcome).map((event) => eventJson(event, network)),
    }),
    output: succeeded ? outputs.map((output) => sborData(output ?? UNIT, network)) : undefined,
    error_message: error,
  };
}

export function stateUpdates(newEntities: readonly NodeId[], network: Network): object {
  return {
    deleted_partitions: [],
    created_substates: [],
    updated_substates: [],
    deleted_substates: [],
    new_global_entities: newEntities.map((node) => entityReference(node, network)),
  };
}

export function feeSummary(fee: Fee): object {
  return {
    execution_cost_units_consumed: Number(fee.execution / PRICES.unit),
    finalization_cost_units_consumed: Number(fee.finalization / PRICES.unit),
    xrd_total_execution_cost: formatDecimal(fee.execution),
    xrd_total_finalization_cost: formatDecimal(fee.finalization),
    xrd_total_royalty_cost: formatDecimal(fee.royalties),
    xrd_total_storage_cost: formatDecimal(fee.storage),
    xrd_total_tipping_cost: formatDecimal(fee.tip),
  };
}

export function costingParameters(tipBasisPoints: number): object {
  return {
    execution_cost_unit_price: formatDecimal(PRICES.unit),
    execution_cost_unit_limit: UNIT_LIMITS.execution,
    execution_cost_unit_loan: UNIT_LIMITS.loan,
    finalization_cost_unit_price: formatDecimal(PRICES.unit),
    finalization_cost_unit_limit: UNIT_LIMITS.finalization,
    xrd_usd_price: formatDecimal(PRICES.usd),
    xrd_storage_price: formatDecimal(PRICES.byte),
    xrd_archive_storage_price: formatDecimal(PRICES.byte),
    tip_percentage: Math.min(Math.floor(tipBasisPoints / 100), MAX_TIP_PERCENTAGE),
    tip_proportion: formatDecimal((BigInt(tipBasisPoints) * ONE) / 10_000n),
  };
}

/** No validator is paid here, so all but the royalties leaves circulation. */
export function feeFlow(
  { payments, recipients, total, royalties }: Fee,
  network: Network,
): Record<"fee_source" | "fee_destination", object> {
  return {
    fee_source: {
      from_vaults: payments.map(({ vault, amount }) => ({
        vault_entity: entityReference(vault, network),
        xrd_amount: formatDecimal(amount),
      })),
    },
    fee_destination: {
      to_proposer: "0",
      to_validator_set: "0",
      to_burn: formatDecimal(total - royalties),
      to_royalty_recipients: recipients.map(({ owner, amount }) => ({
        royalty_recipient: entityReference(owner, network),
        xrd_amount: formatDecimal(amount),
      })),
    },
  };
}

export function sborData(value: Value, network: Network, type?: Type): object {
  return { hex: toHex(encode(value, SCRYPTO)), programmatic_json: toProgrammatic(value, network, type) };
}

/** The reference is to the type `Any`, which needs no schema. The data itself has the type's names. */
function eventJson(event: EmittedEvent, network: Network): object {
  const { name, emitter, payload, type } = event;
  return {
    type: {
      name,
      emitter: emitterJson(event, network),
      type_reference: {
        full_type_id: {
          entity_address: formatAddress(emitter, network),
          schema_hash: NO_HASH,
          local_type_id: localTypeJson({ kind: "WellKnown", id: ANY_TYPE_ID }, network),
        },
      },
    },
    data: sborData(payload, network, type),
  };
}

export function emitterJson({ emitter, blueprint, module }: EmittedEvent, network: Network): object {
  return blueprint === undefined
    ? { type: "Method", entity: entityReference(emitter, network), object_module_id: module }
    : { type: "Function", package_address: formatAddress(emitter, network), blueprint_name: blueprint };
}

export function localTypeJson(id: LocalTypeId, network: Network): object {
  return {
    ...(id.kind === "WellKnown" ? id : { kind: "SchemaLocal", id: Number(id.index) }),
    as_sbor: sborData(localTypeId.encode(id), network),
  };
}

function entityReference(node: NodeId, network: Network): object {
  return {
    entity_type: apiEntityType(node),
    is_global: isGlobal(node),
    entity_address: formatAddress(node, network),
  };
}
