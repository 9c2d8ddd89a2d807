import { type Codec, DuplicateKey } from "../../../../sbor/codec.js";
import { validate } from "../../../../sbor/validate.js";
import type { Value, ValueKind } from "../../../../sbor/value.js";

function ledgerKind(kind: ValueKind): ValueKind {
  return kind === "Address" ? "Reference" : kind;
}

function onLedger(value: Value): Value {
  if (value.kind === "Address") return { kind: "Reference", value: value.value };
  if ("fields" in value) return { ...value, fields: value.fields.map(onLedger) };
  if (value.kind !== "Array") return value;
  return { ...value, elementKind: ledgerKind(value.elementKind), elements: value.elements.map(onLedger) };
}

/** Reads an argument that has no bucket, name or map in it. Gives nothing if it is not of the type. */
export function decodeWritten<T>(codec: Codec<T>, written: Value): T | undefined {
  const value = onLedger(written);
  try {
    return validate(value, codec.type, () => true) === undefined ? codec.decode(value) : undefined;
  } catch (error) {
    if (error instanceof DuplicateKey) return undefined;
    throw error;
  }
}
