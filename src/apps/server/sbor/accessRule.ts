import * as t from "../../../sbor/codec.js";
import type { AccessRule, Badge, BasicRequirement, Requirement } from "../../../sbor/wellKnownTypes.js";
import { formatAddress } from "../../../values/address.js";
import { formatDecimal } from "../../../values/decimal.js";
import type { Network } from "../../../values/network.js";
import { type GlobalId, idTypeOf } from "../../../values/nonFungibleId.js";
import { rawHex } from "./programmatic.js";

type IdWriter = (id: GlobalId, network: Network) => object;

export function globalIdJson({ resource, id }: GlobalId, network: Network): object {
  return { resource_address: formatAddress(resource, network), local_id: id };
}

/** The Core API spells a local id out, where the Engine State API gives only its text. */
function coreIdJson({ resource, id }: GlobalId, network: Network): object {
  const local_id = { simple_rep: id, id_type: idTypeOf(id), sbor_hex: rawHex(t.localId.encode(id)) };
  return { resource_address: formatAddress(resource, network), local_id };
}

/** A rule as the Core API writes it, and so the Gateway too. */
export function coreRuleJson(rule: AccessRule, network: Network): object {
  return accessRuleJson(rule, network, coreIdJson);
}

export function accessRuleJson(rule: AccessRule, network: Network, writeId: IdWriter = globalIdJson): object {
  if (rule.kind !== "Protected") return { type: rule.kind };
  return { type: rule.kind, access_rule: requirementJson(rule.requirement, network, writeId) };
}

function requirementJson(requirement: Requirement, network: Network, writeId: IdWriter): object {
  const type = requirement.kind;
  if (type === "ProofRule") return { type, proof_rule: basicJson(requirement.rule, network, writeId) };
  return {
    type,
    access_rules: requirement.requirements.map((part) => requirementJson(part, network, writeId)),
  };
}

function basicJson(rule: BasicRequirement, network: Network, writeId: IdWriter): object {
  const type = rule.kind;
  if (type === "Require") return { type, requirement: badgeJson(rule.badge, network, writeId) };
  if (type === "AmountOf")
    return { type, amount: formatDecimal(rule.amount), resource: formatAddress(rule.resource, network) };
  const list = rule.badges.map((badge) => badgeJson(badge, network, writeId));
  return type === "CountOf" ? { type, count: rule.count, list } : { type, list };
}

function badgeJson(badge: Badge, network: Network, writeId: IdWriter): object {
  return badge.kind === "Resource"
    ? { type: badge.kind, resource: formatAddress(badge.resource, network) }
    : { type: badge.kind, non_fungible: writeId(badge.id, network) };
}
