import type { BlueprintId } from "../../../../native/signature.js";
import * as t from "../../../../sbor/codec.js";
import type { LocalTypeId } from "../../../../sbor/schema.js";
import type { BlueprintDefinition } from "../../../../simulator/engine/definition.js";
import type { NodeInfo, TypeSource } from "../../../../simulator/engine/nodeInfo.js";
import { entryKey, indexKey } from "../../../../simulator/engine/partitions.js";
import type { TypeRef } from "../../../../simulator/engine/system.js";
import { fromHex } from "../../../../values/bytes.js";
import { isEntity, isGlobal, type NodeId } from "../../../../values/entity.js";
import { localTypeJson, sborData } from "../../core/receipt.js";
import { blueprintSchema, schemaHash, schemasOf, withoutVersion } from "../../engineState/types.js";
import type { View } from "../../engineState/view.js";
import { apiEntityType } from "../../entityTypes.js";

/** The network has never given a blueprint or a module another version. */
const VERSION = "1.0.0";

const TYPE_INFO = {
  id: { entity_module: "TypeInfo", partition_kind: "Field", partition_number: 0 },
  type: "TypeInfoModuleFieldTypeInfo",
  structure: { type: "SystemField", field_kind: "TypeInfo" },
};
const SCHEMA = {
  id: { entity_module: "Schema", partition_kind: "KeyValue", partition_number: 1 },
  type: "SchemaEntry",
  structure: { type: "SystemSchema" },
};

/**
 * The type information of a new node and the schemas that it was made with, each as the Core API's
 * `CreatedSubstate`. A package has none here, since our layout of it lacks the network's features.
 */
export function typeSubstates(view: View, node: NodeId): object[] {
  const info = isEntity(node, "GlobalPackage") ? undefined : view.reader.info(node);
  const details = info && detailsJson(view, node, info);
  if (!details) return [];
  const created = (
    { id, type, structure }: typeof TYPE_INFO | typeof SCHEMA,
    key: object,
    data: object,
  ): object => ({
    substate_id: {
      entity_type: apiEntityType(node),
      entity_address: view.address(node),
      ...id,
      substate_type: type,
      substate_key: key,
    },
    value: { substate_data: { substate_type: type, ...data } },
    system_structure: structure,
  });
  const schemas = new Map(schemasOf(view, node, info).map((schema) => [schemaHash(schema), schema]));
  return [
    created(
      TYPE_INFO,
      { key_type: "Field", db_sort_key_hex: "00", id: 0 },
      { is_locked: false, value: { details } },
    ),
    ...Array.from(schemas, ([schema_hash, schema]) => {
      const key = t.bytes.encode(fromHex(schema_hash));
      const value = { schema: { sbor_data: sborData(withoutVersion(schema), view.network) } };
      return created(
        SCHEMA,
        { key_type: "Map", db_sort_key_hex: indexKey(key), key_hex: entryKey(key) },
        { is_locked: true, key: { schema_hash }, value },
      );
    }),
  ];
}

function detailsJson(view: View, node: NodeId, info: NodeInfo): object | undefined {
  if (info.kind === "KeyValueStore")
    return {
      type: "KeyValueStore",
      key_value_store_info: {
        key_generic_substitution: genericJson(view, info.key),
        value_generic_substitution: genericJson(view, info.value),
        allow_ownership: info.allowOwnership,
      },
    };
  if (info.kind !== "Object") return undefined;
  return {
    type: "Object",
    global: isGlobal(node),
    module_versions: info.modules.map((module) => ({ module, version: VERSION })),
    blueprint_info: {
      package_address: view.address(info.blueprint.package),
      blueprint_name: info.blueprint.name,
      blueprint_version: VERSION,
      outer_object: info.outer && view.address(info.outer),
      features: info.features,
      generic_substitutions: info.generics.map((source) => genericJson(view, source)),
    },
  };
}

function genericJson(view: View, source: TypeSource): object {
  const scoped = (hash: string, id: LocalTypeId): object => ({
    schema_hash: hash,
    local_type_id: localTypeJson(id, view.network),
  });
  if (source.kind === "Local")
    return { type: "Local", scoped_type_id: scoped(schemaHash(source.schema), source.type) };
  const { blueprint, name } = source;
  const home = view.address(blueprint.package);
  const resolved = declaredType(view, blueprint, ({ types }) => types?.get(name));
  return {
    type: "Remote",
    blueprint_type_identifier: { package_address: home, blueprint_name: blueprint.name, type_name: name },
    resolved_full_type_id: resolved && { entity_address: home, ...scoped(resolved.hash, resolved.id) },
  };
}

/** Finds one of a blueprint's types in its package's schemas. Returns undefined if the ledger lacks it. */
export function declaredType(
  view: View,
  blueprint: BlueprintId,
  pick: (definition: BlueprintDefinition) => TypeRef | undefined,
): { readonly hash: string; readonly id: LocalTypeId } | undefined {
  const definition = view.reader.definition(blueprint);
  const type = definition && pick(definition);
  if (!definition || type === undefined) return undefined;
  const { schema, ids } = blueprintSchema(view, definition);
  const id = ids.get(type);
  return id && { hash: schemaHash(schema), id };
}
