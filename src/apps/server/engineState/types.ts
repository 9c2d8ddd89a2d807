import type { BlueprintInit } from "../../../native/packageDefinition.js";
import { encode } from "../../../sbor/encode.js";
import { SCRYPTO } from "../../../sbor/flavour.js";
import type { LocalTypeId } from "../../../sbor/schema.js";
import type { Type } from "../../../sbor/type.js";
import type { Value } from "../../../sbor/value.js";
import { SchemaWriter } from "../../../sbor/writeSchema.js";
import { PACKAGE_DEFINITION } from "../../../simulator/engine/builtInFields.js";
import type { BlueprintDefinition } from "../../../simulator/engine/definition.js";
import type { NodeInfo, TypeSource } from "../../../simulator/engine/nodeInfo.js";
import type { TypeRef } from "../../../simulator/engine/system.js";
import { hash, toHex } from "../../../values/bytes.js";
import type { NodeId } from "../../../values/entity.js";
import { notFound } from "./errors.js";
import type { View } from "./view.js";

// The engine's types refer to each other directly. A client gets ids instead, in schemas that it can fetch.

/** A blueprint's schema, and the id there of each type that it declares. */
interface BlueprintSchema {
  readonly schema: Value;
  readonly ids: ReadonlyMap<TypeRef, LocalTypeId>;
  /** The definition as it was published. A built-in blueprint has none. */
  readonly init?: BlueprintInit;
}

const schemas = new WeakMap<BlueprintDefinition, BlueprintSchema>();
const hashes = new WeakMap<Value, string>();

export function schemaHash(schema: Value): string {
  const found = hashes.get(schema) ?? toHex(hash(encode(schema, SCRYPTO)));
  hashes.set(schema, found);
  return found;
}

export function declaredTypes({ fields, collections, calls, events, types }: BlueprintDefinition): TypeRef[] {
  return [
    ...fields.map(({ type }) => type),
    ...collections.flatMap(({ key, value }) => [key, value]),
    ...[...calls.values()].flatMap(({ input, output }) => [input, output]),
    ...events.values(),
    ...(types?.values() ?? []),
  ];
}

function writtenSchema(definition: BlueprintDefinition): BlueprintSchema {
  const writer = new SchemaWriter();
  const types = declaredTypes(definition).filter((type) => typeof type !== "number");
  const ids = new Map(types.map((type) => [type, writer.add(type)]));
  return { ids, schema: writer.schema() };
}

function publishedSchema(definition: BlueprintDefinition, init: BlueprintInit): BlueprintSchema {
  const { schema, state, functions, events, types } = init.schema;
  const ids = new Map<TypeRef, LocalTypeId>();
  const note = (type: TypeRef | undefined, stored: (typeof state.fields)[number]["field"]): void => {
    if (type !== undefined && stored.kind === "Static") ids.set(type, stored.id);
  };
  state.fields.forEach(({ field }, index) => note(definition.fields[index]?.type, field));
  for (const [name, { input, output }] of functions.functions) {
    note(definition.calls.get(name)?.input, input);
    note(definition.calls.get(name)?.output, output);
  }
  for (const [name, stored] of events) note(definition.events.get(name), stored);
  for (const [name, id] of types) note(definition.types?.get(name), { kind: "Static", id });
  return { schema, ids, init };
}

export function blueprintSchema(
  { reader }: Pick<View, "reader">,
  definition: BlueprintDefinition,
): BlueprintSchema {
  const known = schemas.get(definition);
  if (known) return known;
  const stored = reader.field(definition.id.package, "Main", PACKAGE_DEFINITION.field);
  const init = stored && PACKAGE_DEFINITION.codec.decode(stored).blueprints.get(definition.id.name);
  const made = init ? publishedSchema(definition, init) : writtenSchema(definition);
  schemas.set(definition, made);
  return made;
}

function reference(view: View, keeper: NodeId, schema: Value, id: LocalTypeId, name?: string): object {
  if (id.kind === "WellKnown") return { type: "WellKnown", name, index: id.id };
  const schema_reference = { entity_address: view.address(keeper), schema_hash: schemaHash(schema) };
  return { type: "SchemaDefined", name, schema_reference, index: Number(id.index) };
}

/** `type` is one that the blueprint declares. */
export function staticReference(view: View, definition: BlueprintDefinition, type: Type): object {
  const { schema, ids } = blueprintSchema(view, definition);
  const id = ids.get(type);
  if (!id) throw new TypeError(`${definition.id.name} does not declare this ${type.kind}`);
  return reference(view, definition.id.package, schema, id, type.name);
}

/** A type that `node` was given when it was made. */
export function sourceReference(view: View, node: NodeId, source: TypeSource | undefined): object {
  const type = source && view.reader.resolve(source);
  if (!type) throw notFound("Schema", `A type of ${view.address(node)} is not on this ledger.`);
  return source.kind === "Local"
    ? reference(view, node, source.schema, source.type, type.name)
    : staticReference(view, view.blueprint(source.blueprint), type);
}

/** A package keeps the schemas of its blueprints, and any other entity those that it was made with. */
export function schemasOf(view: Pick<View, "reader">, node: NodeId, info: NodeInfo): Value[] {
  const sources =
    info.kind === "KeyValueStore" ? [info.key, info.value] : info.kind === "Object" ? info.generics : [];
  const blueprints = [...(view.reader.blueprints(node)?.values() ?? [])];
  return [
    ...sources.flatMap((source) => (source.kind === "Local" ? [source.schema] : [])),
    ...blueprints.map((definition) => blueprintSchema(view, definition).schema),
  ];
}

/** The hash is that of the versioned schema, but a node gives what is inside (`to_api_schema_entry_substate`). */
export function withoutVersion(schema: Value): Value {
  return (schema.kind === "Enum" && schema.fields[0]) || schema;
}
