import type { Decimal } from "decimal.js";
import type { Amount } from "../../values/amount.js";

/** What a vault or a bucket holds, or a proof shows. */
export interface Contents {
  /** The address of the resource. */
  readonly resource: string;
  /** For a non-fungible, the number of ids. */
  readonly amount: Decimal;
  /** Such as `#1#` or `<name>`. A fungible has none. */
  readonly ids: readonly string[];
}

/** What vaults and buckets have in common. */
export interface Container extends Contents {
  /** Adds all that the bucket holds, which uses the bucket up. */
  put(bucket: Bucket): void;
  /** Takes an amount, or that many non-fungibles. */
  take(amount: Amount): Bucket;
  /** Takes these non-fungibles. A number `n` stands for `#n#`. */
  takeIds(ids: Iterable<string | number>): Bucket;
  /** Takes everything. */
  takeAll(): Bucket;
  /** A proof of all that it holds, to pass as an argument or to return. */
  proof(): Proof;
  /** Backs the calls that `work` makes with a proof of all that it holds. */
  authorize<Result>(work: () => Result): Result;
}

/** Keeps one resource in a component's state. Once stored, it can never be removed. */
export interface Vault extends Container {
  /** Tells it from a bucket. */
  readonly kind: "Vault";
}

/** Carries one resource between vaults. A call must put away, pass on, return or drop each bucket that it has. */
export interface Bucket extends Container {
  /** Tells it from a vault. */
  readonly kind: "Bucket";
  /** Discards it, and fails unless it is empty. */
  drop(): void;
}

/** Shows that somebody holds a resource. It may be any resource, so check `resource` before trusting it. */
export interface Proof extends Contents {
  /** Tells it from a container. */
  readonly kind: "Proof";
}

/** A map of any size, whose entries are read one at a time and cannot be listed. */
export interface Store<Key, Value, ValueInput = Value> {
  /** Tells it from a `Map`. */
  readonly kind: "Store";
  /** Changes to the value are kept, as are those to the rest of the state. */
  get(key: Key): Value | undefined;
  /** Whether there is an entry. */
  has(key: Key): boolean;
  /** Stores a copy of the value. */
  set(key: Key, value: ValueInput): void;
  /** Removes the entry, and tells whether there was one. */
  delete(key: Key): boolean;
}

/** A non-fungible resource whose data has a known type. A number `n` stands for the id `#n#`. */
export interface Collection<Data, DataInput = Data> {
  /** Tells it from a record. */
  readonly kind: "Collection";
  /** The address of the resource. */
  readonly resource: string;
  /** The data of one non-fungible. */
  data(id: string | number): Data;
  /** Makes one non-fungible. Like `WritingContext.mint`, it shows the badges in the treasury. */
  mint(id: string | number, data: DataInput): Bucket;
  /** Changes fields that were declared `mutable`. It too shows the badges in the treasury. */
  update(id: string | number, changes: Partial<DataInput>): void;
}

/** The vaults that every component has beside its declared state, one for each resource. Batches move these. */
export interface Treasury {
  /** Zero for a resource that it has never held. */
  balance(resource: string): Decimal;
  /** Adds all that the bucket holds, which uses the bucket up. */
  put(bucket: Bucket): void;
  /** Takes an amount, or that many non-fungibles. */
  take(resource: string, amount: Amount): Bucket;
  /** The vault of a resource, which is made if need be. */
  vault(resource: string): Vault;
}

/** A value as a view sees it: with nothing that could change it. */
export type Frozen<T> = T extends Decimal | string | number | bigint | boolean | undefined
  ? T
  : T extends Uint8Array
    ? Readonly<Uint8Array>
    : T extends Vault
      ? Contents
      : T extends { readonly kind: "Store"; get(key: infer Key): infer Value }
        ? { get(key: Key): Frozen<Value>; has(key: Key): boolean }
        : T extends Collection<infer Data, never>
          ? Pick<Collection<Data>, "resource" | "data">
          : T extends ReadonlyMap<infer Key, infer Value>
            ? ReadonlyMap<Key, Frozen<Value>>
            : T extends ReadonlySet<infer Element>
              ? ReadonlySet<Element>
              : { readonly [Name in keyof T]: Frozen<T[Name]> };
