import { requireBadge } from "../../../native/badges.js";
import { type MetadataInit, ROLE_ASSIGNMENT, type RoleInit } from "../../../native/modules.js";
import { NON_FUNGIBLE_RESOURCE } from "../../../native/resource.js";
import type { BlueprintId } from "../../../native/signature.js";
import { tupleValue } from "../../../sbor/value.js";
import type { AccessRule, OwnerRole } from "../../../sbor/wellKnownTypes.js";
import { fromHex } from "../../../values/bytes.js";
import type { NodeId } from "../../../values/entity.js";
import { keyHashOf, signatureBadge } from "../../../values/keys.js";
import { bytesId } from "../../../values/nonFungibleId.js";
import { call, self } from "../../engine/calls.js";
import { fail } from "../../engine/failure.js";
import { DENY_ALL } from "../../engine/rules.js";
import type { System } from "../../engine/system.js";
import { globalize, lockedMetadata } from "./globalize.js";

const SECURIFY_ROLE = "securify";
const NOT_SECURIFIABLE: RoleInit = new Map([[SECURIFY_ROLE, DENY_ALL]]);

function badgeMetadata(address: NodeId): MetadataInit {
  return lockedMetadata({ owner_badge: { kind: "NonFungibleLocalId", value: bytesId(address) } });
}

export function mintOwnerBadge(
  system: System,
  blueprint: BlueprintId,
  resource: NodeId,
  address: NodeId,
): { bucket: NodeId; rule: AccessRule } {
  const id = bytesId(address);
  const data = tupleValue([
    { kind: "String", value: `${blueprint.name} Owner Badge` },
    { kind: "Reference", value: address },
  ]);
  const entries = new Map([[id, [data] as const]]);
  const bucket = call(system, resource, NON_FUNGIBLE_RESOURCE.calls.mint, { entries });
  return { bucket, rule: requireBadge({ resource, id }) };
}

/**
 * An account or an identity is owned by a rule, by a badge, or by a key that can hand over to a badge.
 * Upstream defines this in `blueprints/util/securify.rs`.
 */
export class Ownership {
  constructor(
    private readonly blueprint: BlueprintId,
    private readonly badgeResource: NodeId,
    private readonly newObject: (system: System) => NodeId,
  ) {}

  createWithRule(system: System, owner: OwnerRole, reservation?: NodeId): NodeId {
    const metadata = { init: lockedMetadata({ owner_badge: undefined }) };
    return globalize(system, this.newObject(system), {
      owner,
      roles: NOT_SECURIFIABLE,
      metadata,
      reservation,
    });
  }

  createWithBadge(system: System): [address: NodeId, badge: NodeId] {
    const { address, reservation } = system.reserveAddress(this.blueprint);
    const object = this.newObject(system);
    const { bucket, rule } = mintOwnerBadge(system, this.blueprint, this.badgeResource, address);
    const metadata = { init: badgeMetadata(address) };
    globalize(system, object, {
      owner: { kind: "Fixed", rule },
      roles: NOT_SECURIFIABLE,
      metadata,
      reservation,
    });
    return [address, bucket];
  }

  createForKey(system: System, address: NodeId, reservation: NodeId): void {
    const key =
      keyHashOf(address) ??
      fail("PanicMessage", (name) => `${name(address)} was not derived from a public key`);
    const rule = requireBadge(signatureBadge(key));
    const keys = [{ curve: key.curve, bytes: fromHex(key.hex) }];
    const init = new Map(badgeMetadata(address));
    init.set("owner_keys", { value: { kind: "PublicKeyHashArray", value: keys }, lock: false });
    globalize(system, this.newObject(system), {
      owner: { rule, updater: "Object" },
      roles: new Map([[SECURIFY_ROLE, rule]]),
      metadata: { init },
      reservation,
    });
  }

  /** Hands the running object from its key to a new badge, for good. */
  securify(system: System): NodeId {
    const address = self(system);
    call(system, address, ROLE_ASSIGNMENT.calls.set, {
      module: "Main",
      role_key: SECURIFY_ROLE,
      rule: DENY_ALL,
    });
    const { bucket, rule } = mintOwnerBadge(system, this.blueprint, this.badgeResource, address);
    call(system, address, ROLE_ASSIGNMENT.calls.set_owner, { rule });
    return bucket;
  }
}
