// Upstream defines how objects are made, dropped and made global in `system/system.rs`.

import type { BlueprintId } from "../../../native/signature.js";
import type { Value } from "../../../sbor/value.js";
import type { AttachedModuleId, ModuleId } from "../../../sbor/wellKnownTypes.js";
import { ENTITY_TYPES, type EntityType, isGlobal, type NodeId } from "../../../values/entity.js";
import { quote } from "../../../values/text.js";
import { PACKAGE_PACKAGE } from "../../../values/wellKnown.js";
import { objectInfo } from "../calls.js";
import { isProof } from "../containers.js";
import { OVERHEAD } from "../costs.js";
import type { BlueprintDefinition } from "../definition.js";
import { fail } from "../failure.js";
import type { SubstateKind } from "../limits.js";
import { MODULE_BLUEPRINTS } from "../modules.js";
import { type ObjectInfo, sameBlueprint, type StoreInfo } from "../nodeInfo.js";
import { collectionPartition, fieldKey, MODULE_PARTITIONS } from "../partitions.js";
import type { Substate } from "../store.js";
import type { NewObject, System, TypeRef } from "../system.js";
import type { Frame } from "./frame.js";
import type { Kernel } from "./kernel.js";
import { countHandledValues } from "./memory.js";
import { checkPackageKnown, transferOwnership, release } from "./ownership.js";
import { forbidInPureCall } from "./purity.js";
import { reserve } from "./reservations.js";
import { collectionOf, keyIn, stateCheck } from "./slots.js";
import { resolveType } from "./types.js";
import type { Node } from "./workspace.js";

function entityType(definition: BlueprintDefinition | undefined, global: boolean): EntityType {
  const special = definition?.entityType;
  if (special && (ENTITY_TYPES[special].class !== "internal") === global) return special;
  return global ? "GlobalGenericComponent" : "InternalGenericComponent";
}

export function globalType(kernel: Kernel, blueprint: BlueprintId): EntityType {
  const isPackage = blueprint.package === PACKAGE_PACKAGE && blueprint.name === "Package";
  return isPackage ? "GlobalPackage" : entityType(kernel.findDefinition(blueprint), true);
}

/** The global object whose inner objects the running code may make and drop. */
function context({ actor: { self, outer, module } }: Frame): NodeId | undefined {
  return module !== "Main" ? undefined : self && isGlobal(self) ? self : outer;
}

function outerFor(
  frame: Frame,
  { id, outer: wanted }: BlueprintDefinition,
  given: NodeId | undefined,
): NodeId | undefined {
  if (wanted === undefined) return undefined;
  const outer = given ?? context(frame);
  if (outer && objectInfo(frame, outer).blueprint.name === wanted) return outer;
  return fail("InvalidChildObjectCreation", `only ${wanted} can make ${id.name}`);
}

export function newObject(frame: Frame, object: NewObject): NodeId {
  const { kernel } = frame;
  const { fields, entries = [], features = [], generics = [] } = object;
  const definition = kernel.definition({ package: frame.actor.blueprint.package, name: object.blueprint });
  kernel.costing.newObject(definition, object);
  for (const source of generics) resolveType(kernel, source);
  const outer = outerFor(frame, definition, object.outer);
  const info: ObjectInfo = {
    kind: "Object",
    blueprint: definition.id,
    outer,
    features,
    generics,
    modules: [],
    holder: undefined,
  };
  const id = definition.transient ? kernel.newTransientId() : kernel.newId(entityType(definition, false));
  const node = kernel.workspace.create(id, info, definition.transient ?? false);
  const put = (
    partition: number,
    key: string,
    { value, locked }: Substate,
    type: TypeRef,
    kind: SubstateKind,
  ): void => {
    if (value) stateCheck(frame, { node, definition }, type, kind)?.(value);
    transferOwnership(frame, node, undefined, value);
    if (value || locked) kernel.workspace.write(node, partition, key, { value, locked });
  };
  if (fields.length > definition.fields.length)
    fail("InvalidFieldIndex", `${object.blueprint} has no field ${fields.length - 1}`);
  definition.fields.forEach(({ type }, index) => {
    const field = fields[index];
    if (field) put(MODULE_PARTITIONS.Main, fieldKey(index), field, type, "Field");
    else if (!definition.trusted)
      fail("MissingField", `a new ${object.blueprint} needs a value for field ${index}`);
  });
  for (const entry of entries) {
    const collection = collectionOf(definition, entry.collection);
    put(
      collectionPartition("Main", entry.collection),
      keyIn(collection, entry.key),
      entry,
      collection.value,
      collection.kind,
    );
  }
  frame.owned.add(id);
  return id;
}

export function newStore(frame: Frame, types: Pick<StoreInfo, "key" | "value" | "allowOwnership">): NodeId {
  const { kernel } = frame;
  for (const source of [types.key, types.value]) {
    if (source.kind === "Remote") checkPackageKnown(frame, source.blueprint.package);
    else countHandledValues(frame, source.schema);
    if (source.kind === "Local") kernel.costing.ownSchema(source.schema, true);
    resolveType(kernel, source);
  }
  kernel.meter.execute(OVERHEAD.newObject);
  const id = kernel.newId("InternalKeyValueStore");
  kernel.workspace.create(id, { kind: "KeyValueStore", ...types, holder: undefined }, false);
  frame.owned.add(id);
  return id;
}

