import { ENTITY_TYPES, type EntityType, entityTypeOf, type NodeId } from "../../values/entity.js";

/** Both APIs keep the names from before Cuttlefish. */
function apiName(type: string): string {
  return type.replace("Preallocated", "Virtual").replace("ResourceManager", "Resource");
}

export const API_ENTITY_TYPES: readonly string[] = Object.keys(ENTITY_TYPES).map(apiName);

export function apiEntityType(node: NodeId): string {
  return apiName(entityTypeOf(node) as EntityType);
}
