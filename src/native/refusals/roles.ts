import type { AccessRule, ModuleId, Requirement } from "../../sbor/wellKnownTypes.js";
import { excerpt } from "../../values/text.js";
import type { ErrorCode } from "../errors/codes.js";
import type { RoleInit } from "../modules.js";
import { firstRefusal, type Refusal, refusedIf } from "./refusal.js";

// These follow `object_modules/role_assignment/package.rs` of radix-engine.

const MAX_ROLES = 50;
const MAX_NAME_LENGTH = 100;
const MAX_RULE_DEPTH = 8;
const MAX_RULE_NODES = 64;

export function ruleRefusal(rule: AccessRule | undefined): Refusal | undefined {
  let nodes = 0;
  const visit = (requirement: Requirement, depth: number): Refusal | undefined =>
    refusedIf(
      depth > MAX_RULE_DEPTH,
      "ExceededMaxAccessRuleDepth",
      () => `an access rule nests AnyOf and AllOf more than ${MAX_RULE_DEPTH} deep`,
    ) ??
    refusedIf(
      ++nodes > MAX_RULE_NODES,
      "ExceededMaxAccessRuleNodes",
      () => `an access rule has more than ${MAX_RULE_NODES} requirements`,
    ) ??
    firstRefusal(requirement.kind === "ProofRule" ? [] : requirement.requirements, (part) =>
      visit(part, depth + 1),
    );
  return rule?.kind === "Protected" ? visit(rule.requirement, 0) : undefined;
}

export function moduleRefusal(module: ModuleId): Refusal | undefined {
  return refusedIf(
    module === "RoleAssignment",
    "UsedReservedSpace",
    () => "the role-assignment module cannot have roles of its own",
  );
}

export function roleNameRefusal(name: string): Refusal | undefined {
  const when = (isRefused: boolean, code: ErrorCode, problem: string): Refusal | undefined =>
    refusedIf(isRefused, code, () => `the role name ${excerpt(name)} ${problem}`);
  return (
    when(
      name.startsWith("_"),
      "UsedReservedRole",
      "starts with _, which is reserved for the engine's own roles",
    ) ??
    when(!name, "EmptyString", "is empty") ??
    when(!/^[A-Za-z]\w*$/.test(name), "InvalidChar", "must be a letter followed by letters, digits or _") ??
    when(
      name.length > MAX_NAME_LENGTH,
      "ExceededMaxRoleNameLen",
      `has ${name.length} characters, and the limit is ${MAX_NAME_LENGTH}`,
    )
  );
}

/** `owner` is what has the roles, such as "the Main module". */
export function rolesRefusal(owner: string, roles: RoleInit): Refusal | undefined {
  return (
    refusedIf(
      roles.size > MAX_ROLES,
      "ExceededMaxRoles",
      () => `${owner} is given ${roles.size} roles, and the limit is ${MAX_ROLES}`,
    ) ?? firstRefusal(roles, ([name, rule]) => roleNameRefusal(name) ?? ruleRefusal(rule))
  );
}
