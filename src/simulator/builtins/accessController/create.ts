// Upstream creates a controller in `blueprints/access_controller/v2/blueprint.rs`.

import { ACCESS_CONTROLLER } from "../../../native/accessController.js";
import { globalCallerBadge, requireBadge } from "../../../native/badges.js";
import { METADATA } from "../../../native/modules.js";
import { NON_FUNGIBLE_RESOURCE } from "../../../native/resource.js";
import type { Infer } from "../../../sbor/codec.js";
import type { NodeId } from "../../../values/entity.js";
import { callFunction } from "../../engine/calls.js";
import { emptyVault, resourceOf } from "../../engine/containers.js";
import { ALLOW_ALL, DENY_ALL } from "../../engine/rules.js";
import type { System } from "../../engine/system.js";
import { globalize, lockedMetadata, reservedAddress } from "../support/globalize.js";
import { initialState } from "../support/state.js";
import { icon, NO_DATA } from "../support/systemBadges.js";
import { put } from "../support/vaults.js";
import { rolesOf } from "./recovery.js";
import { AT_REST, state } from "./state.js";

function createRecoveryBadge(system: System, controller: NodeId): NodeId {
  const rule = requireBadge(globalCallerBadge(controller));
  return callFunction(system, NON_FUNGIBLE_RESOURCE.calls.create, {
    owner_role: { kind: "Fixed", rule },
    id_type: "Integer",
    track_total_supply: true,
    non_fungible_schema: NO_DATA,
    resource_roles: {
      mint_roles: { minter: rule, minter_updater: DENY_ALL },
      burn_roles: { burner: ALLOW_ALL, burner_updater: ALLOW_ALL },
      withdraw_roles: { withdrawer: DENY_ALL, withdrawer_updater: DENY_ALL },
    },
    metadata: {
      init: lockedMetadata({
        name: "Recovery Badge",
        icon_url: icon("recovery_badge"),
        access_controller: { kind: "GlobalAddress", value: controller },
      }),
      roles: new Map(Object.keys(METADATA.roles ?? {}).map((role) => [role, DENY_ALL])),
    },
    address_reservation: undefined,
  });
}

export function create(system: System, args: Infer<typeof ACCESS_CONTROLLER.calls.create.input>): NodeId {
  const reservation = args.address_reservation ?? system.reserveAddress(ACCESS_CONTROLLER.id).reservation;
  const asset = emptyVault(system, resourceOf(system, args.controlled_asset));
  put(system, asset, args.controlled_asset);
  const badge = createRecoveryBadge(system, reservedAddress(system, reservation));
  const controller = state.controller.initial({
    ...AT_REST,
    controlled_asset: asset,
    xrd_fee_vault: undefined,
    timed_recovery_delay_in_minutes: args.timed_recovery_delay_in_minutes,
    recovery_badge: badge,
  });
  const object = system.newObject({ blueprint: ACCESS_CONTROLLER.id.name, ...initialState([controller]) });
  return globalize(system, object, {
    owner: { kind: "None" },
    roles: rolesOf(args.rule_set),
    metadata: { init: lockedMetadata({ recovery_badge: { kind: "GlobalAddress", value: badge } }) },
    reservation,
  });
}
