// Upstream defines this module in `object_modules/role_assignment/package.rs`.

import { ROLE_ASSIGNMENT } from "../../../native/modules.js";
import { moduleRefusal, roleNameRefusal, rolesRefusal, ruleRefusal } from "../../../native/refusals/roles.js";
import { OWNER_ENTRY, ROLE_RULES } from "../../engine/builtInFields.js";
import { emit } from "../../engine/calls.js";
import type { BlueprintDefinition } from "../../engine/definition.js";
import { fail, failIf } from "../../engine/failure.js";
import { implement } from "../support/blueprint.js";
import { declareState, field, initialState, keyValue } from "../support/state.js";

const { events } = ROLE_ASSIGNMENT;

const state = declareState({
  owner: field(OWNER_ENTRY.codec),
  rules: keyValue(ROLE_RULES.key, ROLE_RULES.value),
});

export const ROLE_ASSIGNMENT_BLUEPRINT: BlueprintDefinition = implement(ROLE_ASSIGNMENT, {
  transient: true,
  state,
  calls: {
    create(system, { owner_role, roles }) {
      for (const module of roles.keys()) failIf(moduleRefusal(module));
      failIf(ruleRefusal(owner_role.rule));
      const initials = [state.owner.initial(owner_role, owner_role.updater === "None")];
      for (const [module, rules] of roles) {
        failIf(rolesRefusal(`the ${module} module`, rules));
        for (const [key, rule] of rules) if (rule) initials.push(state.rules.initial({ module, key }, rule));
      }
      return system.newObject({ blueprint: ROLE_ASSIGNMENT.id.name, ...initialState(initials) });
    },
    set_owner(system, { rule }) {
      failIf(ruleRefusal(rule));
      state.owner.set(system, { ...state.owner.get(system), rule });
      emit(system, events.SetOwnerRoleEvent, { rule });
    },
    lock_owner(system) {
      state.owner.set(system, { ...state.owner.get(system), updater: "None" });
      state.owner.lock(system);
      emit(system, events.LockOwnerRoleEvent, {});
    },
    set(system, { module, role_key, rule }) {
      failIf(moduleRefusal(module));
      failIf(roleNameRefusal(role_key) ?? ruleRefusal(rule));
      if (!system.actor.global)
        fail(
          "CannotSetRoleIfNotAttached",
          "a role cannot be changed until its component or resource has a global address",
        );
      state.rules.set(system, { module, key: role_key }, rule);
      emit(system, events.SetRoleEvent, { role_key, rule });
    },
    get: (system, { module, role_key }) => state.rules.get(system, { module, key: role_key }),
    get_owner_role: (system) => state.owner.get(system),
  },
});
