import type { BlueprintId } from "../../../native/signature.js";
import { sameBlueprint } from "../../../simulator/engine/nodeInfo.js";
import { type CreatedEntity, entities } from "../../../simulator/store/history.js";
import { isGlobal } from "../../../values/entity.js";
import { apiEntityType } from "../entityTypes.js";
import type { Listing } from "./paging.js";
import type { Requests } from "./requests.js";
import type { Entity, View } from "./view.js";

type Test = (entity: Pick<Entity, "node" | "info">) => boolean;

export function blueprintJson(view: View, { package: home, name }: BlueprintId): object {
  return { package_address: view.address(home), blueprint_name: name };
}

function testFor(view: View, filter: Requests["search"]["filter"]): Test {
  if (!filter) return () => true;
  if (filter.type === "SystemType") return ({ info }) => info.kind === filter.system_type;
  if (filter.type === "EntityType") return ({ node }) => apiEntityType(node) === filter.entity_type;
  const { package_address, blueprint_name: name } = filter.blueprint;
  const wanted = { package: view.node(package_address, "filter.blueprint.package_address"), name };
  return ({ info }) => info.kind === "Object" && sameBlueprint(info.blueprint, wanted);
}

function listed(view: View, { node, version }: CreatedEntity, matches: Test): object | undefined {
  const info = view.reader.info(node);
  if ((info?.kind !== "Object" && info?.kind !== "KeyValueStore") || !matches({ node, info }))
    return undefined;
  return {
    entity_address: view.address(node),
    system_type: info.kind,
    entity_type: apiEntityType(node),
    is_global: isGlobal(node),
    created_at_state_version: version,
    blueprint: info.kind === "Object" ? blueprintJson(view, info.blueprint) : undefined,
  };
}

/** Lists the matching entities in order of creation. */
export function searchEntities(view: View, { filter }: Requests["search"]): Listing<object> {
  const matches = testFor(view, filter);
  return {
    subject: ["entities", filter],
    *candidates(after) {
      for (const entity of entities(view.state, after)) yield [entity.cursor, listed(view, entity, matches)];
    },
  };
}
