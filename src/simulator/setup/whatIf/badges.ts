import type { AccessRule, Requirement } from "../../../sbor/wellKnownTypes.js";
import { ONE } from "../../../values/decimal.js";
import type { NodeId } from "../../../values/entity.js";
import { isSignatureResource } from "../../../values/keys.js";
import {
  GLOBAL_CALLER_RESOURCE,
  PACKAGE_OF_DIRECT_CALLER_RESOURCE,
  SYSTEM_EXECUTION_RESOURCE,
} from "../../../values/wellKnown.js";
import type { Contents } from "../../engine/containers.js";

const CALLER_BADGES: readonly NodeId[] = [
  GLOBAL_CALLER_RESOURCE,
  PACKAGE_OF_DIRECT_CALLER_RESOURCE,
  SYSTEM_EXECUTION_RESOURCE,
];

/** Only the network shows such a badge, so no call can return one. */
export function isVirtualBadge(resource: NodeId): boolean {
  return isSignatureResource(resource) || CALLER_BADGES.includes(resource);
}

/**
 * Returns badges that together meet a rule. Where the rule leaves a choice, it takes the first that a call
 * can return.
 */
export function badgesFor(rule: AccessRule): Contents[] {
  return rule.kind === "Protected" ? meeting(rule.requirement) : [];
}

function canBeHad({ resource }: Contents): boolean {
  return !CALLER_BADGES.includes(resource);
}

function meeting(requirement: Requirement): Contents[] {
  if (requirement.kind !== "ProofRule") {
    const parts = requirement.requirements.map(meeting);
    return requirement.kind === "AllOf" ? parts.flat() : (parts.find((part) => part.every(canBeHad)) ?? []);
  }
  const { rule } = requirement;
  if (rule.kind === "AmountOf") return [{ resource: rule.resource, amount: rule.amount }];
  const badges = (rule.kind === "Require" ? [rule.badge] : rule.badges).map((badge): Contents =>
    badge.kind === "Resource"
      ? { resource: badge.resource, amount: ONE }
      : { resource: badge.id.resource, amount: ONE, ids: new Set([badge.id.id]) },
  );
  if (rule.kind === "Require" || rule.kind === "AllOf") return badges;
  return badges.filter(canBeHad).slice(0, rule.kind === "CountOf" ? rule.count : 1);
}
