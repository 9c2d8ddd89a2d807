import * as t from "../../../sbor/codec.js";
import { attachedModuleId, globalAddress, reservation } from "../../../sbor/wellKnownTypes.js";
import { concatBytes, fromHex, toHex, utf8 } from "../../../values/bytes.js";
import { NODE_ID_LENGTH, type NodeId } from "../../../values/entity.js";
import { objectInfo, self } from "../../engine/calls.js";
import { EXECUTION } from "../../engine/costs.js";
import { fail } from "../../engine/failure.js";
import { sameBlueprint } from "../../engine/nodeInfo.js";
import type { Substate } from "../../engine/store.js";
import type { System } from "../../engine/system.js";
import {
  fromSbor,
  hostImport,
  type HostImports,
  NODE,
  oneOf,
  PACKAGE,
  payload,
  TEXT,
  toSbor,
  typed,
} from "./declare.js";

const ARGUMENTS = payload("InputDecodeError", "the arguments of a call");
const MODULE = oneOf(
  { 1: "Metadata", 2: "Royalty", 3: "RoleAssignment" } as const,
  "InvalidAttachedModuleId",
  "a module",
);
const FIELDS = typed(
  t.map(t.u8, t.struct("FieldValue", { value: t.bytes, locked: t.bool })),
  "InvalidObjectStates",
  "the fields of a new object",
);
const MODULES = typed(
  t.map(attachedModuleId, t.convert(t.fixedBytes(NODE_ID_LENGTH), toHex, fromHex)),
  "InvalidModules",
  "the modules of a component",
);
const RESERVATION = typed(t.option(reservation), "InvalidGlobalAddressReservation", "a reservation");
const allocation = t.tuple(reservation, globalAddress);

function outerOf(system: System, object: NodeId): NodeId {
  const { outer, blueprint } = objectInfo(system, object);
  return outer ?? fail("OuterObjectDoesNotExist", `${blueprint.name} has no outer object`);
}

const ACTOR_NODE = oneOf<(system: System) => NodeId>(
  {
    0: self,
    1: (system) =>
      outerOf(system, system.actor.self ?? fail("NotAnObject", "a function has no outer object")),
    2: ({ actor }) =>
      actor.global ?? fail("GlobalAddressDoesNotExist", "the running code is not part of a global component"),
    8: (system) => system.authZone(),
  },
  "InvalidActorRefHandle",
  "one of its own objects",
);

/** The imports that make calls, and that create and inspect objects. */
export const OBJECT_IMPORTS: HostImports = {
  blueprint_call: hostImport(
    [PACKAGE, TEXT, TEXT, ARGUMENTS],
    "buffer",
    ({ system }, home, name, call, args) => toSbor(system.callFunction({ package: home, name }, call, args)),
  ),
  object_call: hostImport([NODE, TEXT, ARGUMENTS], "buffer", ({ system }, object, name, args) =>
    toSbor(system.callMethod(object, "Main", name, args)),
  ),
  object_call_module: hostImport(
    [NODE, MODULE, TEXT, ARGUMENTS],
    "buffer",
    ({ system }, object, module, name, args) => toSbor(system.callMethod(object, module, name, args)),
  ),
  object_call_direct: hostImport([NODE, TEXT, ARGUMENTS], "buffer", ({ system }, vault, name, args) =>
    toSbor(system.callDirect(vault, name, args)),
  ),

  address_allocate: hostImport([PACKAGE, TEXT], "buffer", ({ system }, home, name) => {
    system.fees.execute(EXECUTION.dataByte * name.length);
    const reserved = system.reserveAddress({ package: home, name });
    return toSbor(allocation.encode([reserved.reservation, reserved.address]));
  }),
  address_get_reservation_address: hostImport([NODE], "buffer", ({ system }, node) => {
    const info = system.info(node);
    if (info.kind !== "Reservation") fail("NotAnAddressReservation", "this is not an address reservation");
    return toSbor(globalAddress.encode(info.address));
  }),

  object_new: hostImport([TEXT, FIELDS], "buffer", ({ system }, blueprint, given) => {
    const fields: Substate[] = [];
    for (const [index, { value, locked }] of given) {
      fields[index] = { value: fromSbor(value, "BlueprintPayloadValidationError", "a field"), locked };
    }
    return fromHex(system.newObject({ blueprint, fields }));
  }),
  object_globalize: hostImport(
    [NODE, MODULES, RESERVATION],
    "buffer",
    ({ system }, object, modules, reserved) => fromHex(system.globalize(object, modules, reserved)),
  ),
  object_instance_of: hostImport([NODE, PACKAGE, TEXT], "u32", ({ system }, object, home, name) =>
    Number(sameBlueprint(objectInfo(system, object).blueprint, { package: home, name })),
  ),
  object_get_blueprint_id: hostImport([NODE], "buffer", ({ system }, object) => {
    const { blueprint } = objectInfo(system, object);
    return concatBytes(fromHex(blueprint.package), utf8(blueprint.name));
  }),
  object_get_outer_object: hostImport([NODE], "buffer", ({ system }, object) =>
    fromHex(outerOf(system, object)),
  ),

  actor_get_object_id: hostImport([ACTOR_NODE], "buffer", ({ system }, find) => fromHex(find(system))),
  actor_get_package_address: hostImport([], "buffer", ({ system }) =>
    fromHex(system.actor.blueprint.package),
  ),
  actor_get_blueprint_name: hostImport([], "buffer", ({ system }) => utf8(system.actor.blueprint.name)),
};
