import { checkCalls } from "../native/calls.js";
import type { Rule } from "../rule.js";

export const unknownBlueprint: Rule = {
  code: "unknown-blueprint",
  summary: "A built-in or given package has no blueprint of this name.",
  outcome: "fails",
  example:
    'CALL_FUNCTION Address("package_rdx1pkgxxxxxxxxxaccntxxxxxxxxxx000929625493xxxxxxxxxaccntx") "Acount" "create_advanced" Enum<OwnerRole::None>() None;',
  find: (subject) => checkCalls(subject).blueprints,
};
