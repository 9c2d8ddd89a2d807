import type { NodeId } from "../values/entity.js";
import type { LocalId } from "../values/nonFungibleId.js";
import type { Fields, NodeRule, Type } from "./type.js";
import {
  arrayValue,
  enumValue,
  type IntegerKind,
  tupleValue,
  UNIT,
  type Value,
  type ValueKind,
} from "./value.js";

/**
 * One declaration of a type for the ledger and for TypeScript. Import this module as `t`.
 * `decode` is for values that have passed `validate` against `type`.
 */
export interface Codec<T> {
  readonly type: Type;
  encode(data: T): Value;
  decode(value: Value): T;
}

/** A plain `T` that also tells the compiler what it stands for, so that the builder can type its arguments. */
export type Tagged<T, Tag extends string> = T & { readonly [Key in Tag]?: never };

export type Infer<C> = C extends Codec<infer T> ? T : never;
export type Shape = Readonly<Record<string, Codec<unknown>>>;
export type InferShape<S extends Shape> = { readonly [Name in keyof S]: Infer<S[Name]> };
export type InferVariants<V extends Readonly<Record<string, Shape>>> = {
  [Name in keyof V]: { readonly kind: Name } & InferShape<V[Name]>;
}[keyof V];

/** A schema cannot say that keys are distinct, so this is the one way in which a valid value fails to decode. */
export class DuplicateKey extends Error {}

function as<Kind extends Value["kind"]>(
  kind: Kind,
  value: Value | undefined,
): Value & { readonly kind: Kind } {
  if (value?.kind !== kind) throw new TypeError(`expected ${kind}, found ${value?.kind}`);
  return value as Value & { readonly kind: Kind };
}

function leaf<T>(type: Type, kind: Value["kind"] = type.kind as ValueKind): Codec<T> {
  return {
    type,
    encode: (value) => ({ kind, value }) as Value,
    decode: (value) => (as(kind, value) as { readonly value: unknown }).value as T,
  };
}

/** The same ledger type, seen as other data in TypeScript. */
export function convert<From, To>(
  codec: Codec<From>,
  to: (data: From) => To,
  from: (data: To) => From,
): Codec<To> {
  return {
    type: codec.type,
    encode: (data) => codec.encode(from(data)),
    decode: (value) => to(codec.decode(value)),
  };
}

export function named<T>(name: string, codec: Codec<T>): Codec<T> {
  return { ...codec, type: { ...codec.type, name } };
}

export function integer(kind: IntegerKind): Codec<bigint> {
  return leaf({ kind });
}

function smallInteger(kind: IntegerKind): Codec<number> {
  return convert(integer(kind), Number, BigInt);
}

export const any: Codec<Value> = {
  type: { kind: "Any" },
  encode: (value) => value,
  decode: (value) => value,
};
export const bool: Codec<boolean> = leaf({ kind: "Bool" });
export const string: Codec<string> = leaf({ kind: "String" });
export const i8: Codec<number> = smallInteger("I8");
export const i16: Codec<number> = smallInteger("I16");
export const i32: Codec<number> = smallInteger("I32");
export const i64: Codec<bigint> = integer("I64");
export const i128: Codec<bigint> = integer("I128");
export const u8: Codec<number> = smallInteger("U8");
export const u16: Codec<number> = smallInteger("U16");
export const u32: Codec<number> = smallInteger("U32");
export const u64: Codec<bigint> = integer("U64");
export const u128: Codec<bigint> = integer("U128");
export const decimal: Codec<Tagged<bigint, "isAmount">> = leaf({ kind: "Decimal" });
export const preciseDecimal: Codec<bigint> = leaf({ kind: "PreciseDecimal" });
export const localId: Codec<LocalId> = leaf({ kind: "NonFungibleLocalId" });
export const bytes: Codec<Uint8Array> = leaf({ kind: "Array", element: u8.type }, "Bytes");
export const unit: Codec<undefined> = {
  type: { kind: "Tuple", fields: [] },
  encode: () => UNIT,
  decode: () => undefined,
};

export function fixedBytes(length: number): Codec<Uint8Array> {
  return leaf(
    { kind: "Array", element: u8.type, bounds: { min: BigInt(length), max: BigInt(length) } },
    "Bytes",
  );
}

export type Reference = Tagged<NodeId, "isAddress">;

export function reference(name?: string, rule?: NodeRule): Codec<Reference> {
  return leaf({ kind: "Reference", name, rule });
}

export function own(name?: string, rule?: NodeRule): Codec<NodeId> {
  return leaf({ kind: "Own", name, rule });
}

/** Declares a type that contains itself. Its kind is given first, since the type does not exist yet. */
export function recursive<T>(kind: "Enum" | "Tuple", define: (self: Codec<T>) => Codec<T>): Codec<T> {
  const self = { type: { kind } } as Codec<T>;
  const { type, encode, decode } = define({
    type: self.type,
    encode: (data) => self.encode(data),
    decode: (value) => self.decode(value),
  });
  Object.assign(self.type, type);
  return Object.assign(self, { encode, decode });
}

function elementKind({ type }: Codec<unknown>): ValueKind {
  if (type.kind === "Any") throw new TypeError("the items of an array or a map need one kind");
  return type.kind;
}

export function array<T>(element: Codec<T>): Codec<readonly T[]> {
  const kind = elementKind(element);
  return {
    type: { kind: "Array", element: element.type },
    encode: (items) =>
      arrayValue(
        kind,
        items.map((item) => element.encode(item)),
      ),
    decode: (value) =>
      value.kind === "Bytes"
        ? Array.from(value.value, (byte) => element.decode(u8.encode(byte)))
        : as("Array", value).elements.map((item) => element.decode(item)),
  };
}

