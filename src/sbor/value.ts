import type { NodeId } from "../values/entity.js";
import type { LocalId } from "../values/nonFungibleId.js";

/** The kinds are in the order of their kind bytes, 2 to 11. */
export const INTEGER_KINDS = ["I8", "I16", "I32", "I64", "I128", "U8", "U16", "U32", "U64", "U128"] as const;

export type IntegerKind = (typeof INTEGER_KINDS)[number];

export interface IntegerFacts {
  readonly bytes: number;
  readonly min: bigint;
  readonly max: bigint;
}

function integerFacts(kind: IntegerKind): IntegerFacts {
  const bits = Number(kind.slice(1));
  const min = kind.startsWith("I") ? -(1n << BigInt(bits - 1)) : 0n;
  return { bytes: bits / 8, min, max: min + (1n << BigInt(bits)) - 1n };
}

export const INTEGERS = Object.fromEntries(
  INTEGER_KINDS.map((kind) => [kind, integerFacts(kind)]),
) as Readonly<Record<IntegerKind, IntegerFacts>>;

export const EXPRESSIONS = ["ENTIRE_WORKTOP", "ENTIRE_AUTH_ZONE"] as const;

export type Expression = (typeof EXPRESSIONS)[number];

interface Leaf<Kind extends string, T> {
  readonly kind: Kind;
  readonly value: T;
}

export interface TupleValue {
  readonly kind: "Tuple";
  readonly fields: readonly Value[];
}

export interface EnumValue {
  readonly kind: "Enum";
  readonly variant: number;
  readonly fields: readonly Value[];
}

/** An array of `U8` is never an `ArrayValue`, but `Bytes`. `arrayValue` chooses between the two. */
export interface ArrayValue {
  readonly kind: "Array";
  readonly elementKind: ValueKind;
  readonly elements: readonly Value[];
}

export interface MapValue {
  readonly kind: "Map";
  readonly keyKind: ValueKind;
  readonly valueKind: ValueKind;
  readonly entries: readonly (readonly [Value, Value])[];
}

/** An immutable SBOR value of either flavour. */
export type Value =
  | Leaf<"Bool", boolean>
  | Leaf<IntegerKind, bigint>
  | Leaf<"String", string>
  | Leaf<"Bytes", Uint8Array>
  | Leaf<"Decimal" | "PreciseDecimal", bigint>
  | Leaf<"NonFungibleLocalId", LocalId>
  | TupleValue
  | EnumValue
  | ArrayValue
  | MapValue
  // Only on the ledger:
  | Leaf<"Reference" | "Own", NodeId>
  // Only in a manifest. Names are numbered in order of creation, and a blob is its hash in hex.
  | Leaf<"Address", NodeId>
  | Leaf<"NamedAddress" | "Bucket" | "Proof" | "AddressReservation", number>
  | Leaf<"Expression", Expression>
  | Leaf<"Blob", string>;

/** What the encoding tells apart: there, bytes are an `Array` and a named address is an `Address`. */
export type ValueKind = Exclude<Value["kind"], "Bytes" | "NamedAddress">;

export function kindOf({ kind }: Value): ValueKind {
  return kind === "Bytes" ? "Array" : kind === "NamedAddress" ? "Address" : kind;
}

export function isIntegerKind(kind: string): kind is IntegerKind {
  return Object.hasOwn(INTEGERS, kind);
}

export function tupleValue(fields: readonly Value[]): TupleValue {
  return { kind: "Tuple", fields };
}

export function enumValue(variant: number, fields: readonly Value[] = []): EnumValue {
  return { kind: "Enum", variant, fields };
}

export function arrayValue(elementKind: ValueKind, elements: readonly Value[]): Value {
  if (elementKind !== "U8") return { kind: "Array", elementKind, elements };
  return {
    kind: "Bytes",
    value: Uint8Array.from(elements, (byte) => (byte.kind === "U8" ? Number(byte.value) : 0)),
  };
}

export const UNIT: TupleValue = tupleValue([]);

/** Visits every value that has no children, in the order of the encoding. */
export function forEachLeaf(value: Value, visit: (leaf: Value) => void): void {
  switch (value.kind) {
    case "Tuple":
    case "Enum":
      for (const field of value.fields) forEachLeaf(field, visit);
      return;
    case "Array":
      for (const element of value.elements) forEachLeaf(element, visit);
      return;
    case "Map":
      for (const [key, entry] of value.entries) {
        forEachLeaf(key, visit);
        forEachLeaf(entry, visit);
      }
      return;
    default:
      visit(value);
  }
}
