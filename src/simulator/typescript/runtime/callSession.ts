import type { Codec } from "../../../sbor/codec.js";
import type { Type } from "../../../sbor/type.js";
import { forEachLeaf, type Value } from "../../../sbor/value.js";
import { formatAddress } from "../../../values/address.js";
import type { NodeId } from "../../../values/entity.js";
import { OptionError } from "../../../values/optionError.js";
import { fail, Failure } from "../../engine/failure.js";
import type { System } from "../../engine/system.js";
import type { DeclaredType } from "../declared.js";
import { collectionHandle } from "./collections.js";
import { containerHandle, newVault } from "./containers.js";
import { decode } from "./decode.js";
import { encode } from "./encode.js";
import { toFailure } from "./exceptions.js";
import type { Session } from "./session.js";
import { newStore, storeHandle } from "./stores.js";

let running: CallSession | undefined;

export class CallSession implements Session {
  readonly treasury = new Map<NodeId, NodeId>();
  readonly stores = new Map<NodeId, () => void>();
  readonly originals = new Map<unknown, Value>();
  private readonly handles = new Map<NodeId, object>();
  private failure: Failure | undefined;

  constructor(
    readonly system: System,
    readonly subject: string,
    readonly isView: boolean,
  ) {}

  static run<T>(session: CallSession, work: () => T): T {
    const outer = running;
    running = session;
    try {
      return session.guard(work);
    } finally {
      running = outer;
    }
  }

  guard<T>(work: () => T): T {
    if (running !== this) throw new Error(`an object of ${this.subject} was used outside that call`);
    if (this.failure) throw this.failure;
    try {
      const result = work();
      if (!this.failure) return result;
    } catch (error) {
      this.failure ??= error instanceof Failure ? error : toFailure(error, this.subject);
    }
    throw this.failure;
  }

  expose<T extends object>(members: T): T {
    for (const [name, { get, value }] of Object.entries<PropertyDescriptor>(
      Object.getOwnPropertyDescriptors(members),
    )) {
      if (get) Object.defineProperty(members, name, { get: () => this.guard(get) });
      else if (typeof value === "function")
        Object.defineProperty(members, name, {
          value: (...args: unknown[]) => this.guard(() => value(...args)),
        });
    }
    return Object.freeze(members);
  }

  encode(data: unknown, type: Type, what: string): Value {
    try {
      return encode(this, data, type, what);
    } catch (error) {
      if (!(error instanceof OptionError)) throw error;
      return fail("BlueprintPayloadValidationError", `${this.subject} gave a wrong value: ${error.message}`);
    }
  }

  read<T>(data: unknown, codec: Codec<T>, what: string): T {
    return codec.decode(this.encode(data, codec.type, what));
  }

  decode(value: Value, type: Type): unknown {
    return decode(this, value, type);
  }

  settle(value: Value): Value {
    if (this.stores.size > 0)
      forEachLeaf(value, (leaf) => leaf.kind === "Own" && this.stores.get(leaf.value)?.());
    return value;
  }

  address(node: NodeId): string {
    return formatAddress(node, this.system.network);
  }

  handle<T extends object>(node: NodeId, type?: DeclaredType): T {
    let handle = this.handles.get(node);
    if (!handle) {
      handle = storeHandle(this, node, type) ?? containerHandle(this, node);
      this.handles.set(node, handle);
      this.originals.set(handle, { kind: "Own", value: node });
    }
    return handle as T;
  }

  collection(resource: NodeId, data: Type): object {
    const handle = collectionHandle(this, resource, data);
    this.originals.set(handle, { kind: "Reference", value: resource });
    return handle;
  }

  create(data: unknown, type: DeclaredType): NodeId {
    return type.entries
      ? newStore(this, type, type.entries, data as [unknown, unknown][])
      : newVault(this, data);
  }
}
