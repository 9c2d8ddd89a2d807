import type { Decimal } from "decimal.js";
import * as codec from "../../sbor/codec.js";
import type { Type as LedgerType } from "../../sbor/type.js";
import * as known from "../../sbor/wellKnownTypes.js";
import type { Amount } from "../../values/amount.js";
import { checkedType, type DeclaredType, struct } from "./declared.js";
import type { Bucket, Collection, Proof, Store, Vault } from "./objects.js";

declare const seen: unique symbol;

/** A type on the ledger. Code receives its values as `Out`, and may give them as `In`. */
export interface Type<Out = unknown, In = Out> {
  /** Exists only in the type, for the compiler. */
  readonly [seen]: { readonly output: Out; readonly input: In };
}

/** What code receives for a type. */
export type Output<T extends Type> = T[typeof seen]["output"];
/** What code may give for a type. */
export type Input<T extends Type> = T[typeof seen]["input"];
/** Types by name. Their order is their order on the ledger. */
export type Fields = Readonly<Record<string, Type>>;
/** What code receives for named types. */
export type Outputs<F extends Fields> = { -readonly [Name in keyof F]: Output<F[Name]> };
/** What code may give for named types. */
export type Inputs<F extends Fields> = { readonly [Name in keyof F]: Input<F[Name]> };

/** Keys must be primitives, since JavaScript compares only those by value. */
type Key = Type<string | number | bigint | boolean, unknown>;

interface Types {
  /** True or false. */
  readonly bool: Type<boolean>;
  /** Text. */
  readonly string: Type<string>;
  /** A byte string, which is `Bytes` in a manifest. */
  readonly bytes: Type<Uint8Array, Readonly<Uint8Array>>;
  /** An integer from 0 to 255. */
  readonly u8: Type<number>;
  /** An integer from 0 to 65535. */
  readonly u16: Type<number>;
  /** An integer from 0 to 2^32 - 1. */
  readonly u32: Type<number>;
  /** An integer from 0 to 2^64 - 1, which code receives as a `bigint`. */
  readonly u64: Type<bigint, bigint | number>;
  /** An integer from 0 to 2^128 - 1, which code receives as a `bigint`. */
  readonly u128: Type<bigint, bigint | number>;
  /** An integer from -128 to 127. */
  readonly i8: Type<number>;
  /** An integer from -32768 to 32767. */
  readonly i16: Type<number>;
  /** An integer from -2^31 to 2^31 - 1. */
  readonly i32: Type<number>;
  /** An integer from -2^63 to 2^63 - 1, which code receives as a `bigint`. */
  readonly i64: Type<bigint, bigint | number>;
  /** An integer from -2^127 to 2^127 - 1, which code receives as a `bigint`. */
  readonly i128: Type<bigint, bigint | number>;
  /**
   * A number with 18 decimal places. A decimal.js value with more is cut toward zero, as in Scrypto's
   * division.
   */
  readonly decimal: Type<Decimal, Amount>;
  /** A number with 36 decimal places. */
  readonly preciseDecimal: Type<Decimal, Amount>;
  /** The address of any global entity. */
  readonly address: Type<string>;
  /** The address of a component, which includes accounts and pools. */
  readonly component: Type<string>;
  /** The address of a resource. */
  readonly resource: Type<string>;
  /** The address of a package. */
  readonly package: Type<string>;
  /** The id of a non-fungible, such as `#1#` or `<name>`. A number `n` stands for `#n#`. */
  readonly localId: Type<string, string | number>;
  /** A resource and an id: `resource_…:#1#`. */
  readonly globalId: Type<string>;
  /** A bucket. It can be a parameter or a result, but cannot be stored. */
  readonly bucket: Type<Bucket>;
  /** A proof. It can be a parameter or a result, but cannot be stored. */
  readonly proof: Type<Proof>;
  /**
   * A vault in the state. Giving a bucket makes a new vault with its contents, and giving a resource's
   * address makes an empty one.
   */
  readonly vault: Type<Vault, Vault | Bucket | string>;
  /** A list of values of one type, which is an `Array` in a manifest. */
  list<T extends Type>(element: T): Type<Output<T>[], readonly Input<T>[]>;
  /** A set that keeps its order. In a manifest it is an `Array` without repeats. */
  set<T extends Key>(element: T): Type<Set<Output<T>>, ReadonlySet<Input<T>> | readonly Input<T>[]>;
  /** A map that is read whole, and keeps its order. */
  map<K extends Key, V extends Type>(
    key: K,
    value: V,
  ): Type<
    Map<Output<K>, Output<V>>,
    ReadonlyMap<Input<K>, Input<V>> | readonly (readonly [Input<K>, Input<V>])[]
  >;
  /** A fixed number of values by position, which is a `Tuple` in a manifest. */
  tuple<T extends [Type, ...Type[]]>(
    ...elements: T
  ): Type<{ [Index in keyof T]: Output<T[Index]> }, { readonly [Index in keyof T]: Input<T[Index]> }>;
  /** Values by name, which are a `Tuple` in a manifest. `name` is the type's name in the schema. */
  record<F extends Fields>(fields: F, name?: string): Type<Outputs<F>, Inputs<F>>;
  /** `Some(value)` or `None` in a manifest, and the value or `undefined` in code. */
  optional<T extends Type>(value: T): Type<Output<T> | undefined, Input<T> | undefined>;
  /** An enum without fields, as the name of its variant. */
  choice<const Name extends string>(variants: readonly Name[], name?: string): Type<Name>;
  /** An enum whose values are `{ kind, ...fields }`. */
  enum<V extends Readonly<Record<string, Fields>>>(
    variants: V,
    name?: string,
  ): Type<
    { [Kind in keyof V]: { readonly kind: Kind } & Outputs<V[Kind]> }[keyof V],
    { [Kind in keyof V]: { readonly kind: Kind } & Inputs<V[Kind]> }[keyof V]
  >;
  /** A key-value store in the state. Giving a list of entries, such as `[]`, makes a new one. */
  store<K extends Type, V extends Type>(
    key: K,
    value: V,
  ): Type<
    Store<Input<K>, Output<V>, Input<V>>,
    Store<Input<K>, Output<V>, Input<V>> | readonly (readonly [Input<K>, Input<V>])[]
  >;
  /** The address of a non-fungible resource whose data is this record. */
  collection<T extends Type<object, object>>(
    data: T,
  ): Type<
    Collection<Output<T>, Input<T>>,
    { readonly kind: "Collection"; readonly resource: string } | string
  >;
}

