import { AUTH_ZONE } from "../../../native/containers.js";
import { enumValue, tupleValue, type Value, type ValueKind } from "../../../sbor/value.js";
import type { NodeId } from "../../../values/entity.js";
import { call } from "../calls.js";
import { fail } from "../failure.js";
import { checkLimit } from "../limits.js";
import type { Processor } from "./processor.js";

const LEDGER_KINDS: Partial<Record<ValueKind, ValueKind>> = {
  Address: "Reference",
  Bucket: "Own",
  Proof: "Own",
  AddressReservation: "Own",
  Expression: "Array",
  Blob: "Array",
};

function ledgerKind(kind: ValueKind): ValueKind {
  return LEDGER_KINDS[kind] ?? kind;
}

function own(value: NodeId): Value {
  return { kind: "Own", value };
}

/**
 * Turns a manifest value into a ledger value, replacing names and expressions by their objects. Upstream does
 * this in `system/transaction/intent_processor.rs`.
 */
export function resolve(processor: Processor, value: Value, blobs: { bytes: number } = { bytes: 0 }): Value {
  const each = (part: Value): Value => resolve(processor, part, blobs);
  switch (value.kind) {
    case "Tuple":
      return tupleValue(value.fields.map(each));
    case "Enum":
      return enumValue(value.variant, value.fields.map(each));
    case "Array":
      return {
        kind: "Array",
        elementKind: ledgerKind(value.elementKind),
        elements: value.elements.map(each),
      };
    case "Map": {
      const entries = value.entries.map(([key, entry]) => [each(key), each(entry)] as const);
      return {
        kind: "Map",
        keyKind: ledgerKind(value.keyKind),
        valueKind: ledgerKind(value.valueKind),
        entries,
      };
    }
    case "Address":
      return { kind: "Reference", value: value.value };
    case "NamedAddress":
      return { kind: "Reference", value: processor.addresses.get(value.value) };
    case "Bucket":
      return own(processor.buckets.take(value.value));
    case "Proof":
      return own(processor.proofs.take(value.value));
    case "AddressReservation":
      return own(processor.reservations.take(value.value));
    case "Expression": {
      const { frame, worktop } = processor;
      const nodes =
        value.value === "ENTIRE_WORKTOP"
          ? worktop.drain()
          : call(frame, frame.authZone(), AUTH_ZONE.calls.drain, {});
      return { kind: "Array", elementKind: "Own", elements: nodes.map(own) };
    }
    case "Blob": {
      const blob =
        processor.blobs?.get(value.value) ??
        fail("BlobNotFound", `no blob with the hash ${value.value} was given`);
      checkLimit("TotalBlobSizeLimitExceeded", (blobs.bytes += blob.length));
      return { kind: "Bytes", value: blob };
    }
    default:
      return value;
  }
}
