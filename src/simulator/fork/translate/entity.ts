import {
  entityFacts,
  isEntity,
  isFungibleResource,
  isGlobal,
  isVault,
  type NodeId,
} from "../../../values/entity.js";
import { keyHashOf } from "../../../values/keys.js";
import { XRD } from "../../../values/wellKnown.js";
import type { Entity } from "../gateway/answers.js";
import { isUnused } from "./account.js";
import { componentNode } from "./component.js";
import { type Context, malformed, type RemoteNode } from "./node.js";
import { packageNode } from "./package.js";
import { resourceNode } from "./resource.js";
import { storeNode } from "./store.js";
import { listedVault, vaultNode } from "./vault.js";

/** The type of details that each class of address must have. A key-value store has none. */
function detailsTypeOf(node: NodeId): NonNullable<Entity["details"]>["type"] {
  const entityClass = entityFacts(node)?.class;
  if (entityClass === "package") return "Package";
  if (entityClass === "resource")
    return isFungibleResource(node) ? "FungibleResource" : "NonFungibleResource";
  if (!isVault(node)) return "Component";
  return isEntity(node, "InternalFungibleVault") ? "FungibleVault" : "NonFungibleVault";
}

/** Returns undefined if the network has no such node. `isExpected` says that another answer has shown it to exist. */
export function translateEntity(context: Context, node: NodeId, isExpected: boolean): RemoteNode | undefined {
  const { knowledge } = context;
  const listed = isVault(node) ? listedVault(context, node) : undefined;
  if (listed) return vaultNode(context, listed);
  const entity = knowledge.need("entity", knowledge.address(node));
  if (!entity) {
    // The Gateway answers for every address that is derived from a key.
    return isExpected || keyHashOf(node) || node === XRD
      ? malformed(context, node, "is missing, though the entity exists")
      : undefined;
  }
  if (isUnused(entity)) return undefined;
  const holder = isGlobal(node)
    ? node
    : (entity.ancestor_identities?.global_address ?? malformed(context, node, "names no global ancestor"));
  if (isEntity(node, "InternalKeyValueStore")) return storeNode(context, node, holder);
  const { details } = entity;
  if (entity.address !== node || details?.type !== detailsTypeOf(node))
    malformed(context, node, "lacks the details of such an entity");
  switch (details.type) {
    case "FungibleResource":
    case "NonFungibleResource":
      return resourceNode(context, entity, details);
    case "FungibleVault":
    case "NonFungibleVault":
      return vaultNode(context, {
        vault: node,
        holder,
        resource: details.resource_address,
        amount: details.balance.amount,
      });
    case "Package":
      return packageNode(context, entity, details);
    case "Component":
      return componentNode(context, entity, details, holder);
  }
}