export function dropObject(frame: Frame, id: NodeId): (Value | undefined)[] {
  const info = objectInfo(frame, id);
  // This check is what keeps one resource's buckets out of another's vaults.
  const entitled =
    info.outer && !isProof(info)
      ? info.outer === context(frame)
      : sameBlueprint(info.blueprint, frame.actor.blueprint);
  if (!entitled) {
    const [actual, expected] = [info.outer, context(frame)];
    fail("InvalidDropAccess", (name) =>
      actual && expected
        ? `expected ${name(expected)}, and was given ${name(actual)}`
        : `${frame.actor.blueprint.name} cannot drop ${info.blueprint.name}`,
    );
  }
  frame.fees.execute(OVERHEAD.dropObject);
  if (isProof(info)) frame.kernel.costing.hook(frame.kernel.definition(info.blueprint), "on_drop");
  const node = release(frame, id);
  if (node.borrowers > 0) fail("NodeBorrowed", "the bucket is locked by a proof; drop the proof first");
  frame.kernel.workspace.remove(node);
  for (const partition of node.writes.values())
    for (const substate of partition.values()) transferOwnership(frame, node, substate?.value, undefined);
  const fields = node.writes.get(MODULE_PARTITIONS.Main);
  return frame.kernel
    .definition(info.blueprint)
    .fields.map((_, index) => fields?.get(fieldKey(index))?.value);
}

export function reserveAddress(
  frame: Frame,
  blueprint: BlueprintId,
  chosen?: NodeId,
): ReturnType<System["reserveAddress"]> {
  const { kernel } = frame;
  if (chosen && !kernel.privileged) throw new TypeError("only the ledger's set-up may choose an address");
  checkPackageKnown(frame, blueprint.package);
  const { blueprint: placed, address: place } = kernel.settings.placement ?? {};
  const isPlaced = placed?.package === blueprint.package && placed.name === blueprint.name;
  if (isPlaced && place && !kernel.allocated.includes(place)) kernel.chosenId = place;
  frame.fees.execute(OVERHEAD.newObject);
  const address = chosen ?? kernel.newId(globalType(kernel, blueprint));
  return { address, reservation: reserve(frame, blueprint, address) };
}

/** Uses up a reservation, and returns the placeholder node at its address. */
function consumeReservation(frame: Frame, reservation: NodeId, blueprint: BlueprintId): Node {
  const { workspace } = frame.kernel;
  const reservationNode = release(frame, reservation);
  const node =
    reservationNode.info.kind === "Reservation" ? workspace.peek(reservationNode.info.address) : undefined;
  if (node?.info.kind !== "Phantom")
    return fail("NotAnAddressReservation", "this is not an address reservation");
  workspace.remove(reservationNode);
  const reserved = node.info.blueprint;
  const explanation = `the address was reserved for the blueprint ${quote(reserved.name)}`;
  if (reserved.package !== frame.actor.blueprint.package) {
    fail(
      "InvalidGlobalizeAccess",
      (name) => `${explanation} of ${name(reserved.package)}, and only that package can use it`,
    );
  }
  if (!sameBlueprint(reserved, blueprint))
    fail("InvalidBlueprintId", `${explanation}, not for ${blueprint.name}`);
  return node;
}

/** Moves an object's state, and its past events, to a module of a global node. */
function attachAsModule(kernel: Kernel, source: Node, global: Node, module: ModuleId): void {
  if (source.borrowers > 0)
    fail("NodeBorrowed", "an object cannot be made global while a proof of it exists; drop the proof first");
  for (const [partition, substates] of source.writes) {
    global.writes.set(partition - MODULE_PARTITIONS.Main + MODULE_PARTITIONS[module], substates);
  }
  kernel.workspace.remove(source);
  kernel.events.forEach((event, index) => {
    if (event.emitter === source.id) kernel.events[index] = { ...event, emitter: global.id, module };
  });
}

export function globalize(
  frame: Frame,
  object: NodeId,
  modules: ReadonlyMap<AttachedModuleId, NodeId>,
  reservation?: NodeId,
): NodeId {
  const { kernel } = frame;
  const info = objectInfo(frame, object);
  forbidInPureCall(frame, () => `create a new ${info.blueprint.name}`);
  frame.fees.execute(OVERHEAD.globalize);
  const global = consumeReservation(
    frame,
    reservation ?? reserveAddress(frame, info.blueprint).reservation,
    info.blueprint,
  );
  for (const module of ["RoleAssignment", "Metadata"] as const) {
    if (!modules.has(module)) fail("MissingModule", `a global object needs the ${module} module`);
  }
  if (isGlobal(object)) fail("AlreadyGlobalized", (name) => `${name(object)} is global already`);
  if (kernel.definition(info.blueprint).transient)
    fail(
      "GlobalizingTransientBlueprint",
      `${info.blueprint.name} lasts only for one transaction, so it cannot be made global`,
    );
  attachAsModule(kernel, release(frame, object), global, "Main");
  for (const [module, id] of modules) {
    if (!sameBlueprint(objectInfo(frame, id).blueprint, MODULE_BLUEPRINTS[module]))
      fail("InvalidModuleType", `the object given as the ${module} module is not one`);
    attachAsModule(kernel, release(frame, id), global, module);
  }
  global.info = { ...info, modules: [...modules.keys()] };
  kernel.workspace.store(global, global.id);
  frame.known?.add(global.id);
  return global.id;
}
