// Upstream opens fields and entries in `system/system.rs`, and locks them in `kernel/substate_locks.rs`.

import { AUTH_ZONE } from "../../../native/containers.js";
import { sameValue } from "../../../sbor/equal.js";
import { encodedSize } from "../../../sbor/measure.js";
import type { Value } from "../../../sbor/value.js";
import type { ModuleId } from "../../../sbor/wellKnownTypes.js";
import type { NodeId } from "../../../values/entity.js";
import { quote } from "../../../values/text.js";
import { ZONE_SIGNATURES } from "../builtInFields.js";
import { EXECUTION, OVERHEAD } from "../costs.js";
import type { BlueprintDefinition, CollectionDefinition } from "../definition.js";
import { fail } from "../failure.js";
import { hasUntypedObjects } from "../fees/builtInShapes.js";
import { checkLimit, checkSubstateSize, type SubstateKind } from "../limits.js";
import {
  collectionPartition,
  decodeEntryKey,
  decodeIndexKey,
  entryKey,
  fieldKey,
  INDEX_PREFIX_BYTES,
  indexKey,
  MODULE_PARTITIONS,
  STORE_PARTITION,
  TRANSIENT_PARTITION,
} from "../partitions.js";
import type { Slot, StateOwner, TypeRef } from "../system.js";
import type { Frame } from "./frame.js";
import { countHandledValues } from "./memory.js";
import { checkKeyVisible, transferOwnership, learnReferences, visibleNode } from "./ownership.js";
import { forbidInPureCall } from "./purity.js";
import { checkPayload, forbiddenContent, mismatch, scopeSource, scopeType } from "./types.js";
import { type Node, ownedNodes } from "./workspace.js";

interface Place {
  readonly node: Node;
  readonly partition: number;
  readonly key: string;
  readonly isField: boolean;
  readonly isIndex?: boolean;
  readonly fallback?: Value;
  /** Fails on a value that does not belong here. */
  readonly check?: (value: Value) => void;
}

function describePlace({ isField, partition, key }: Place): string {
  const entry =
    !isField && partition === collectionPartition("Metadata", 0) ? decodeEntryKey(key) : undefined;
  if (entry?.kind === "String") return `the metadata entry ${quote(entry.value)}`;
  return isField ? "this field" : "this entry";
}

/** A write is paid for before its size is checked. */
function chargeWrite({ fees }: Frame, kind: SubstateKind, value: Value): void {
  const bytes = encodedSize(value);
  fees.execute(EXECUTION.dataByte * bytes);
  checkSubstateSize(kind, bytes);
}

/** We skip the type check of a built-in's write, but charge for it because the network makes it. */
function chargeTrustedWrite(
  { kernel: { costing }, fees, actor, origin }: Frame,
  node: Node,
  value: Value,
): void {
  fees.execute(EXECUTION.dataByte * encodedSize(value));
  if (node.stored) return costing.typeChecks(value, hasUntypedObjects(actor.blueprint.name));
  if (actor.blueprint !== AUTH_ZONE.id) return;
  // On the network an auth zone is one field, which also holds the signatures and the calling package.
  const signatures = node.writes.get(MODULE_PARTITIONS.Main)?.get(fieldKey(ZONE_SIGNATURES.field))?.value;
  costing.typeChecks(value);
  if (signatures && value.kind === "Array") costing.typeChecks(signatures);
  const caller = origin.caller?.origin.caller;
  if (caller) costing.typeCheck(caller.actor.blueprint.package);
}

export class OpenSlot implements Slot {
  private readonly node: Node;
  private value: Value | undefined;

  constructor(
    private readonly frame: Frame,
    private readonly place: Place,
    private readonly mutable: boolean,
  ) {
    const { node, partition, key, isField } = place;
    this.node = node;
    const lock = node.locks?.get(this.lockKey());
    if (lock && (mutable || lock === "write"))
      fail(
        "SubstateLocked",
        (name) => `the state of ${name(node.id)} is in use by a call that has not returned`,
      );
    frame.fees.execute(OVERHEAD.slot);
    const substate = frame.kernel.workspace.read(node, partition, key, mutable && place.isIndex);
    if (mutable && substate?.locked) {
      fail(
        isField ? "FieldLocked" : "KeyValueEntryLocked",
        (name) => `${describePlace(place)} of ${name(node.id)} was locked, and can never change`,
      );
    }
    this.hold(substate?.value ?? place.fallback);
    // A built-in reads whatever it opens. Compiled code pays for its reads as it makes them.
    if (this.value) frame.fees.execute((frame.known ? 1 : 2) * EXECUTION.dataByte * encodedSize(this.value));
    if (!frame.known) return;
    countHandledValues(frame, this.value);
    (frame.slots ??= new Set()).add(this);
    (node.locks ??= new Map()).set(this.lockKey(), mutable ? "write" : Number(lock ?? 0) + 1);
  }

