import { utf8Length } from "../values/bytes.js";
import { NODE_ID_LENGTH } from "../values/entity.js";
import { idTypeOf, type LocalId } from "../values/nonFungibleId.js";
import { DECIMAL_BYTES } from "./flavour.js";
import { INTEGERS, type Value } from "./value.js";

/** The length of the value's payload, without encoding it. */
export function encodedSize(value: Value): number {
  return 2 + bodySize(value);
}

const NO_CHILDREN: readonly Value[] = [];

function childrenOf(value: Value): readonly Value[] {
  switch (value.kind) {
    case "Tuple":
    case "Enum":
      return value.fields;
    case "Array":
      return value.elements;
    case "Map":
      return value.entries.flat();
    default:
      return NO_CHILDREN;
  }
}

/** A value without children has depth 1. */
export function depthOf(value: Value): number {
  let deepest = 0;
  for (const child of childrenOf(value)) deepest = Math.max(deepest, depthOf(child));
  return 1 + deepest;
}

/** Counts the value and all those inside it. A byte string counts as one. */
export function countValues(value: Value): number {
  let count = 1;
  for (const child of childrenOf(value)) count += countValues(child);
  return count;
}

function withLength(count: number, size: number = count): number {
  return (count < 0x80 ? 1 : count < 0x4000 ? 2 : count < 0x200000 ? 3 : 4) + size;
}

function listSize(values: readonly Value[], overhead: number): number {
  let size = 0;
  for (const value of values) size += overhead + bodySize(value);
  return withLength(values.length, size);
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

const SIZES: ReadonlyMap<string, number> = new Map([
  ...Object.entries(FIXED_SIZES),
  ...Object.entries(INTEGERS).map(([kind, { bytes }]) => [kind, bytes] as const),
]);

function bodySize(value: Value): number {
  switch (value.kind) {
    case "String":
      return withLength(utf8Length(value.value));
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
    case "Map": {
      let size = 0;
      for (const [key, entry] of value.entries) size += bodySize(key) + bodySize(entry);
      return 2 + withLength(value.entries.length, size);
    }
    default:
      return SIZES.get(value.kind) ?? 0;
  }
}
