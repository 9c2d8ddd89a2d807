import { type EntityType, entityTypeOf, type NodeId } from "../../../../values/entity.js";
import type { Analysis } from "../analysis.js";
import { CONTROLLER_MAKER } from "./accessController.js";
import { canBeIssued } from "./flow.js";
import { LOCKER_MAKER } from "./locker.js";
import type { Maker } from "./maker.js";
import { POOL_MAKER } from "./pool.js";
import { VALIDATOR_MAKER } from "./validator.js";

const MAKERS: Readonly<Partial<Record<EntityType, Maker>>> = {
  GlobalValidator: VALIDATOR_MAKER,
  GlobalOneResourcePool: POOL_MAKER,
  GlobalTwoResourcePool: POOL_MAKER,
  GlobalMultiResourcePool: POOL_MAKER,
  GlobalAccountLocker: LOCKER_MAKER,
  GlobalAccessController: CONTROLLER_MAKER,
};

export function makerOf(node: NodeId): Maker | undefined {
  const type = entityTypeOf(node);
  return type && MAKERS[type];
}

/**
 * Decides which resources each component creates. A resource has one issuer, the first that wants it, so
 * handing one validator's units to another stays a mistake. A resource that the manifest mints has no issuer.
 */
export function assignIssuers(analysis: Analysis): Map<NodeId, (NodeId | undefined)[]> {
  const taken = new Set<NodeId>();
  const claim = (candidates: readonly NodeId[]): NodeId | undefined => {
    const resource = candidates.find(
      (each) => canBeIssued(each) && !taken.has(each) && !analysis.needsOf(each).roles.has("minter"),
    );
    if (resource) taken.add(resource);
    return resource;
  };
  return new Map(
    [...analysis.addresses].flatMap((node) => {
      const lists = makerOf(node)?.issued(node, analysis);
      return lists ? [[node, lists.map(claim)] as const] : [];
    }),
  );
}
