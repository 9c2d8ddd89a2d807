// Upstream creates lockers in `blueprints/locker/blueprint.rs`.

import { requireBadge } from "../../../native/badges.js";
import { ACCOUNT_LOCKER } from "../../../native/locker.js";
import { FUNGIBLE_RESOURCE } from "../../../native/resource.js";
import type { Infer } from "../../../sbor/codec.js";
import type { OwnerRole } from "../../../sbor/wellKnownTypes.js";
import { ONE } from "../../../values/decimal.js";
import type { NodeId } from "../../../values/entity.js";
import { callFunction } from "../../engine/calls.js";
import { DENY_ALL } from "../../engine/rules.js";
import type { System } from "../../engine/system.js";
import { globalize, lockedMetadata } from "../support/globalize.js";

type Settings = Infer<typeof ACCOUNT_LOCKER.calls.instantiate.input>;

export function createLocker(system: System, settings: Settings, adminBadge?: NodeId): NodeId {
  const admin_badge = adminBadge && ({ kind: "GlobalAddress", value: adminBadge } as const);
  return globalize(system, system.newObject({ blueprint: ACCOUNT_LOCKER.id.name, fields: [] }), {
    owner: settings.owner_role,
    roles: new Map([
      ["storer", settings.storer_role],
      ["storer_updater", settings.storer_updater_role],
      ["recoverer", settings.recoverer_role],
      ["recoverer_updater", settings.recoverer_updater_role],
    ]),
    metadata: { init: lockedMetadata({ admin_badge }) },
    reservation: settings.address_reservation,
  });
}

/** One new badge owns itself and the locker, and has all of the locker's roles. */
export function createLockerWithBadge(
  system: System,
  allowRecover: boolean,
): [locker: NodeId, badge: NodeId] {
  const locker = system.reserveAddress(ACCOUNT_LOCKER.id);
  const badge = system.reserveAddress(FUNGIBLE_RESOURCE.id);
  const admin = requireBadge(badge.address);
  const owner_role: OwnerRole = { kind: "Updatable", rule: admin };
  const [, bucket] = callFunction(system, FUNGIBLE_RESOURCE.calls.create_with_initial_supply, {
    owner_role,
    track_total_supply: true,
    divisibility: 0,
    initial_supply: ONE,
    resource_roles: {},
    metadata: {
      init: lockedMetadata({ account_locker: { kind: "GlobalAddress", value: locker.address } }),
      roles: new Map(),
    },
    address_reservation: badge.reservation,
  });
  const recoverer = allowRecover ? admin : DENY_ALL;
  const settings: Settings = {
    owner_role,
    storer_role: admin,
    storer_updater_role: admin,
    recoverer_role: recoverer,
    recoverer_updater_role: recoverer,
    address_reservation: locker.reservation,
  };
  return [createLocker(system, settings, badge.address), bucket];
}
