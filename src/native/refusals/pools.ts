// These follow the blueprints in `blueprints/pool/v1/v1_1/`, such as `two_resource_pool_blueprint.rs`.
import { isFungibleResource, type NodeId } from "../../values/entity.js";
import { type Refusal, refusedIf } from "./refusal.js";

export function poolResourcesRefusal(resources: readonly NodeId[]): Refusal | undefined {
  return (
    refusedIf(
      resources.length === 0,
      "CantCreatePoolWithLessThanOneResource",
      () => "a pool needs at least one resource",
    ) ??
    refusedIf(
      new Set(resources).size < resources.length,
      "PoolCreationWithSameResource",
      () => "the pool needs two different resources, and is given one twice",
    )
  );
}

/** A resource's address shows its kind. */
export function poolResourceRefusal(resource: NodeId): Refusal | undefined {
  return refusedIf(
    !isFungibleResource(resource),
    "NonFungibleResourcesAreNotAccepted",
    () => "a pool holds only fungibles",
  );
}
