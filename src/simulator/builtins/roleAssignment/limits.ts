import { fail } from "../../engine/failure.js";
import type { RoleInit } from "../../../native/modules.js";
import type { AccessRule, ModuleId, Requirement } from "../../../sbor/wellKnownTypes.js";
import { excerpt } from "../../../values/text.js";
import type { ErrorCode } from "../../../native/errors/codes.js";

const MAX_ROLES = 50;
const MAX_NAME_LENGTH = 100;
const MAX_RULE_DEPTH = 8;
const MAX_RULE_NODES = 64;

export function checkRule(rule: AccessRule): void {
  let nodes = 0;
  const visit = (requirement: Requirement, depth: number): void => {
    if (depth > MAX_RULE_DEPTH)
      fail(
        "ExceededMaxAccessRuleDepth",
        `an access rule nests AnyOf and AllOf more than ${MAX_RULE_DEPTH} deep`,
      );
    if (++nodes > MAX_RULE_NODES)
      fail("ExceededMaxAccessRuleNodes", `an access rule has more than ${MAX_RULE_NODES} requirements`);
    if (requirement.kind !== "ProofRule") for (const part of requirement.requirements) visit(part, depth + 1);
  };
  if (rule.kind === "Protected") visit(rule.requirement, 0);
}

export function checkModule(module: ModuleId): void {
  if (module === "RoleAssignment")
    fail("UsedReservedSpace", "the role-assignment module cannot have roles of its own");
}

export function checkRole(name: string, rule: AccessRule | undefined): void {
  const refuse = (code: ErrorCode, problem: string): never =>
    fail(code, `the role name ${excerpt(name)} ${problem}`);
  if (name.startsWith("_"))
    refuse("UsedReservedRole", "starts with _, which is reserved for the engine's own roles");
  if (!name) refuse("EmptyString", "is empty");
  if (!/^[A-Za-z]\w*$/.test(name)) refuse("InvalidChar", "must be a letter followed by letters, digits or _");
  if (name.length > MAX_NAME_LENGTH)
    refuse("ExceededMaxRoleNameLen", `has ${name.length} characters, and the limit is ${MAX_NAME_LENGTH}`);
  if (rule) checkRule(rule);
}

export function checkRoles(module: ModuleId, roles: RoleInit): void {
  if (roles.size > MAX_ROLES)
    fail(
      "ExceededMaxRoles",
      `the ${module} module is given ${roles.size} roles, and the limit is ${MAX_ROLES}`,
    );
  for (const [name, rule] of roles) checkRole(name, rule);
}
