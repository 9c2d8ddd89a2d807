// Upstream evaluates access rules in `system/system_modules/auth/authorization.rs`.

import type { AccessRule, Badge, BasicRequirement, Requirement } from "../../sbor/wellKnownTypes.js";
import { formatDecimal } from "../../values/decimal.js";
import type { NodeId } from "../../values/entity.js";
import { derivedAddress, isSignatureResource } from "../../values/keys.js";
import type { GlobalId } from "../../values/nonFungibleId.js";
import { listed } from "../../values/text.js";
import {
  ED25519_SIGNATURE_RESOURCE,
  GLOBAL_CALLER_RESOURCE,
  PACKAGE_OF_DIRECT_CALLER_RESOURCE,
} from "../../values/wellKnown.js";
import { assumedAmount } from "./assumedProofs.js";
import type { Namer } from "./failure.js";

export const ALLOW_ALL: AccessRule = { kind: "AllowAll" };
export const DENY_ALL: AccessRule = { kind: "DenyAll" };

/** What a caller can show. */
export interface Evidence {
  has(badge: Badge): boolean;
  /** One proof must show the whole amount. The amounts of several proofs are not added up. */
  hasAmount(resource: NodeId, amount: bigint): boolean;
}

export function satisfies(rule: AccessRule, evidence: Evidence): boolean {
  return rule.kind === "Protected" ? meets(rule.requirement, evidence) : rule.kind === "AllowAll";
}

function meets(requirement: Requirement, evidence: Evidence): boolean {
  if (requirement.kind !== "ProofRule") {
    return requirement.requirements[requirement.kind === "AnyOf" ? "some" : "every"]((part) =>
      meets(part, evidence),
    );
  }
  const { rule } = requirement;
  if (rule.kind === "AmountOf") return evidence.hasAmount(rule.resource, rule.amount);
  const { badges, count } = asCount(rule);
  if (rule.kind === "AllOf") return badges.every((badge) => evidence.has(badge));
  // Looking for a badge can fail, so the search ends where the network's does.
  let missing = count;
  return missing === 0 || badges.some((badge) => evidence.has(badge) && --missing === 0);
}

export function asCount(rule: Exclude<BasicRequirement, { kind: "AmountOf" }>): {
  badges: readonly Badge[];
  count: number;
} {
  if (rule.kind === "Require") return { badges: [rule.badge], count: 1 };
  return {
    badges: rule.badges,
    count: rule.kind === "CountOf" ? rule.count : rule.kind === "AnyOf" ? 1 : rule.badges.length,
  };
}

/** Describes a rule in words that complete the sentence "the call needs …". */
export function describeRule(rule: AccessRule, name: Namer): string {
  if (rule.kind === "Protected") return describeRequirement(rule.requirement, name);
  return rule.kind === "AllowAll" ? "nothing" : "a permission that nobody has (DenyAll)";
}

function describeRequirement(requirement: Requirement, name: Namer): string {
  if (requirement.kind !== "ProofRule") {
    const parts = requirement.requirements.map((part) => describeRequirement(part, name));
    return `${requirement.kind === "AnyOf" ? "any" : "all"} of (${parts.join("; ")})`;
  }
  const { rule } = requirement;
  if (rule.kind === "AmountOf")
    return `one proof of at least ${formatDecimal(rule.amount)} ${name(rule.resource)}`;
  const { badges, count } = asCount(rule);
  const names = badges.map((badge) =>
    badge.kind === "Resource" ? `a proof of ${name(badge.resource)}` : describeBadge(badge.id, name),
  );
  if (count === badges.length) return listed(names);
  return count === 1 && badges.length ? listed(names, "or") : `${count} of (${names.join("; ")})`;
}

export function describeBadge({ resource, id }: GlobalId, name: Namer): string {
  if (isSignatureResource(resource) && id.length === 60) {
    const curve = resource === ED25519_SIGNATURE_RESOURCE ? "Ed25519" : "Secp256k1";
    return `the signature of the key of ${name(derivedAddress("account", { curve, hex: id.slice(1, -1) }))}`;
  }
  if (resource === GLOBAL_CALLER_RESOURCE) return `a call from one particular component (caller badge ${id})`;
  if (resource === PACKAGE_OF_DIRECT_CALLER_RESOURCE)
    return `a call from one particular package (package badge ${id})`;
  const amount = assumedAmount({ resource, id });
  return `a proof of ${amount === undefined ? id : formatDecimal(amount)} of ${name(resource)}`;
}
