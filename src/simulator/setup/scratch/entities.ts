import { ACCOUNT } from "../../../native/account.js";
import {
  FUNGIBLE_RESOURCE,
  NON_FUNGIBLE_RESOURCE,
  PERMISSIONS,
  type ResourceRoles,
  updaterOf,
} from "../../../native/resource.js";
import * as t from "../../../sbor/codec.js";
import { isIdentifier, MAX_FIELDS, structSchema } from "../../../sbor/schema.js";
import { DECIMAL } from "../../../values/decimal.js";
import { isFungibleResource, type NodeId } from "../../../values/entity.js";
import { call, callFunction } from "../../engine/calls.js";
import { emptyBucket } from "../../engine/containers.js";
import type { Administration } from "../../engine/execute.js";
import { ALLOW_ALL, DENY_ALL } from "../../engine/rules.js";
import { reserveResource } from "../setUp.js";
import type { ResourceNeeds } from "./analysis.js";
import { holderFor } from "./invent.js";

// The stand-ins of vaults and resources, all empty.

export function createVault(system: Administration, vault: NodeId, resource: NodeId): void {
  system.chooseNextId(vault);
  call(system, holderFor(vault), ACCOUNT.calls.deposit, { bucket: emptyBucket(system, resource) });
}

/** The fields that the manifest updates, and as many more as its data has. */
export function dataFields({ fieldCount, updatedFields }: ResourceNeeds): string[] {
  const names = new Set([...updatedFields].filter(isIdentifier));
  const count = Math.min(fieldCount ?? names.size, MAX_FIELDS);
  for (let index = 0; names.size < count; index++) names.add(`field_${index}`);
  return [...names].slice(0, count);
}

function rolesFor({ roles, isAdministered }: ResourceNeeds): ResourceRoles {
  const given = Object.entries(PERMISSIONS).filter(([, { role }]) => isAdministered || roles.has(role));
  return Object.fromEntries(
    given.map(([permission, { role, open }]) => [
      permission,
      { [role]: open || roles.has(role) ? ALLOW_ALL : DENY_ALL, [updaterOf(role)]: undefined },
    ]),
  );
}

export function createResource(system: Administration, address: NodeId, needs: ResourceNeeds): void {
  const settings = {
    owner_role: needs.isAdministered
      ? { kind: "Updatable" as const, rule: ALLOW_ALL }
      : { kind: "None" as const },
    track_total_supply: false,
    resource_roles: rolesFor(needs),
    metadata: { init: new Map(), roles: new Map() },
    address_reservation: reserveResource(system, address),
  };
  if (isFungibleResource(address)) {
    callFunction(system, FUNGIBLE_RESOURCE.calls.create, { ...settings, divisibility: DECIMAL.places });
    return;
  }
  const fields = dataFields(needs);
  callFunction(system, NON_FUNGIBLE_RESOURCE.calls.create, {
    ...settings,
    id_type: needs.idType,
    non_fungible_schema: {
      kind: "Local",
      schema: structSchema("StandInData", Object.fromEntries(fields.map((name) => [name, t.any]))),
      type_id: { kind: "SchemaLocalIndex", index: 0n },
      mutable_fields: new Set(fields.filter((name) => needs.updatedFields.has(name))),
    },
  });
}
