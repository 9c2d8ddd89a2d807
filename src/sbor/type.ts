import type { EntityClass, NodeId } from "../values/entity.js";
import type { IntegerKind } from "./value.js";

/** The type of a ledger value. Types refer to each other directly, so the graph may have cycles. */
export type Type = { readonly name?: string } & (
  | { readonly kind: "Any" | "Bool" | "Decimal" | "PreciseDecimal" | "NonFungibleLocalId" }
  | { readonly kind: IntegerKind | "String"; readonly bounds?: Bounds }
  | ({ readonly kind: "Array"; readonly element: Type } & Collection)
  | ({ readonly kind: "Map"; readonly key: Type; readonly value: Type } & Collection)
  | ({ readonly kind: "Tuple" } & Fields)
  | { readonly kind: "Enum"; readonly variants: ReadonlyMap<number, Fields> }
  | { readonly kind: "Reference" | "Own"; readonly rule?: NodeRule }
);

interface Collection {
  readonly bounds?: Bounds;
  /**
   * Decoding refuses a repeated element or key. Only a codec sets this, since a stored schema cannot say it.
   */
  readonly distinct?: true;
}

/** A tuple, or one variant of an enum. */
export interface Fields {
  readonly name?: string;
  readonly fields: readonly Type[];
  readonly fieldNames?: readonly string[];
}

/** Inclusive limits on an integer's value, or on the length of a string, an array or a map. */
export interface Bounds {
  readonly min?: bigint;
  readonly max?: bigint;
}

// Both lists are in the order of their discriminators in a stored schema. See
// `radix-common/data/scrypto/custom_schema.rs`.
export const REFERENCE_RULES = [
  "Global",
  "GlobalPackage",
  "GlobalComponent",
  "GlobalResourceManager",
  "GlobalTyped",
  "Internal",
  "InternalTyped",
] as const;
export const OWN_RULES = [
  "Bucket",
  "Proof",
  "Vault",
  "KeyValueStore",
  "GlobalAddressReservation",
  "TypedObject",
] as const;

/** What a `Reference` or an `Own` must point at. */
export interface NodeRule {
  readonly is: (typeof REFERENCE_RULES)[number] | (typeof OWN_RULES)[number];
  /** Only the typed rules have these. If `package` is absent, it is the one that declares the type. */
  readonly blueprint?: string;
  readonly package?: NodeId;
}

const GLOBAL: readonly EntityClass[] = ["component", "resource", "package"];

/** The kinds of entity that an address of each rule may belong to. */
export const RULE_CLASSES: Readonly<Partial<Record<NodeRule["is"], readonly EntityClass[]>>> = {
  Global: GLOBAL,
  GlobalTyped: GLOBAL,
  GlobalPackage: ["package"],
  GlobalComponent: ["component"],
  GlobalResourceManager: ["resource"],
  Internal: ["internal"],
  InternalTyped: ["internal"],
};

const RULE_NOUNS: Readonly<Record<NodeRule["is"], string>> = {
  Global: "global address",
  GlobalPackage: "package address",
  GlobalComponent: "component address",
  GlobalResourceManager: "resource address",
  GlobalTyped: "address",
  Internal: "internal address",
  InternalTyped: "internal address",
  Bucket: "bucket",
  Proof: "proof",
  Vault: "vault",
  KeyValueStore: "key-value store",
  GlobalAddressReservation: "address reservation",
  TypedObject: "object",
};

/** The types that stand directly inside one. */
function partsOf(type: Type): readonly Type[] {
  if (type.kind === "Array") return [type.element];
  if (type.kind === "Map") return [type.key, type.value];
  if (type.kind === "Enum") return [...type.variants.values()].flatMap(({ fields }) => fields);
  return type.kind === "Tuple" ? type.fields : [];
}

/** Returns these types and all that are inside them at any depth, each once. */
export function typesIn(roots: Type | readonly Type[]): Type[] {
  const types = new Set("kind" in roots ? [roots] : roots);
  // The set grows as it is walked.
  for (const type of types) for (const part of partsOf(type)) types.add(part);
  return [...types];
}

/** A noun for messages: "Decimal", "resource address", "AccessRule". */
export function describeType(type: Type): string {
  if (type.kind === "Reference" || type.kind === "Own") {
    if (!type.rule) return type.kind === "Own" ? "owned object" : "address";
    return [type.rule.blueprint, RULE_NOUNS[type.rule.is]].filter(Boolean).join(" ");
  }
  if (type.kind === "Array" && type.element.kind === "U8") return type.name ?? "Bytes";
  return type.name ?? type.kind;
}