  read(): Value | undefined {
    return this.value;
  }

  write(value: Value | undefined): void {
    // Scrypto writes its state back after every `&mut self` method, changed or not.
    if (this.frame.pureCall && !sameValue(value, this.value)) this.forbidChange();
    this.requireMutable();
    if (value && this.place.check) this.place.check(value);
    else if (value) chargeTrustedWrite(this.frame, this.node, value);
    transferOwnership(this.frame, this.node, this.value, value);
    this.hold(value);
    this.save(false);
  }

  lock(): void {
    this.forbidChange();
    this.requireMutable();
    this.save(true);
  }

  close(): void {
    const { workspace } = this.frame.kernel;
    if (this.frame.known && ownedNodes(this.value).some((child) => workspace.peek(child)?.locks?.size))
      fail(
        "SubstateBorrowed",
        "state cannot be released while an object inside it is still being read or written",
      );
    this.release();
  }

  /** What a call leaves open is released when it returns, in any order. */
  release(): void {
    const { frame, node } = this;
    if (!frame.slots?.delete(this)) return;
    const lock = node.locks?.get(this.lockKey());
    if (typeof lock === "number" && lock > 1) node.locks?.set(this.lockKey(), lock - 1);
    else node.locks?.delete(this.lockKey());
    this.lend(-1);
  }

  private forbidChange(): void {
    const { id, stored, info } = this.node;
    const holder = ("holder" in info && info.holder) || id;
    if (stored) forbidInPureCall(this.frame, (name) => `change the state of ${name(holder)}`);
  }

  private lockKey(): string {
    return `${this.place.partition} ${this.place.key}`;
  }

  private hold(value: Value | undefined): void {
    this.lend(-1);
    this.value = value;
    if (!this.frame.known || !value) return;
    this.lend(1);
    learnReferences(this.frame, value);
  }

  /** Untrusted code may use the objects in a slot while it is open. */
  private lend(change: 1 | -1): void {
    if (!this.frame.known) return;
    const borrowed = (this.frame.borrowed ??= new Map<NodeId, number>());
    for (const child of ownedNodes(this.value)) borrowed.set(child, (borrowed.get(child) ?? 0) + change);
  }

  private save(locked: boolean): void {
    const { node, partition, key } = this.place;
    this.frame.kernel.workspace.write(
      node,
      partition,
      key,
      this.value || locked ? { value: this.value, locked } : undefined,
    );
  }

  private requireMutable(): void {
    if (this.mutable) return;
    fail(
      this.place.isField ? "NotAFieldWriteHandle" : "NotAKeyValueEntryWriteHandle",
      `${this.frame.actor.blueprint.name} wrote to state that it had opened only for reading`,
    );
  }
}

interface Target {
  readonly node: Node;
  readonly module: ModuleId;
  readonly definition: BlueprintDefinition;
}

function target(frame: Frame, owner: StateOwner): Target {
  const { self, outer, module } = frame.actor;
  const id =
    self &&
    (owner === "self"
      ? self
      : (outer ?? fail("OuterObjectDoesNotExist", "this object does not belong to another object")));
  const node = id ? frame.kernel.workspace.find(id) : undefined;
  if (node?.info.kind !== "Object") return fail("NotAnObject", "a function has no state");
  const own = owner === "self" ? frame.origin.definition : undefined;
  const definition = own ?? frame.kernel.definition(node.info.blueprint);
  if (!own) frame.kernel.costing.outerObject(definition);
  return { node, module, definition };
}

