import { isAscii, utf8 } from "../values/bytes.js";
import { NODE_ID_LENGTH } from "../values/entity.js";
import { idTypeOf, type LocalId } from "../values/nonFungibleId.js";
import { DECIMAL_BYTES } from "./flavour.js";
import { INTEGERS, type Value } from "./value.js";

/** The length of the value's payload, without encoding it. */
export function encodedSize(value: Value): number {
  return 2 + bodySize(value);
}

/** A value without children has depth 1. */
export function depthOf(value: Value): number {
  const children =
    "fields" in value
      ? value.fields
      : "elements" in value
        ? value.elements
        : "entries" in value
          ? value.entries.flat()
          : [];
  return 1 + children.reduce((deepest, child) => Math.max(deepest, depthOf(child)), 0);
}

/** Counts the value and all those inside it. A byte string counts as one. */
export function countValues(value: Value): number {
  if ("entries" in value)
    return value.entries.reduce((sum, [key, entry]) => sum + countValues(key) + countValues(entry), 1);
  const children = "fields" in value ? value.fields : "elements" in value ? value.elements : [];
  return children.reduce((sum, child) => sum + countValues(child), 1);
}

function withLength(count: number, size: number = count): number {
  return (count < 0x80 ? 1 : count < 0x4000 ? 2 : count < 0x200000 ? 3 : 4) + size;
}

function listSize(values: readonly Value[], overhead: number): number {
  return withLength(
    values.length,
    values.reduce((sum, value) => sum + overhead + bodySize(value), 0),
  );
}

function localIdSize(id: LocalId): number {
  const length = id.length - 2;
  return 1 + { String: 1 + length, Integer: 8, Bytes: 1 + length / 2, RUID: 32 }[idTypeOf(id)];
}

const FIXED_SIZES = {
  ...DECIMAL_BYTES,
  Bool: 1,
  Expression: 1,
  Reference: NODE_ID_LENGTH,
  Own: NODE_ID_LENGTH,
  Address: 1 + NODE_ID_LENGTH,
  NamedAddress: 5,
  Bucket: 4,
  Proof: 4,
  AddressReservation: 4,
  Blob: 32,
} as const;

const SIZES: Readonly<Record<string, number>> = {
  ...FIXED_SIZES,
  ...Object.fromEntries(Object.entries(INTEGERS).map(([kind, { bytes }]) => [kind, bytes])),
};

function bodySize(value: Value): number {
  switch (value.kind) {
    case "String":
      return withLength(isAscii(value.value) ? value.value.length : utf8(value.value).length);
    case "Bytes":
      return 1 + withLength(value.value.length);
    case "NonFungibleLocalId":
      return localIdSize(value.value);
    case "Tuple":
      return listSize(value.fields, 1);
    case "Enum":
      return 1 + listSize(value.fields, 1);
    case "Array":
      return 1 + listSize(value.elements, 0);
    case "Map":
      return (
        2 +
        withLength(
          value.entries.length,
          value.entries.reduce((sum, [key, entry]) => sum + bodySize(key) + bodySize(entry), 0),
        )
      );
    default:
      return SIZES[value.kind] ?? 0;
  }
}
