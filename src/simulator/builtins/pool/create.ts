import { globalCallerBadge, requireBadge } from "../../../native/badges.js";
import type { MetadataValue } from "../../../native/modules.js";
import { poolResourceRefusal } from "../../../native/refusals/pools.js";
import { FUNGIBLE_RESOURCE } from "../../../native/resource.js";
import type { AccessRule, OwnerRole } from "../../../sbor/wellKnownTypes.js";
import { DECIMAL } from "../../../values/decimal.js";
import type { NodeId } from "../../../values/entity.js";
import { call, callFunction } from "../../engine/calls.js";
import { emptyVault } from "../../engine/containers.js";
import { fail } from "../../engine/failure.js";
import { DENY_ALL } from "../../engine/rules.js";
import type { System } from "../../engine/system.js";
import { createModules, lockedMetadata, reservedAddress } from "../support/globalize.js";
import { initialState } from "../support/state.js";
import { state } from "./pool.js";

interface Settings {
  readonly owner_role: OwnerRole;
  readonly pool_manager_rule: AccessRule;
  readonly address_reservation: NodeId | undefined;
}

function createUnit(system: System, pool: NodeId, owner_role: OwnerRole): NodeId {
  const fromPool = requireBadge(globalCallerBadge(pool));
  return callFunction(system, FUNGIBLE_RESOURCE.calls.create, {
    owner_role,
    track_total_supply: true,
    divisibility: DECIMAL.places,
    resource_roles: {
      mint_roles: { minter: fromPool, minter_updater: DENY_ALL },
      burn_roles: { burner: fromPool, burner_updater: DENY_ALL },
    },
    metadata: { init: lockedMetadata({ pool: { kind: "GlobalAddress", value: pool } }), roles: new Map() },
    address_reservation: undefined,
  });
}

/** Makes a pool of the running blueprint. The blueprints differ in the integer type of `vaultNumber`. */
export function createPool(
  system: System,
  { owner_role, pool_manager_rule, address_reservation }: Settings,
  resources: readonly NodeId[],
  vaultNumber: MetadataValue,
): NodeId {
  for (const resource of resources) {
    // The address tells as much, but the network makes this call, and it is paid for.
    call(system, resource, FUNGIBLE_RESOURCE.calls.get_resource_type, {});
    const refusal = poolResourceRefusal(resource);
    if (refusal) fail(refusal.code, (name) => `${refusal.reason}, and ${name(resource)} is non-fungible`);
  }
  const reservation = address_reservation ?? system.reserveAddress(system.actor.blueprint).reservation;
  const address = reservedAddress(system, reservation);
  const unit = createUnit(system, address, owner_role);
  const init = lockedMetadata({
    pool_vault_number: vaultNumber,
    pool_resources: { kind: "GlobalAddressArray", value: resources },
    pool_unit: { kind: "GlobalAddress", value: unit },
  });
  // The vault for royalties is made before the pool's own (pool/v1/v1_1/*_pool_blueprint.rs).
  const modules = createModules(system, {
    owner: owner_role,
    roles: new Map([["pool_manager_role", pool_manager_rule]]),
    metadata: { init },
    royalties: { init: new Map() },
  });
  const vaults = new Map(resources.map((resource) => [resource, emptyVault(system, resource)]));
  const object = system.newObject({
    blueprint: system.actor.blueprint.name,
    ...initialState([state.state.initial({ vaults, pool_unit_resource_manager: unit }, true)]),
  });
  return system.globalize(object, modules, reservation);
}
