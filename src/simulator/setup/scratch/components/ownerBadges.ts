import { requireBadge } from "../../../../native/badges.js";
import type { AccessRule } from "../../../../sbor/wellKnownTypes.js";
import { entityFacts, type NodeId } from "../../../../values/entity.js";
import { bytesId, idTypeOf, type LocalId } from "../../../../values/nonFungibleId.js";
import * as known from "../../../../values/wellKnown.js";
import { type BuiltInCall, byAddress, isGuarded, type Proof } from "./calls.js";

/** The resource of the owner badge, by the prefix of the entity's address. */
const BADGE_RESOURCES: Readonly<Record<string, NodeId>> = {
  account: known.ACCOUNT_OWNER_BADGE,
  identity: known.IDENTITY_OWNER_BADGE,
  validator: known.VALIDATOR_OWNER_BADGE,
};

/** The badge that owns an entity. Without an id, any badge of the resource will do. */
export interface OwnerBadge {
  readonly resource: NodeId;
  readonly id?: LocalId;
  /** The access controller that holds it. */
  readonly controller?: NodeId;
}

/** The badge that the network mints for an account, an identity or a validator. Its id is the address. */
export function ownBadgeOf(node: NodeId): (OwnerBadge & { readonly id: LocalId }) | undefined {
  const resource = BADGE_RESOURCES[entityFacts(node)?.prefix ?? ""];
  return resource === undefined ? undefined : { resource, id: bytesId(node) };
}

export function ownerRule({ resource, id }: OwnerBadge): AccessRule {
  return requireBadge(id === undefined ? resource : { resource, id });
}

/** The entities whose owner's badge the manifest shows at every call that only their owner may make. */
export function findOwnerBadges(
  calls: readonly BuiltInCall[],
  isPlaceholder: (node: NodeId) => boolean,
): Map<NodeId, OwnerBadge> {
  const found = new Map<NodeId, OwnerBadge>();
  const guarded = calls.filter(({ address, callable }) => ownBadgeOf(address) && isGuarded(callable));
  for (const [node, ownerCalls] of byAddress(guarded)) {
    // Only an entity that a key still owns can be securified.
    if (ownerCalls.some(({ callable }) => callable.name === "securify")) continue;
    const [first = [], ...others] = ownerCalls.map(({ proofs }) =>
      proofs.flatMap((proof) => badgesIn(proof, node, isPlaceholder)).reverse(),
    );
    const taken = [...found.values()];
    const badge = first.find(
      (badge) =>
        others.every((shown) => shown.some((other) => isSame(badge, other))) &&
        !taken.some((other) => badge.controller && other.controller === badge.controller),
    );
    if (badge) found.set(node, badge);
  }
  return found;
}

function isSame(a: OwnerBadge, b: OwnerBadge): boolean {
  return a.resource === b.resource && a.id === b.id && a.controller === b.controller;
}

/** A placeholder's address is made up, so a badge that does not match it may still match the real address. */
function badgesIn(proof: Proof, node: NodeId, isPlaceholder: (node: NodeId) => boolean): OwnerBadge[] {
  const own = ownBadgeOf(node);
  if (!own) return [];
  if ("controller" in proof) return [{ ...own, controller: proof.controller }];
  const { resource, ids = [] } = proof;
  const isValidator = own.resource === known.VALIDATOR_OWNER_BADGE;
  if (resource !== own.resource)
    return isValidator && resource !== known.XRD && isPlaceholder(resource) ? [{ resource }] : [];
  if (ids.includes(own.id) || (isValidator && ids.length === 0)) return [own];
  if (!isValidator || !isPlaceholder(node)) return [];
  return ids.filter((id) => idTypeOf(id) === "Bytes").map((id) => ({ resource, id }));
}
