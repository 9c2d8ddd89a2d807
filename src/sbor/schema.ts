import type { Parsed } from "../values/parsed.js";
import * as t from "./codec.js";
import { type Bounds, type Fields, type NodeRule, OWN_RULES, REFERENCE_RULES, type Type } from "./type.js";
import { validate } from "./validate.js";
import { INTEGER_KINDS, type IntegerKind, type Value } from "./value.js";
import { packageAddress, WELL_KNOWN_TYPES } from "./wellKnownTypes.js";

// A schema as it is stored: three parallel lists, in which types refer to each other by `localTypeId`.

export const localTypeId = t.union("LocalTypeId", {
  WellKnown: { id: t.u8 },
  SchemaLocalIndex: { index: t.u64 },
});

export type LocalTypeId = t.Infer<typeof localTypeId>;

function forEachName<Name extends string, T>(
  names: readonly Name[],
  make: (name: Name) => T,
): Record<Name, T> {
  return Object.fromEntries(names.map((name) => [name, make(name)])) as Record<Name, T>;
}

export const typeKind = t.union("TypeKind", {
  ...forEachName(["Any", "Bool", ...INTEGER_KINDS, "String"] as const, () => ({})),
  Array: { element_type: localTypeId },
  Tuple: { field_types: t.array(localTypeId) },
  Enum: { variants: t.map(t.u8, t.array(localTypeId)) },
  Map: { key_type: localTypeId, value_type: localTypeId },
  Custom: {
    custom: t.choice("ScryptoCustomTypeKind", [
      "Reference",
      "Own",
      "Decimal",
      "PreciseDecimal",
      "NonFungibleLocalId",
    ]),
  },
});

export interface TypeMetadata {
  readonly type_name: string | undefined;
  readonly child_names:
    | { readonly kind: "NamedFields"; readonly names: readonly string[] }
    | { readonly kind: "EnumVariants"; readonly variants: ReadonlyMap<number, TypeMetadata> }
    | undefined;
}

const typeMetadata = t.recursive<TypeMetadata>("Tuple", (self) =>
  t.struct("TypeMetadata", {
    type_name: t.option(t.string),
    child_names: t.option(
      t.union("ChildNames", {
        NamedFields: { names: t.array(t.string) },
        EnumVariants: { variants: t.map(t.u8, self) },
      }),
    ),
  }),
);

function boundsOf(kind: IntegerKind): { bounds: t.Codec<Bounds> } {
  const limit = t.option(t.integer(kind));
  return { bounds: t.struct(undefined, { min: limit, max: limit }) as t.Codec<Bounds> };
}

function nodeRule(name: string, rules: readonly NodeRule["is"][]): { rule: t.Codec<NodeRule> } {
  const typed = { package: t.option(packageAddress), blueprint: t.string };
  const variants: Record<string, t.Shape> = Object.fromEntries(
    rules.map((is) => [`Is${is}`, is.includes("Typed") ? typed : {}]),
  );
  const rule = t.convert(
    t.union(name, variants),
    ({ kind, ...rest }) => ({ is: kind.slice(2), ...rest }) as NodeRule,
    ({ is, ...rest }) => ({ kind: `Is${is}`, ...rest }),
  );
  return { rule };
}

export const typeValidation = t.union("TypeValidation", {
  None: {},
  ...forEachName(INTEGER_KINDS, boundsOf),
  ...forEachName(["String", "Array", "Map"] as const, () => boundsOf("U32")),
  Custom: {
    custom: t.union("ScryptoCustomTypeValidation", {
      Reference: nodeRule("ReferenceValidation", REFERENCE_RULES),
      Own: nodeRule("OwnValidation", OWN_RULES),
    }),
  },
});

export const storedSchema = t.union("VersionedSchema", {
  V1: {
    schema: t.struct("SchemaV1", {
      type_kinds: t.array(typeKind),
      type_metadata: t.array(typeMetadata),
      type_validations: t.array(typeValidation),
    }),
  },
});

/** A schema in a signature or in state. It stays a value, for `readSchema`. */
export const schemaValue: t.Codec<Value> = { ...t.any, type: storedSchema.type };

export const EMPTY_SCHEMA: Value = storedSchema.encode({
  kind: "V1",
  schema: { type_kinds: [], type_metadata: [], type_validations: [] },
});

/** The schema of one struct whose fields all have well-known types. The struct is its type 0. */
export function structSchema(name: string, shape: t.Shape): Value {
  const wellKnown = ({ type }: t.Codec<unknown>): LocalTypeId => {
    for (const [id, known] of WELL_KNOWN_TYPES) if (known === type) return { kind: "WellKnown", id };
    throw new TypeError(`a field of ${name} has no well-known type`);
  };
  return storedSchema.encode({
    kind: "V1",
    schema: {
      type_kinds: [{ kind: "Tuple", field_types: Object.values(shape).map(wellKnown) }],
      type_metadata: [{ type_name: name, child_names: { kind: "NamedFields", names: Object.keys(shape) } }],
      type_validations: [{ kind: "None" }],
    },
  });
}

