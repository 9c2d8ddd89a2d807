// Upstream defines this module in `object_modules/royalty/package.rs`.

import { royaltyRefusal } from "../../../native/refusals/amounts.js";
import { ROYALTY } from "../../../native/royalty.js";
import { XRD } from "../../../values/wellKnown.js";
import { COMPONENT_ROYALTIES, COMPONENT_ROYALTY_VAULT } from "../../engine/builtInFields.js";
import { emptyVault } from "../../engine/containers.js";
import type { BlueprintDefinition } from "../../engine/definition.js";
import { failIf } from "../../engine/failure.js";
import { implement } from "../support/blueprint.js";
import { declareState, field, initialState, keyValue } from "../support/state.js";
import { takeAll } from "../support/vaults.js";

const state = declareState({
  vault: field(COMPONENT_ROYALTY_VAULT.codec),
  amounts: keyValue(COMPONENT_ROYALTIES.key, COMPONENT_ROYALTIES.value),
});

export const ROYALTY_BLUEPRINT: BlueprintDefinition = implement(ROYALTY, {
  transient: true,
  state,
  calls: {
    create(system, { royalty_config }) {
      const initials = [state.vault.initial(emptyVault(system, XRD), true)];
      for (const [method, [amount, locked]] of royalty_config.royalty_amounts) {
        failIf(royaltyRefusal(method, amount));
        initials.push(state.amounts.initial(method, amount, locked));
      }
      return system.newObject({ blueprint: ROYALTY.id.name, ...initialState(initials) });
    },
    set_royalty(system, { method, amount }) {
      failIf(royaltyRefusal(method, amount));
      state.amounts.set(system, method, amount);
    },
    lock_royalty: (system, { method }) => state.amounts.lock(system, method),
    claim_royalties: (system) => takeAll(system, state.vault.get(system)),
  },
});
