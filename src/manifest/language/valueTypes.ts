import { INTEGER_KINDS, type IntegerKind, type ValueKind } from "../../sbor/value.js";

interface ConstructorFacts {
  /** Its kind in the binary. An intent has none, and so is not a value. */
  readonly kind?: ValueKind;
  /** A use of it, for messages and help. */
  readonly example: string;
  /** Only the short forms of enums have this. They are not types. */
  readonly variant?: number;
}

/** Every name that can start a value. */
export const CONSTRUCTORS = {
  Tuple: { kind: "Tuple", example: "Tuple(1u8, true)" },
  Enum: { kind: "Enum", example: "Enum<0u8>()" },
  Array: { kind: "Array", example: 'Array<String>("a", "b")' },
  Map: { kind: "Map", example: 'Map<String, U8>("a" => 1u8)' },
  None: { kind: "Enum", example: "None", variant: 0 },
  Some: { kind: "Enum", example: "Some(1u8)", variant: 1 },
  Ok: { kind: "Enum", example: "Ok(1u8)", variant: 0 },
  Err: { kind: "Enum", example: "Err(1u8)", variant: 1 },
  Bytes: { kind: "Array", example: 'Bytes("c0de")' },
  NonFungibleGlobalId: { kind: "Tuple", example: 'NonFungibleGlobalId("resource_…:#1#")' },
  NonFungibleLocalId: { kind: "NonFungibleLocalId", example: 'NonFungibleLocalId("#1#")' },
  Address: { kind: "Address", example: 'Address("…")' },
  Decimal: { kind: "Decimal", example: 'Decimal("1.5")' },
  PreciseDecimal: { kind: "PreciseDecimal", example: 'PreciseDecimal("1.5")' },
  Expression: { kind: "Expression", example: 'Expression("ENTIRE_WORKTOP")' },
  Blob: { kind: "Blob", example: 'Blob("<hash in hex>")' },
  Bucket: { kind: "Bucket", example: 'Bucket("name")' },
  Proof: { kind: "Proof", example: 'Proof("name")' },
  AddressReservation: { kind: "AddressReservation", example: 'AddressReservation("name")' },
  NamedAddress: { kind: "Address", example: 'NamedAddress("name")' },
  NamedIntent: { example: 'NamedIntent("name")' },
  Intent: { example: 'Intent("subtxid_…")' },
} as const satisfies Record<string, ConstructorFacts>;

export type ConstructorName = keyof typeof CONSTRUCTORS;

/** A name that can stand between `<` and `>`. */
export type ValueType =
  "Bool" | IntegerKind | "String" | Exclude<ConstructorName, "None" | "Some" | "Ok" | "Err">;

const CONSTRUCTOR_NAMES = new Map(Object.keys(CONSTRUCTORS).map((name) => [name, name as ConstructorName]));

/** Returns our own copy of the name, which is faster to compare than a slice of the source. */
export function constructorNamed(name: string): ConstructorName | undefined {
  return CONSTRUCTOR_NAMES.get(name);
}

export function isConstructorName(name: string): name is ConstructorName {
  return CONSTRUCTOR_NAMES.has(name);
}

/** Each type's kind in the binary. */
export const VALUE_TYPES: ReadonlyMap<string, ValueKind | undefined> = new Map([
  ...(["Bool", ...INTEGER_KINDS, "String"] as const).map((kind) => [kind, kind] as const),
  ...Object.entries<ConstructorFacts>(CONSTRUCTORS)
    .filter(([, { variant }]) => variant === undefined)
    .map(([name, { kind }]) => [name, kind] as const),
]);