function part(type: unknown): DeclaredType {
  return checkedType(type, "An argument of t");
}

function keyPart(type: unknown): DeclaredType {
  const key = part(type);
  const isChoice = key.kind === "Enum" && !key.isTagged && key.name !== "Option";
  const isObject =
    ["Decimal", "PreciseDecimal", "Array", "Map", "Tuple", "Enum", "Own"].includes(key.kind) || key.data;
  if (isObject && !isChoice && key !== known.globalId.type)
    throw new TypeError(
      "A set or a map needs keys that are strings, integers or booleans. t.store takes any key.",
    );
  return key;
}

function optional(type: unknown): DeclaredType {
  const some = part(type);
  if (some.name === "Option") throw new TypeError("An optional cannot hold an optional directly.");
  return codec.option({ ...codec.any, type: some }).type;
}

function tagged(variants: Readonly<Record<string, object>>, name: string = "Enum"): DeclaredType {
  const all = Object.entries(variants).map(([kind, fields], number) => {
    if ("kind" in fields) throw new TypeError(`The variant ${kind} cannot have a field named "kind".`);
    return [number, struct(kind, fields)] as const;
  });
  return { kind: "Enum", name, variants: new Map(all), isTagged: true };
}

const LEAVES = {
  bool: codec.bool,
  string: codec.string,
  bytes: codec.bytes,
  u8: codec.u8,
  u16: codec.u16,
  u32: codec.u32,
  u64: codec.u64,
  u128: codec.u128,
  i8: codec.i8,
  i16: codec.i16,
  i32: codec.i32,
  i64: codec.i64,
  i128: codec.i128,
  decimal: codec.decimal,
  preciseDecimal: codec.preciseDecimal,
  address: known.globalAddress,
  component: known.componentAddress,
  resource: known.resourceAddress,
  package: known.packageAddress,
  localId: codec.localId,
  globalId: known.globalId,
  bucket: known.bucket,
  proof: known.proof,
  vault: known.vault,
};

const COMPOUNDS: Record<Exclude<keyof Types, keyof typeof LEAVES>, (...parts: never[]) => DeclaredType> = {
  list: (element: unknown) => ({ kind: "Array", element: part(element), isList: true }),
  set: (element: unknown) => ({ kind: "Array", element: keyPart(element), distinct: true }),
  map: (key: unknown, value: unknown) => ({ kind: "Map", key: keyPart(key), value: part(value) }),
  tuple: (...elements: unknown[]) => ({ kind: "Tuple", fields: elements.map(part) }),
  record: (fields: object, name?: string) => struct(name, fields),
  optional,
  choice: (variants: string[], name: string = "Choice"): LedgerType => codec.choice(name, variants).type,
  enum: tagged,
  store: (key: unknown, value: unknown) => ({
    ...known.keyValueStore.type,
    entries: { key: part(key), value: part(value) },
  }),
  collection: (data: unknown) => ({ ...known.resourceAddress.type, data: part(data) }),
};

/** The types of state, parameters, returns and events. */
export const t: Types = Object.freeze({
  ...Object.fromEntries(Object.entries(LEAVES).map(([name, { type }]) => [name, type])),
  ...COMPOUNDS,
}) as unknown as Types;
