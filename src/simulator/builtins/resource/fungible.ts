// Upstream defines these methods in `blueprints/resource/fungible/fungible_resource_manager.rs`.

import { divisibilityRefusal, initialSupplyRefusal, mintRefusal } from "../../../native/refusals/amounts.js";
import { FUNGIBLE_RESOURCE } from "../../../native/resource.js";
import type { NodeId } from "../../../values/entity.js";
import { emit } from "../../engine/calls.js";
import type { BlueprintDefinition } from "../../engine/definition.js";
import { failIf } from "../../engine/failure.js";
import type { System } from "../../engine/system.js";
import { implement } from "../support/blueprint.js";
import { requireAbility } from "./features.js";
import { FUNGIBLE, FUNGIBLE_STATE, validAmount } from "./kinds.js";
import { Manager, type Settings } from "./manager.js";

const { events } = FUNGIBLE_RESOURCE;

const manager = new Manager(FUNGIBLE, {
  total: FUNGIBLE_STATE.total_supply,
  minted: (system, amount, resource) => emit(system, events.MintFungibleResourceEvent, { amount }, resource),
  burnt: (system, amount) => emit(system, events.BurnFungibleResourceEvent, { amount }),
});

function withinLimit(amount: bigint): bigint {
  failIf(mintRefusal(amount));
  return amount;
}

function create(
  system: System,
  settings: Settings & { readonly divisibility: number },
  supply: bigint,
): NodeId {
  const { divisibility } = settings;
  failIf(divisibilityRefusal(divisibility) ?? initialSupplyRefusal(supply, divisibility));
  return manager.create(system, settings, supply, [FUNGIBLE_STATE.divisibility.initial(divisibility, true)]);
}

export const FUNGIBLE_MANAGER: BlueprintDefinition = implement(FUNGIBLE_RESOURCE, {
  entityType: "GlobalFungibleResourceManager",
  state: FUNGIBLE_STATE,
  calls: {
    ...manager.calls(),
    create: (system, settings) => create(system, settings, 0n),
    create_with_initial_supply: (system, { initial_supply: supply, ...settings }) =>
      manager.withSupply(system, create(system, settings, supply), supply),
    mint(system, { amount }) {
      requireAbility(system, "mint");
      return manager.mint(system, withinLimit(validAmount(system, FUNGIBLE, amount)));
    },
    get_resource_type: (system) => ({
      kind: "Fungible" as const,
      divisibility: FUNGIBLE.divisibility(system),
    }),
  },
});
