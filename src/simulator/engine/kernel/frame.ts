import { AUTH_ZONE } from "../../../native/containers.js";
import type { BlueprintId } from "../../../native/signature.js";
import type { Type } from "../../../sbor/type.js";
import type { Value } from "../../../sbor/value.js";
import type { AccessRule, AttachedModuleId, ModuleId } from "../../../sbor/wellKnownTypes.js";
import { isGlobal, type NodeId } from "../../../values/entity.js";
import type { Network } from "../../../values/network.js";
import { OVERHEAD } from "../costs.js";
import { type BlueprintDefinition, hostedKey, type LoadedCode } from "../definition.js";
import { MissingCode } from "../failure.js";
import type { NodeInfo, StoreInfo, TypeSource } from "../nodeInfo.js";
import type { Actor, Fees, LogLevel, NewObject, Slot, StateOwner, System } from "../system.js";
import { assertRule, newAuthZone } from "./auth.js";
import { holdings } from "./holdings.js";
import { invokeFunction, invokeMethod } from "./invoke.js";
import type { Kernel } from "./kernel.js";
import { lockFee } from "./lockFee.js";
import { dropObject, globalize, newObject, newStore, reserveAddress } from "./objects.js";
import { visibleNode } from "./ownership.js";
import { emitEvent, writeLog } from "./records.js";
import { openEntry, openField, type OpenSlot, openStoreEntry, scanKeys } from "./slots.js";
import { mismatch, resolveType } from "./types.js";
import { findOrVirtualize } from "./virtualize.js";

/** The nearest caller in another global entity. Its auth zone counts for this frame. */
export interface GlobalCaller {
  /** Who is calling. It is absent if the call came through an object that is not stored yet. */
  readonly identity: NodeId | BlueprintId | undefined;
  readonly frame: Frame;
}

export interface FrameOrigin {
  readonly actor: Actor;
  /** Absent in the frames that the engine itself runs in. */
  readonly definition?: BlueprintDefinition;
  readonly caller?: Frame;
  readonly globalCaller?: GlobalCaller;
  /** The caller, if it is part of the same global entity. Its auth zone counts for this frame too. */
  readonly sibling?: Frame;
  /** Set on the first frame of a subintent. */
  readonly isSubintent?: boolean;
}

/** One running call. It owns the objects that were passed to it or that it made, until it passes them on. */
export class Frame implements System {
  readonly actor: Actor;
  readonly depth: number;
  readonly owned = new Set<NodeId>();
  /**
   * The references that untrusted code has been given. Trusted code has no such list, and sees everything.
   */
  known: Set<NodeId> | undefined;
  /** The slots that untrusted code holds open. */
  slots: Set<OpenSlot> | undefined;
  /** The objects in those slots, which the code may use, each with the number of slots that hold it. */
  borrowed: Map<NodeId, number> | undefined;
  zone: NodeId | undefined;
  /** The name of the pure call that this frame runs, or runs under. */
  pureCall: string | undefined;

  constructor(
    readonly kernel: Kernel,
    readonly origin: FrameOrigin,
  ) {
    this.actor = origin.actor;
    this.pureCall = origin.caller?.pureCall;
    this.depth = origin.caller ? origin.caller.depth + 1 : 0;
  }

  get fees(): Fees {
    return this.kernel.meter;
  }

  get network(): Network {
    return this.kernel.settings.program?.network ?? this.kernel.environment.state.network;
  }

  child(origin: FrameOrigin): Frame {
    return new Frame(this.kernel, origin);
  }

  callFunction(blueprint: BlueprintId, name: string, args: Value): Value {
    return invokeFunction(this, blueprint, name, args);
  }

  callMethod(object: NodeId, module: ModuleId, name: string, args: Value): Value {
    return invokeMethod(this, { object, module, name, direct: false }, args);
  }

  callDirect(vault: NodeId, name: string, args: Value): Value {
    return invokeMethod(this, { object: vault, module: "Main", name, direct: true }, args);
  }

  info(node: NodeId): NodeInfo {
    this.fees.execute(OVERHEAD.info);
    return visibleNode(this, node).info;
  }

  resolveType(source: TypeSource): Type {
    return resolveType(this.kernel, source, "BlueprintTypeNotFound");
  }

  newObject(object: NewObject): NodeId {
    return newObject(this, object);
  }

  dropObject(object: NodeId): readonly (Value | undefined)[] {
    return dropObject(this, object);
  }

  reserveAddress(blueprint: BlueprintId, address?: NodeId): ReturnType<System["reserveAddress"]> {
    return reserveAddress(this, blueprint, address);
  }

  globalize(object: NodeId, modules: ReadonlyMap<AttachedModuleId, NodeId>, reservation?: NodeId): NodeId {
    return globalize(this, object, modules, reservation);
  }

  openField(owner: StateOwner, index: number, mutable: boolean): Slot {
    return openField(this, owner, index, mutable);
  }

  openEntry(owner: StateOwner, collection: number, key: Value, mutable: boolean): Slot {
    return openEntry(this, owner, collection, key, mutable);
  }

  scanKeys(collection: number, limit: number): Value[] {
    return scanKeys(this, collection, limit);
  }

  newStore(types: Pick<StoreInfo, "key" | "value" | "allowOwnership">): NodeId {
    return newStore(this, types);
  }

  openStoreEntry(store: NodeId, key: Value, mutable: boolean): Slot {
    return openStoreEntry(this, store, key, mutable);
  }

  authZone(): NodeId {
    return (this.zone ??= newAuthZone(this.kernel));
  }

  assertRule(rule: AccessRule, frame: "self" | "caller"): void {
    // On the network this is a call to the frame's auth zone.
    if (frame === "self") this.kernel.costing.enter(AUTH_ZONE, "assert_access_rule");
    assertRule((frame === "caller" && this.origin.caller) || this, rule);
    if (frame === "self") this.kernel.costing.return(0);
  }

  emit(name: string, payload: Value, emitter?: NodeId): void {
    emitEvent(this, name, payload, emitter);
  }

  log(level: LogLevel, message: string): void {
    writeLog(this.kernel, { level, message });
  }

  transactionHash(): string {
    return this.kernel.transactionHash();
  }

  generateRuid(): string {
    return this.kernel.derive();
  }

  lockFee(amount: bigint, contingent: boolean): void {
    lockFee(this, amount, contingent);
  }

  hostedCode(identity: string): LoadedCode["run"] {
    const home = this.actor.blueprint.package;
    const code = this.kernel.environment.hosted?.get(hostedKey(home, identity));
    if (!code) throw new MissingCode(home);
    return code;
  }

  refer(entity: NodeId): void {
    if (isGlobal(entity) && !this.known?.has(entity)) this.known?.add(findOrVirtualize(this, entity).id);
  }

  signature(blueprint: BlueprintId, name: string): ReturnType<System["signature"]> {
    return this.kernel.definition(blueprint).calls.get(name);
  }

  mismatch(value: Value, type: Type): string | undefined {
    return mismatch(this, value, { type, home: this.actor.blueprint.package });
  }

  holdings(entity: NodeId, resource: NodeId): bigint {
    return holdings(this, entity, resource);
  }
}
