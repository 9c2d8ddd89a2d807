import { ACCOUNT } from "../../../native/account.js";
import {
  FUNGIBLE_RESOURCE,
  NON_FUNGIBLE_RESOURCE,
  PERMISSIONS,
  updaterOf,
} from "../../../native/resource.js";
import type { BlueprintId } from "../../../native/signature.js";
import { structSchema } from "../../../sbor/schema.js";
import { DECIMAL } from "../../../values/decimal.js";
import { entityTypeOf, type NodeId } from "../../../values/entity.js";
import type { IdType } from "../../../values/nonFungibleId.js";
import { reservedAddress } from "../../builtins/support/globalize.js";
import { callFunction } from "../../engine/calls.js";
import { MissingCode } from "../../engine/failure.js";
import { sameBlueprint } from "../../engine/nodeInfo.js";
import { ALLOW_ALL } from "../../engine/rules.js";
import type { System } from "../../engine/system.js";
import { inventAddress } from "../scratch/invent.js";
import { instantiate } from "./component.js";

const OWNER = { kind: "Updatable", rule: ALLOW_ALL } as const;

/** The settings of a resource with which anybody may do anything. */
const RESOURCE = {
  owner_role: OWNER,
  track_total_supply: false,
  resource_roles: Object.fromEntries(
    Object.entries(PERMISSIONS).map(([name, { role }]) => [
      name,
      { [role]: ALLOW_ALL, [updaterOf(role)]: ALLOW_ALL },
    ]),
  ),
  metadata: { init: new Map(), roles: new Map() },
};

type Create = (system: System, reservation: NodeId, idType: IdType) => unknown;

const BUILT_INS: readonly (readonly [BlueprintId, Create])[] = [
  [
    FUNGIBLE_RESOURCE.id,
    (system, address_reservation) =>
      callFunction(system, FUNGIBLE_RESOURCE.calls.create, {
        ...RESOURCE,
        divisibility: DECIMAL.places,
        address_reservation,
      }),
  ],
  [
    NON_FUNGIBLE_RESOURCE.id,
    (system, address_reservation, id_type) =>
      callFunction(system, NON_FUNGIBLE_RESOURCE.calls.create, {
        ...RESOURCE,
        id_type,
        address_reservation,
        non_fungible_schema: {
          kind: "Local",
          schema: structSchema("UnknownData", {}),
          type_id: { kind: "SchemaLocalIndex", index: 0n },
          mutable_fields: new Set<string>(),
        },
      }),
  ],
  [
    ACCOUNT.id,
    (system, address_reservation) =>
      callFunction(system, ACCOUNT.calls.create_advanced, { owner_role: OWNER, address_reservation }),
  ],
];

/** Makes the plainest entity that a reservation is for, and returns its address. */
export function useReservation(
  system: System,
  reservation: NodeId,
  isSubstituted: (home: NodeId) => boolean,
  idType: IdType = "Integer",
): NodeId {
  const address = reservedAddress(system, reservation);
  const info = system.info(address);
  if (info.kind !== "Phantom") throw new MissingCode(address);
  const [, create] = BUILT_INS.find(([id]) => sameBlueprint(id, info.blueprint)) ?? [];
  if (create) create(system, reservation, idType);
  else if (isSubstituted(info.blueprint.package)) instantiate(system, info.blueprint, reservation);
  else throw new MissingCode(address);
  return address;
}

/**
 * A new address differs from run to run, so guesses refer to each created entity by an alias for its
 * position.
 */
export function aliasesOf(created: readonly NodeId[]): Map<NodeId, NodeId> {
  return new Map(
    created.map((node, index) => [
      inventAddress(entityTypeOf(node) ?? "GlobalGenericComponent", `creation ${index}`),
      node,
    ]),
  );
}
