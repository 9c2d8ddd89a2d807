import * as t from "../../../sbor/codec.js";
import type { Codec } from "../../../sbor/codec.js";
import type { Value } from "../../../sbor/value.js";
import type { CollectionDefinition, FieldDefinition } from "../../engine/definition.js";
import type { Substate } from "../../engine/store.js";
import type { NewObject, Slot, StateOwner, System } from "../../engine/system.js";

/** Opens a slot for the length of one piece of work. */
function using<T>(slot: Slot, work: (slot: Slot) => T): T {
  const result = work(slot);
  slot.close();
  return result;
}

function readAndClose(slot: Slot): Value | undefined {
  const value = slot.read();
  slot.close();
  return value;
}

function writeAndClose(slot: Slot, value: Value): void {
  slot.write(value);
  slot.close();
}

/** What one field or entry starts with, for `newObject`. */
export type Initial =
  (Substate & { readonly field: number }) | (Substate & { readonly collection: number; readonly key: Value });

interface FieldOptions<T> {
  readonly transient?: T;
  readonly feature?: string;
}

export class Field<T> {
  index: number = 0;

  /** A field with a `transient` value starts each transaction with it, and is never stored. */
  constructor(
    private readonly codec: Codec<T>,
    private readonly options: FieldOptions<T> = {},
  ) {}

  define(name: string): FieldDefinition {
    const { transient, feature } = this.options;
    return {
      name,
      feature,
      type: this.codec.type,
      transient: transient === undefined ? undefined : this.codec.encode(transient),
    };
  }

  get(system: System, owner: StateOwner = "self"): T {
    return this.from(readAndClose(system.openField(owner, this.index, false)));
  }

  set(system: System, data: T, owner: StateOwner = "self"): void {
    writeAndClose(system.openField(owner, this.index, true), this.codec.encode(data));
  }

  lock(system: System): void {
    using(system.openField("self", this.index, true), (slot) => slot.lock());
  }

  initial(data: T, locked: boolean = false): Initial {
    return { field: this.index, value: this.codec.encode(data), locked };
  }

  /** Picks this field from those of a dropped object. */
  of(fields: readonly (Value | undefined)[]): T {
    return this.from(fields[this.index]);
  }

  private from(value: Value | undefined): T {
    if (!value) throw new TypeError(`field ${this.index} has no value`);
    return this.codec.decode(value);
  }
}

export class Collection<K, V> {
  index: number = 0;

  /** With `generic`, the values have the type that each object was given at that index. */
  constructor(
    private readonly kind: CollectionDefinition["kind"],
    private readonly key: Codec<K>,
    private readonly value: Codec<V>,
    private readonly generic?: number,
  ) {}

  define(name: string): CollectionDefinition {
    return { name, kind: this.kind, key: this.key.type, value: this.generic ?? this.value.type };
  }

  get(system: System, key: K, owner: StateOwner = "self"): V | undefined {
    const value = readAndClose(this.open(system, key, false, owner));
    return value && this.value.decode(value);
  }

  has(system: System, key: K): boolean {
    return readAndClose(this.open(system, key, false)) !== undefined;
  }

  set(system: System, key: K, data: V): void {
    writeAndClose(this.open(system, key, true), this.value.encode(data));
  }

  /** Returns whether the entry was there. */
  remove(system: System, key: K): boolean {
    return using(this.open(system, key, true), (slot) => {
      const existed = slot.read() !== undefined;
      slot.write(undefined);
      return existed;
    });
  }

  /** Also works on an absent entry, which then stays absent. */
  lock(system: System, key: K): void {
    using(this.open(system, key, true), (slot) => slot.lock());
  }

  /** Only an index can list its keys. */
  keys(system: System, limit: number): K[] {
    return system.scanKeys(this.index, limit).map((key) => this.key.decode(key));
  }

  initial(key: K, data: V | undefined, locked: boolean = false): Initial {
    const value = data === undefined ? undefined : this.value.encode(data);
    return { collection: this.index, key: this.key.encode(key), value, locked };
  }

  private open(system: System, key: K, mutable: boolean, owner: StateOwner = "self"): Slot {
    return system.openEntry(owner, this.index, this.key.encode(key), mutable);
  }
}

export function field<T>(codec: Codec<T>, options?: FieldOptions<T>): Field<T> {
  return new Field(codec, options);
}

export function keyValue<K, V>(key: Codec<K>, value: Codec<V>, generic?: number): Collection<K, V> {
  return new Collection("KeyValue", key, value, generic);
}

/** A set of keys that can be scanned. Test it with `has`. */
export function index<K>(key: Codec<K>): Collection<K, Value> {
  return new Collection("Index", key, { ...t.any, type: t.unit.type });
}

export type State = Readonly<Record<string, Field<unknown> | Collection<unknown, unknown>>>;

/** Numbers fields and collections in the order given. That order is part of the ledger's format. */
export function declareState<S extends State>(state: S): S {
  let [fields, collections] = [0, 0];
  for (const part of Object.values(state)) part.index = part instanceof Field ? fields++ : collections++;
  return state;
}

/** Sorts initial values into the fields and entries of a new object. */
export function initialState(initials: readonly Initial[]): Pick<NewObject, "fields" | "entries"> {
  const fields: Substate[] = [];
  for (const initial of initials) if ("field" in initial) fields[initial.field] = initial;
  return { fields, entries: initials.filter((initial) => "collection" in initial) };
}
