import { globalCallerBadge, packageBadge, requireBadge } from "../../../native/badges.js";
import { ROLE_ASSIGNMENT } from "../../../native/modules.js";
import { forEachLeaf } from "../../../sbor/value.js";
import { type AccessRule, accessRule, globalAddress, globalId } from "../../../sbor/wellKnownTypes.js";
import { entityFacts, isAccount, type NodeId } from "../../../values/entity.js";
import { call } from "../../engine/calls.js";
import { amountOf } from "../../engine/containers.js";
import { fail } from "../../engine/failure.js";
import { ALLOW_ALL, DENY_ALL } from "../../engine/rules.js";
import type { Rule } from "../context.js";
import { authorize } from "./containers.js";
import type { Session } from "./session.js";

const ROLES = ROLE_ASSIGNMENT.calls;

function addressRule(session: Session, text: string, what: string): AccessRule {
  if (text.includes(":")) return requireBadge(session.read(text, globalId, what));
  const node = session.read(text, globalAddress, what);
  if (isAccount(node)) return call(session.system, node, ROLES.get_owner_role, {}).rule;
  const kind = entityFacts(node)?.class;
  return requireBadge(
    kind === "resource" ? node : kind === "package" ? packageBadge(node) : globalCallerBadge(node),
  );
}

function combine(kind: "AnyOf" | "AllOf", rules: readonly AccessRule[]): AccessRule {
  const [decisive, neutral] = kind === "AnyOf" ? [ALLOW_ALL, DENY_ALL] : [DENY_ALL, ALLOW_ALL];
  if (rules.some((rule) => rule.kind === decisive.kind)) return decisive;
  const requirements = rules.flatMap((rule) => (rule.kind === "Protected" ? [rule.requirement] : []));
  return requirements.length > 0 ? { kind: "Protected", requirement: { kind, requirements } } : neutral;
}

export function toAccessRule(session: Session, rule: Rule, what: string): AccessRule {
  if (typeof rule === "boolean") return rule ? ALLOW_ALL : DENY_ALL;
  if (typeof rule === "string") return addressRule(session, rule, what);
  const [[key, parts] = [], other] = Object.entries<unknown>(rule ?? {});
  if ((key !== "anyOf" && key !== "allOf") || !Array.isArray(parts) || other)
    fail(
      "BlueprintPayloadValidationError",
      `${session.subject} gave a wrong value for ${what}: expected a boolean, an address, a global id, { anyOf } or { allOf }`,
    );
  return combine(
    key === "anyOf" ? "AnyOf" : "AllOf",
    parts.map((part: Rule) => toAccessRule(session, part, what)),
  );
}

/** Runs `work` with proofs of those badges in the treasury that the resource's role names. */
export function withAuthority<T>(
  { system, treasury }: Session,
  resource: NodeId,
  role: string,
  work: () => T,
): T {
  if (treasury.size === 0) return work();
  const rule =
    call(system, resource, ROLES.get, { module: "Main", role_key: role }) ??
    call(system, resource, ROLES.get_owner_role, {}).rule;
  const vaults = new Set<NodeId>();
  forEachLeaf(accessRule.encode(rule), (leaf) => {
    const vault = leaf.kind === "Reference" && treasury.get(leaf.value);
    if (vault && amountOf(system, vault) > 0n) vaults.add(vault);
  });
  return authorize(system, [...vaults], work);
}