export type Schema = (id: LocalTypeId) => Type | undefined;

class BadSchema extends Error {}

function ensure<T>(found: T | undefined | false, otherwise: string): T {
  if (found === undefined || found === false) throw new BadSchema(otherwise);
  return found;
}

const schemas = new WeakMap<Value, Parsed<Schema>>();

/** Checks a stored schema as the network does, and links its types. */
export function readSchema(value: Value): Parsed<Schema> {
  let schema = schemas.get(value);
  if (!schema) {
    try {
      schema = { value: link(value) };
    } catch (error) {
      if (!(error instanceof BadSchema || error instanceof t.DuplicateKey)) throw error;
      schema = { problem: error.message || "an enum has the same variant twice" };
    }
    schemas.set(value, schema);
  }
  return schema;
}

function link(value: Value): Schema {
  const mismatch = validate(value, storedSchema.type, () => true);
  if (mismatch) throw new BadSchema(mismatch);
  const { type_kinds, type_metadata, type_validations } = storedSchema.decode(value).schema;
  ensure(
    type_metadata.length === type_kinds.length && type_validations.length === type_kinds.length,
    "its three lists differ in length",
  );
  // Every type exists before any is filled in, since they may refer to each other.
  const types = type_kinds.map(() => ({}) as Type);
  const schema: Schema = (id) =>
    id.kind === "WellKnown" ? WELL_KNOWN_TYPES.get(id.id) : types[Number(id.index)];
  const resolve = (id: LocalTypeId): Type => ensure(schema(id), "it refers to a type that it does not have");
  type_kinds.forEach((kind, index) => {
    const metadata = type_metadata[index] as TypeMetadata;
    const type = structure(kind, metadata, resolve);
    const limits = restriction(type_validations[index] ?? { kind: "None" }, type);
    Object.assign(types[index] as Type, type, limits, { name: identifier(metadata.type_name) });
  });
  return schema;
}

export const MAX_FIELDS = 1024;

export function isIdentifier(name: string): boolean {
  return /^[A-Za-z]\w{0,99}$/.test(name);
}

function identifier(name: string | undefined): string | undefined {
  ensure(
    name === undefined || isIdentifier(name),
    "a name in it is not an identifier of up to 100 characters",
  );
  return name;
}

function distinct(names: readonly (string | undefined)[]): void {
  ensure(new Set(names.map(identifier)).size === names.length, "a type uses the same name twice");
}

type Resolve = (id: LocalTypeId) => Type;

function fieldsOf(
  ids: readonly LocalTypeId[],
  { type_name, child_names }: TypeMetadata,
  resolve: Resolve,
): Fields {
  ensure(ids.length <= MAX_FIELDS, `a type has more than ${MAX_FIELDS} fields`);
  const fields = ids.map(resolve);
  if (!child_names) return { name: type_name, fields };
  const fieldNames = ensure(
    child_names.kind === "NamedFields" && child_names.names,
    "a tuple has variant names",
  );
  ensure(fieldNames.length === ids.length, "a type's field names do not match its fields");
  distinct(fieldNames);
  return { name: type_name, fields, fieldNames };
}

function structure(kind: t.Infer<typeof typeKind>, metadata: TypeMetadata, resolve: Resolve): Type {
  const { type_name, child_names } = metadata;
  if (kind.kind === "Tuple") return { kind: "Tuple", ...fieldsOf(kind.field_types, metadata, resolve) };
  if (kind.kind === "Enum") {
    const unnamed = "an enum and each of its variants need a name";
    const names = ensure(
      type_name !== undefined && child_names?.kind === "EnumVariants" && child_names.variants,
      unnamed,
    );
    ensure(names.size === kind.variants.size, unnamed);
    distinct([...names.values()].map((variant) => ensure(variant.type_name, unnamed)));
    const variants = [...kind.variants].map(
      ([number, ids]) => [number, fieldsOf(ids, ensure(names.get(number), unnamed), resolve)] as const,
    );
    return { kind: "Enum", variants: new Map(variants) };
  }
  ensure(!child_names, "a type without fields has field names");
  if (kind.kind === "Array") return { kind: "Array", element: resolve(kind.element_type) };
  if (kind.kind === "Map")
    return { kind: "Map", key: resolve(kind.key_type), value: resolve(kind.value_type) };
  return { kind: kind.kind === "Custom" ? kind.custom : kind.kind };
}

function restriction(
  validation: t.Infer<typeof typeValidation>,
  type: Type,
): { bounds?: Bounds; rule?: NodeRule } {
  if (validation.kind === "None") return {};
  const applied = validation.kind === "Custom" ? validation.custom : validation;
  ensure(applied.kind === type.kind, "a validation does not suit its type");
  if ("rule" in applied) return { rule: applied.rule };
  const { min, max } = applied.bounds;
  ensure(min === undefined || max === undefined || min <= max, "a minimum is above its maximum");
  return { bounds: applied.bounds };
}