/** Returns the check for a write. A built-in's own types are trusted, but its generics come from a user. */
export function stateCheck(
  frame: Frame,
  { node, definition }: Omit<Target, "module">,
  type: TypeRef,
  kind: SubstateKind | "Key",
): Place["check"] {
  if (definition.trusted && typeof type !== "number") return undefined;
  return (value) => {
    const subject = definition.trusted
      ? "the data does not match its schema"
      : `${definition.id.name} wrote state that does not match its schema`;
    checkPayload(frame, value, scopeType(frame.kernel, type, definition.id.package, node.info), subject);
    const forbidden = forbiddenContent(value, !definition.trusted);
    if (forbidden) fail("BlueprintPayloadValidationError", `${subject}: ${forbidden}`);
    if (kind !== "Key") chargeWrite(frame, kind, value);
  };
}

export function openField(frame: Frame, owner: StateOwner, index: number, mutable: boolean): Slot {
  const found = target(frame, owner);
  const { type, transient } =
    found.definition.fields[index] ??
    fail("FieldDoesNotExist", `${found.definition.id.name} has no field ${index}`);
  const partition = transient ? TRANSIENT_PARTITION : MODULE_PARTITIONS[found.module];
  const check = stateCheck(frame, found, type, "Field");
  return new OpenSlot(
    frame,
    { node: found.node, partition, key: fieldKey(index), isField: true, fallback: transient, check },
    mutable,
  );
}

export function collectionOf({ id, collections }: BlueprintDefinition, index: number): CollectionDefinition {
  return collections[index] ?? fail("CollectionIndexDoesNotExist", `${id.name} has no collection ${index}`);
}

export function keyIn({ kind }: CollectionDefinition, key: Value): string {
  const encoded = kind === "Index" ? indexKey(key) : entryKey(key);
  checkLimit("MaxSubstateKeySizeExceeded", encoded.length / 2 - (kind === "Index" ? INDEX_PREFIX_BYTES : 0));
  return encoded;
}

export function openEntry(
  frame: Frame,
  owner: StateOwner,
  index: number,
  key: Value,
  mutable: boolean,
): Slot {
  const found = target(frame, owner);
  const collection = collectionOf(found.definition, index);
  frame.kernel.costing.schema(found.definition);
  frame.kernel.costing.typeChecks(key);
  stateCheck(frame, found, collection.key, "Key")?.(key);
  const partition = collectionPartition(found.module, index);
  const check = stateCheck(frame, found, collection.value, collection.kind);
  return new OpenSlot(
    frame,
    {
      node: found.node,
      partition,
      key: keyIn(collection, key),
      isField: false,
      isIndex: collection.kind === "Index",
      check,
    },
    mutable,
  );
}

export function scanKeys(frame: Frame, index: number, limit: number): Value[] {
  const { node, module, definition } = target(frame, "self");
  if (collectionOf(definition, index).kind !== "Index")
    fail("CollectionIndexIsOfWrongType", "only an index can be scanned");
  const { workspace } = frame.kernel;
  const partition = collectionPartition(module, index);
  if (node.stored) return workspace.scan(node, partition, limit).map(decodeIndexKey);
  // Until an object is stored, the network orders its keys by their bytes, not by their hashes (`heap.rs`).
  const keys = workspace.scan(node, partition, Infinity).map((key) => key.slice(2 * INDEX_PREFIX_BYTES));
  return keys.sort().slice(0, limit).map(decodeEntryKey);
}

export function openStoreEntry(frame: Frame, store: NodeId, key: Value, mutable: boolean): Slot {
  const node = visibleNode(frame, store);
  const { info } = node;
  if (info.kind !== "KeyValueStore")
    return fail("NotAKeyValueStore", (name) => `${name(store)} is not a key-value store`);
  const checkPart = (part: "key" | "value", value: Value): void => {
    const mayOwn = part === "value" && info.allowOwnership;
    const found =
      mismatch(frame, value, scopeSource(frame.kernel, info[part])) ?? forbiddenContent(value, mayOwn);
    if (found)
      fail("KeyValueStorePayloadValidationError", `a ${part} does not match its key-value store: ${found}`);
  };
  checkPart("key", key);
  checkLimit("MaxSubstateKeySizeExceeded", encodedSize(key));
  checkKeyVisible(frame, key);
  const check = (value: Value): void => {
    checkPart("value", value);
    chargeWrite(frame, "KeyValue", value);
  };
  return new OpenSlot(
    frame,
    { node, partition: STORE_PARTITION, key: entryKey(key), isField: false, check },
    mutable,
  );
}
