import type { Decimal } from "decimal.js";
import type { Amount } from "../../values/amount.js";

/** What a vault or a bucket holds, or a proof shows. */
export interface Contents {
  /** The address of the resource. */
  readonly resource: string;
  /** The amount. For a non-fungible, it is the number of ids. */
  readonly amount: Decimal;
  /** The ids, such as `#1#` or `<name>`. A fungible has none. */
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
  /** Creates a proof of all that the container holds, to pass as an argument or to return. */
  proof(): Proof;
  /**
   * Runs `work` with a proof of all that the container holds, which authorizes the calls that `work` makes.
   */
  authorize<Result>(work: () => Result): Result;
}

/** Keeps one resource in a component's state. Once stored, it can never be removed. */
export interface Vault extends Container {
  /** Tells a vault from a bucket. */
  readonly kind: "Vault";
}

/**
 * Carries one resource between vaults. A call must deposit, pass on, return or drop each bucket that it has.
 */
export interface Bucket extends Container {
  /** Tells a bucket from a vault. */
  readonly kind: "Bucket";
  /** Discards the bucket, and fails unless it is empty. */
  drop(): void;
}

/** Shows that somebody holds a resource. It may be any resource, so check `resource` before trusting it. */
export interface Proof extends Contents {
  /** Tells a proof from a vault or a bucket. */
  readonly kind: "Proof";
}

/** A map of any size, whose entries are read one at a time and cannot be listed. */
export interface Store<Key, Value, ValueInput = Value> {
  /** Tells a store from a `Map`. */
  readonly kind: "Store";
  /** Returns the value under a key. Changes to that value are stored, like those to the rest of the state. */
  get(key: Key): Value | undefined;
  /** Returns whether the key has an entry. */
  has(key: Key): boolean;
  /** Stores a copy of the value. */
  set(key: Key, value: ValueInput): void;
  /** Removes the entry, and returns whether there was one. */
  delete(key: Key): boolean;
}

/** A non-fungible resource whose data has a known type. A number `n` stands for the id `#n#`. */
export interface Collection<Data, DataInput = Data> {
  /** Tells a collection from a record. */
  readonly kind: "Collection";
  /** The address of the resource. */
  readonly resource: string;
  /** Returns the data of one non-fungible. */
  data(id: string | number): Data;
  /**
   * Mints one non-fungible. Any badges in the treasury that the `minter` rule names are shown automatically.
   */
  mint(id: string | number, data: DataInput): Bucket;
  /**
   * Changes fields that were declared `mutable`. Any badges in the treasury that the `updater` rule names are
   * shown automatically.
   */
  update(id: string | number, changes: Partial<DataInput>): void;
}

/**
 * The vaults that every component has beside its declared state, one for each resource. Batches deposit into
 * them and withdraw from them.
 */
export interface Treasury {
  /** Returns the amount held, which is zero for a resource that the treasury has never had. */
  balance(resource: string): Decimal;
  /** Adds all that the bucket holds, which uses the bucket up. */
  put(bucket: Bucket): void;
  /** Takes an amount, or that many non-fungibles. */
  take(resource: string, amount: Amount): Bucket;
  /** Returns the vault of a resource, and creates it if there is none. */
  vault(resource: string): Vault;
}

/** The read-only form of a value, as a view sees it. */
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
