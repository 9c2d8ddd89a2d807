import type { Codec } from "../../../sbor/codec.js";
import type { Type } from "../../../sbor/type.js";
import type { Value } from "../../../sbor/value.js";
import type { NodeId } from "../../../values/entity.js";
import type { System } from "../../engine/system.js";
import type { DeclaredType } from "../declared.js";

/** One call of a user's code, and the objects through which that code reaches the engine. */
export interface Session {
  readonly system: System;
  /** The call as a message names it, such as "swap of Radiswap". */
  readonly subject: string;
  readonly isView: boolean;
  /** The vault of each resource. */
  readonly treasury: Map<NodeId, NodeId>;
  /** For each store, a function that writes back and closes its open entries. */
  readonly stores: Map<NodeId, () => void>;
  /** The ledger value behind each object that has no plain form. */
  readonly originals: Map<unknown, Value>;
  /** The engine cannot go on after a failure, so the first one stands even if user code catches it. */
  guard<T>(work: () => T): T;
  /** Makes an object for user code, with each of its functions and getters guarded. */
  expose<T extends object>(members: T): T;
  /** `what` names the data in a message. */
  encode(data: unknown, type: Type, what: string): Value;
  /** Reads a user's argument as the engine's own code takes it. */
  read<T>(data: unknown, codec: Codec<T>, what: string): T;
  /** The value must fit the type. */
  decode(value: Value, type: Type): unknown;
  /** Writes back the stores in a value that is about to be stored or passed on. */
  settle(value: Value): Value;
  address(node: NodeId): string;
  /** Returns the handle of an owned node, which is the same object each time. */
  handle<T extends object>(node: NodeId, type?: DeclaredType): T;
  collection(resource: NodeId, data: Type): object;
  /** Makes a vault or a store from its shorthand: a bucket, a resource's address or a list of entries. */
  create(data: unknown, type: DeclaredType): NodeId;
}
