import { storedSchema } from "../../../sbor/schema.js";
import { ownedNodes } from "../../../simulator/engine/kernel/workspace.js";
import { storedInfo } from "../../../simulator/engine/partitions.js";
import type { TypeRef } from "../../../simulator/engine/system.js";
import { firstVersion } from "../../../simulator/store/inspect/bisect.js";
import type { LedgerState } from "../../../simulator/store/store.js";
import { isGlobal, type NodeId } from "../../../values/entity.js";
import { apiEntityType } from "../entityTypes.js";
import { BLUEPRINT_VERSION, COLLECTION_KINDS } from "./blueprint.js";
import { notFound } from "./errors.js";
import type { Requests } from "./requests.js";
import { sborData } from "./sborData.js";
import { blueprintJson } from "./search.js";
import { fieldValue } from "./state.js";
import { schemaHash, schemasOf, sourceReference, staticReference } from "./types.js";
import type { Entity, Module, View } from "./view.js";

/** A stored node never moves, so its parent is among what was written by the version that first had it. */
function parentOf(state: LedgerState, node: NodeId): NodeId | undefined {
  const version = firstVersion(state, (candidate) => storedInfo(state.at(candidate), node) !== undefined);
  const first = state.at(version);
  return state.record(version)?.changed.find((id) => ownedNodes(first.get(...id)?.value).includes(node))?.[0];
}

function ancestry(view: View, { node, info }: Entity): object | undefined {
  const parent = isGlobal(node) ? undefined : parentOf(view.state, node);
  if (!parent || !info.holder) return undefined;
  return { parent_entity_address: view.address(parent), root_entity_address: view.address(info.holder) };
}

function moduleState(view: View, module: Module): object {
  const { node, info, definition } = module;
  const reference = (type: TypeRef): object =>
    typeof type === "number"
      ? sourceReference(view, node, info.generics[type])
      : staticReference(view, definition, type);
  return {
    fields: definition.fields.flatMap(({ name, type }, index) =>
      fieldValue(view, module, index) ? [{ index, name, type_reference: reference(type) }] : [],
    ),
    collections: definition.collections.map(({ name, kind, key, value }, index) => ({
      index,
      name,
      kind: COLLECTION_KINDS[kind],
      key_type_reference: reference(key),
      value_type_reference: reference(value),
    })),
  };
}

function objectInfo(view: View, address: string): object {
  const main = view.module(address);
  const { node, info } = main;
  return {
    entity_type: apiEntityType(node),
    is_global: isGlobal(node),
    is_instantiated: main.isInstantiated,
    main_module_state: moduleState(view, main),
    attached_modules: info.modules.map((id) => ({
      attached_module_id: id,
      state: moduleState(view, view.module(address, id)),
    })),
    blueprint_reference: { ...blueprintJson(view, info.blueprint), blueprint_version: BLUEPRINT_VERSION },
    instance_info: {
      outer_object_address: info.outer && view.address(info.outer),
      enabled_features: info.features,
      substituted_generic_types: info.generics.map((source) => sourceReference(view, node, source)),
    },
  };
}

export function entityInfo(view: View, { entity_address }: Requests["entity"]): object {
  const entity = view.entity(entity_address);
  const { node, info } = entity;
  const details =
    info.kind === "Object"
      ? objectInfo(view, entity_address)
      : {
          key_type_reference: sourceReference(view, node, info.key),
          value_type_reference: sourceReference(view, node, info.value),
        };
  return { info: { system_type: info.kind, ancestry: ancestry(view, entity), ...details } };
}

export function schemaEntry(view: View, request: Requests["schema"]): object {
  const { node, info } = view.entity(request.entity_address);
  const wanted = request.schema_hash.toLowerCase();
  const schema = schemasOf(view, node, info).find((candidate) => schemaHash(candidate) === wanted);
  if (!schema) throw notFound("Schema", `${view.address(node)} has no schema ${wanted}.`);
  return { content: sborData(view, request, schema, storedSchema.type) };
}
