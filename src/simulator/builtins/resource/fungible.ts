import { emit } from "../../engine/calls.js";
import type { BlueprintDefinition } from "../../engine/definition.js";
import { fail } from "../../engine/failure.js";
import type { System } from "../../engine/system.js";
import { FUNGIBLE_RESOURCE } from "../../../native/resource.js";
import { DECIMAL, formatDecimal } from "../../../values/decimal.js";
import type { NodeId } from "../../../values/entity.js";
import { implement } from "../support/blueprint.js";
import { checkAmount } from "./amounts.js";
import { requireAbility } from "./features.js";
import { FUNGIBLE, FUNGIBLE_STATE, validAmount } from "./kinds.js";
import { Manager, type Settings } from "./manager.js";

/** So far below the largest Decimal that no balance or supply can overflow in practice. */
const MINT_LIMIT = 1n << 152n;

const { events } = FUNGIBLE_RESOURCE;

const manager = new Manager(FUNGIBLE, {
  total: FUNGIBLE_STATE.total_supply,
  minted: (system, amount, resource) => emit(system, events.MintFungibleResourceEvent, { amount }, resource),
  burnt: (system, amount) => emit(system, events.BurnFungibleResourceEvent, { amount }),
});

function withinLimit(amount: bigint): bigint {
  if (amount <= MINT_LIMIT) return amount;
  return fail(
    "MaxMintAmountExceeded",
    `at most ${formatDecimal(MINT_LIMIT)} can be minted at once, not ${formatDecimal(amount)}`,
  );
}

function create(
  system: System,
  settings: Settings & { readonly divisibility: number },
  supply: bigint,
): NodeId {
  const { divisibility } = settings;
  if (divisibility > DECIMAL.places) {
    fail("InvalidDivisibility", `the divisibility is ${divisibility}, and can be at most ${DECIMAL.places}`);
  }
  checkAmount(supply, divisibility);
  return manager.create(system, settings, withinLimit(supply), [
    FUNGIBLE_STATE.divisibility.initial(divisibility, true),
  ]);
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
