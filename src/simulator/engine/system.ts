import type { BlueprintId } from "../../native/signature.js";
import type { Type } from "../../sbor/type.js";
import type { Value } from "../../sbor/value.js";
import type { AccessRule, AttachedModuleId, ModuleId } from "../../sbor/wellKnownTypes.js";
import type { NodeId } from "../../values/entity.js";
import type { Network } from "../../values/network.js";
import type { PRICES, UNIT_LIMITS } from "./costs.js";
import type { NodeInfo, StoreInfo, TypeSource } from "./nodeInfo.js";
import type { Substate } from "./store.js";

/** A type, or the index of one of the object's generics. */
export type TypeRef = Type | number;

export interface CallTypes {
  readonly input: TypeRef;
  readonly output: TypeRef;
}

/** Runs one of the functions that a package's code exports. */
export type RunExport = (system: System, exportName: string, args: Value) => Value;

/** Selects the state of the running object, or that of its outer object. */
export type StateOwner = "self" | "outer";

/** An open field or entry. It closes by itself when the call returns. */
export interface Slot {
  read(): Value | undefined;
  /** Takes the objects that the value owns from the frame, and gives back those that the old value owned. */
  write(value: Value | undefined): void;
  /** Forbids all later writes. */
  lock(): void;
  close(): void;
}

export interface NewObject {
  /** The name of a blueprint in the running code's package. */
  readonly blueprint: string;
  /** The fields by index, with gaps for transient fields and for those that this object lacks. */
  readonly fields: readonly (Substate | undefined)[];
  readonly entries?: readonly (Substate & { readonly collection: number; readonly key: Value })[];
  readonly features?: readonly string[];
  readonly generics?: readonly TypeSource[];
  /** A built-in may name an outer object other than the one that the running code belongs to. */
  readonly outer?: NodeId;
}

export interface Actor {
  readonly blueprint: BlueprintId;
  /** The running object. A function has none. */
  readonly self?: NodeId;
  readonly module: ModuleId;
  readonly outer?: NodeId;
  /** The global entity that `self` is, or is stored in. */
  readonly global?: NodeId;
}

export type LogLevel = "error" | "warn" | "info" | "debug" | "trace";

/** A substate that the network writes, in bytes. A size is absent where the substate does not exist. */
export interface Commit {
  /** Absent if these bytes are part of a substate that is already counted. */
  readonly keyBytes: number | undefined;
  readonly before: number | undefined;
  readonly after: number | undefined;
}

/** What running code may know of the fee, and how it pays for its own work. */
export interface Fees {
  readonly prices: typeof PRICES;
  readonly limits: typeof UNIT_LIMITS;
  readonly tipBasisPoints: number;
  /** The XRD that can still be spent, the loan included until it is repaid. */
  balance(): bigint;
  /** Charges whole cost units of execution. */
  execute(units: number): void;
  hasRead(key: string): boolean;
  /** Charges for a read from the network's database, unless this transaction has paid for it. */
  readOnce(key: string, units?: number): void;
  /** Notes state that the network writes and we do not. It is charged at the end, once for each key. */
  commit(key: string, commit: Commit): void;
  /** Runs work that the network does not do, such as wording an error, without charging for it. */
  unmetered<T>(work: () => T): T;
}

/** All that a running method or function can do. Every misuse throws a `Failure`. */
export interface System {
  readonly actor: Actor;
  readonly fees: Fees;
  readonly network: Network;

  callFunction(blueprint: BlueprintId, name: string, args: Value): Value;
  callMethod(object: NodeId, module: ModuleId, name: string, args: Value): Value;
  callDirect(vault: NodeId, name: string, args: Value): Value;

  info(node: NodeId): NodeInfo;
  resolveType(source: TypeSource): Type;
  newObject(object: NewObject): NodeId;
  /** Ends an object that this frame owns, and gives its fields. The objects in them return to the frame. */
  dropObject(object: NodeId): readonly (Value | undefined)[];
  /** Only the ledger's own set-up may choose the address. */
  reserveAddress(
    blueprint: BlueprintId,
    address?: NodeId,
  ): { readonly reservation: NodeId; readonly address: NodeId };
  globalize(object: NodeId, modules: ReadonlyMap<AttachedModuleId, NodeId>, reservation?: NodeId): NodeId;

  openField(owner: StateOwner, index: number, mutable: boolean): Slot;
  openEntry(owner: StateOwner, collection: number, key: Value, mutable: boolean): Slot;
  /** Keys of an index, in the network's order: those written in this transaction first, then by hash. */
  scanKeys(collection: number, limit: number): Value[];
  newStore(types: Pick<StoreInfo, "key" | "value" | "allowOwnership">): NodeId;
  openStoreEntry(store: NodeId, key: Value, mutable: boolean): Slot;

  /** Returns the frame's own auth zone, whose proofs authorize the calls that it makes. */
  authZone(): NodeId;
  /** Fails unless the proofs behind this call, or behind the calling frame's own call, meet the rule. */
  assertRule(rule: AccessRule, frame: "self" | "caller"): void;

  /** Built-ins may name another emitter, for an object that they have just made. */
  emit(name: string, payload: Value, emitter?: NodeId): void;
  log(level: LogLevel, message: string): void;
  /** Returns the hash as 32 bytes in hex. */
  transactionHash(): string;
  /** Returns 32 bytes in hex, which are new on each call and the same on every replay. */
  generateRuid(): string;
  /** Moves the amount from the running XRD vault into the fee reserve. */
  lockFee(amount: bigint, contingent: boolean): void;

  // The rest is for blueprints in TypeScript, and has no counterpart on the network.

  /** Returns the running package's code. Throws `MissingCode` unless this process has loaded it. */
  hostedCode(identity: string): RunExport;
  /** Lets the running code use a global entity that it was not given. */
  refer(entity: NodeId): void;
  signature(blueprint: BlueprintId, name: string): CallTypes | undefined;
  /** Describes how a value differs from a type, or returns undefined if it fits. */
  mismatch(value: Value, type: Type): string | undefined;
  /** Returns the total of a resource in all the vaults that are stored in a global entity. */
  holdings(entity: NodeId, resource: NodeId): bigint;
}
