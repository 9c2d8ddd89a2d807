import type { AccessRule, Badge, BasicRequirement, Requirement } from "../../../sbor/wellKnownTypes.js";
import { formatAddress } from "../../../values/address.js";
import { formatDecimal } from "../../../values/decimal.js";
import type { Network } from "../../../values/network.js";
import type { GlobalId } from "../../../values/nonFungibleId.js";

export function globalIdJson({ resource, id }: GlobalId, network: Network): object {
  return { resource_address: formatAddress(resource, network), local_id: id };
}

export function accessRuleJson(rule: AccessRule, network: Network): object {
  if (rule.kind !== "Protected") return { type: rule.kind };
  return { type: rule.kind, access_rule: requirementJson(rule.requirement, network) };
}

function requirementJson(requirement: Requirement, network: Network): object {
  const type = requirement.kind;
  if (type === "ProofRule") return { type, proof_rule: basicJson(requirement.rule, network) };
  return { type, access_rules: requirement.requirements.map((part) => requirementJson(part, network)) };
}

function basicJson(rule: BasicRequirement, network: Network): object {
  const type = rule.kind;
  if (type === "Require") return { type, requirement: badgeJson(rule.badge, network) };
  if (type === "AmountOf")
    return { type, amount: formatDecimal(rule.amount), resource: formatAddress(rule.resource, network) };
  const list = rule.badges.map((badge) => badgeJson(badge, network));
  return type === "CountOf" ? { type, count: rule.count, list } : { type, list };
}

function badgeJson(badge: Badge, network: Network): object {
  return badge.kind === "Resource"
    ? { type: badge.kind, resource: formatAddress(badge.resource, network) }
    : { type: badge.kind, non_fungible: globalIdJson(badge.id, network) };
}