function distinct<C extends { readonly size: number }>(collection: C, count: number): C {
  if (collection.size !== count) throw new DuplicateKey();
  return collection;
}

/** Keeps its order. Elements are compared as JavaScript does, so they should be primitives. */
export function set<T>(element: Codec<T>): Codec<ReadonlySet<T>> {
  return convert<readonly T[], ReadonlySet<T>>(
    { ...array(element), type: { kind: "Array", element: element.type, distinct: true } },
    (items) => distinct(new Set(items), items.length),
    (items) => [...items],
  );
}

/** Keeps its order. Keys are compared as JavaScript does, so they should be primitives. */
export function map<K, V>(key: Codec<K>, value: Codec<V>): Codec<ReadonlyMap<K, V>> {
  const [keyKind, valueKind] = [elementKind(key), elementKind(value)];
  return {
    type: { kind: "Map", key: key.type, value: value.type, distinct: true },
    encode: (data) => {
      const entries = [...data].map(([k, v]) => [key.encode(k), value.encode(v)] as const);
      return { kind: "Map", keyKind, valueKind, entries };
    },
    decode: (encoded) => {
      const { entries } = as("Map", encoded);
      const data = new Map<K, V>();
      for (const [k, v] of entries) data.set(key.decode(k), value.decode(v));
      return distinct(data, entries.length);
    },
  };
}

interface FieldsCodec {
  readonly type: Fields;
  encode(data: object): Value[];
  decode(values: readonly Value[], into: Record<string, unknown>): unknown;
}

function fieldsCodec(name: string | undefined, shape: Shape): FieldsCodec {
  const members = Object.entries(shape).map(([key, codec], index) => ({ key, codec, index }));
  return {
    type: { name, fields: members.map(({ codec }) => codec.type), fieldNames: Object.keys(shape) },
    encode: (data) => members.map(({ key, codec }) => codec.encode((data as Record<string, unknown>)[key])),
    decode: (values, into) => {
      for (const { key, codec, index } of members) into[key] = codec.decode(values[index] ?? UNIT);
      return into;
    },
  };
}

export function struct<S extends Shape>(name: string | undefined, shape: S): Codec<InferShape<S>> {
  const fields = fieldsCodec(name, shape);
  return {
    type: { kind: "Tuple", ...fields.type },
    encode: (data) => tupleValue(fields.encode(data)),
    decode: (value) => fields.decode(as("Tuple", value).fields, {}) as InferShape<S>,
  };
}

export function tuple<C extends readonly Codec<unknown>[]>(
  ...codecs: C
): Codec<{ readonly [Index in keyof C]: Infer<C[Index]> }> {
  type Data = { readonly [Index in keyof C]: Infer<C[Index]> };
  return {
    type: { kind: "Tuple", fields: codecs.map(({ type }) => type) },
    encode: (data) => tupleValue(codecs.map((codec, index) => codec.encode(data[index]))),
    decode: (value) => as("Tuple", value).fields.map((field, index) => codecs[index]?.decode(field)) as Data,
  };
}

/** An enum whose variants are `{ kind, ...fields }`. They count from 0 unless `numbers` says otherwise. */
export function union<V extends Readonly<Record<string, Shape>>>(
  name: string,
  variants: V,
  numbers: Partial<Record<keyof V, number>> = {},
): Codec<InferVariants<V>> {
  const all = Object.entries(variants).map(([kind, shape], index) => ({
    kind,
    number: numbers[kind] ?? index,
    fields: fieldsCodec(kind, shape),
  }));
  const byKey = new Map<unknown, (typeof all)[number]>(
    all.flatMap((v) => [
      [v.kind, v],
      [v.number, v],
    ]),
  );
  const find = (key: unknown): (typeof all)[number] => {
    const variant = byKey.get(key);
    if (!variant) throw new TypeError(`${name} has no variant ${String(key)}`);
    return variant;
  };
  return {
    type: { kind: "Enum", name, variants: new Map(all.map(({ number, fields }) => [number, fields.type])) },
    encode: (data) => {
      const { number, fields } = find(data.kind);
      return enumValue(number, fields.encode(data));
    },
    decode: (value) => {
      const { variant, fields: values } = as("Enum", value);
      const { kind, fields } = find(variant);
      return fields.decode(values, { kind }) as InferVariants<V>;
    },
  };
}

/** An enum without fields, as the name of its variant. */
export function choice<const Name extends string>(
  name: string,
  names: readonly Name[],
  first: number = 0,
): Codec<Name> {
  return {
    type: {
      kind: "Enum",
      name,
      variants: new Map(names.map((n, i) => [first + i, { name: n, fields: [] }])),
    },
    encode: (data) => enumValue(first + names.indexOf(data)),
    decode: (value) => names[as("Enum", value).variant - first] as Name,
  };
}

/** `undefined` is `None`, so an option cannot hold an option or `unit` directly. */
export function option<T>(some: Codec<T>): Codec<T | undefined> {
  const variants = new Map<number, Fields>([
    [0, { name: "None", fields: [] }],
    [1, { name: "Some", fields: [some.type] }],
  ]);
  return {
    type: { kind: "Enum", name: "Option", variants },
    encode: (data) => (data === undefined ? enumValue(0) : enumValue(1, [some.encode(data)])),
    decode: (value) => {
      const [field] = as("Enum", value).fields;
      return field && some.decode(field);
    },
  };
}
