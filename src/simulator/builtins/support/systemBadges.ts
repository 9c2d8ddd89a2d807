import { PROTOCOL, globalCallerBadge, packageBadge, requireBadge } from "../../../native/badges.js";
import type { MetadataValue } from "../../../native/modules.js";
import { type DataSchema, NON_FUNGIBLE_RESOURCE, type ResourceRoles } from "../../../native/resource.js";
import * as t from "../../../sbor/codec.js";
import { EMPTY_SCHEMA, structSchema } from "../../../sbor/schema.js";
import { type AccessRule, componentAddress, packageAddress } from "../../../sbor/wellKnownTypes.js";
import type { NodeId } from "../../../values/entity.js";
import type { IdType } from "../../../values/nonFungibleId.js";
import { callFunction } from "../../engine/calls.js";
import { DENY_ALL } from "../../engine/rules.js";
import type { System } from "../../engine/system.js";
import { lockedMetadata } from "./globalize.js";

const WELL_KNOWN_UNIT = 0x42;

export interface BadgeResource {
  readonly name: string;
  readonly description: string;
  readonly tags?: readonly string[];
  readonly idType?: IdType;
  readonly owner?: AccessRule;
  readonly roles?: ResourceRoles;
  readonly schema?: DataSchema;
  readonly tracksSupply?: boolean;
}

export const NO_DATA: DataSchema = {
  kind: "Local",
  schema: EMPTY_SCHEMA,
  type_id: { kind: "WellKnown", id: WELL_KNOWN_UNIT },
  mutable_fields: new Set(),
};

/** Non-fungible data of well-known types, none of which can change. */
export function fixedData(name: string, fields: t.Shape): DataSchema {
  return {
    kind: "Local",
    schema: structSchema(name, fields),
    type_id: { kind: "SchemaLocalIndex", index: 0n },
    mutable_fields: new Set(),
  };
}

/** The badges that one package mints for the owners of its entities. */
export function ownerBadges(entity: string, minter: NodeId, owner: NodeId = minter): BadgeResource {
  const noun = entity.toLowerCase();
  const fields = { name: t.string, [noun]: entity === "Package" ? packageAddress : componentAddress };
  return {
    name: `${entity} Owner Badges`,
    description: `Each badge controls one ${noun}.`,
    tags: [noun],
    owner: requireBadge(globalCallerBadge(owner)),
    roles: { mint_roles: { minter: requireBadge(packageBadge(minter)), minter_updater: DENY_ALL } },
    schema: fixedData(`${entity}OwnerBadgeData`, fields),
  };
}

/** One of the pictures that the network's own resources name. */
export function icon(name: string): MetadataValue {
  return { kind: "Url", value: `https://assets.radixdlt.com/icons/icon-${name}.png` };
}

export function tagList(tags: readonly string[]): MetadataValue {
  return { kind: "StringArray", value: tags };
}

export function createBadgeResource(system: System, badge: BadgeResource, reservation: NodeId): void {
  const { name, description, tags = [] } = badge;
  callFunction(system, NON_FUNGIBLE_RESOURCE.calls.create, {
    owner_role: { kind: "Fixed", rule: badge.owner ?? PROTOCOL },
    id_type: badge.idType ?? "Bytes",
    track_total_supply: badge.tracksSupply ?? false,
    non_fungible_schema: badge.schema ?? NO_DATA,
    resource_roles: badge.roles ?? {},
    metadata: {
      init: lockedMetadata({ name, description, tags: tagList(["badge", ...tags]) }),
      roles: new Map(),
    },
    address_reservation: reservation,
  });
}
