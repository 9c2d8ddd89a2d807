import type { Decimal } from "decimal.js";
import type { Amount } from "../../values/amount.js";
import type { Bucket, Collection, Frozen, Treasury, Vault } from "./objects.js";
import type { Fields, Input, Inputs, Output, Outputs, Type } from "./types.js";

/** What a blueprint declares for all its calls. Every `Blueprint` is one. */
export interface Declaration {
  /** The fields of each component. */
  readonly state: Fields;
  /** The fields of each event, by the event's name. */
  readonly events: Readonly<Record<string, Fields>>;
  /** The roles that guard methods, beside `owner`. */
  readonly roles: readonly string[];
}

/**
 * Who may do something. `true` is anybody and `false` is nobody. A resource's address or a non-fungible's
 * global id requires a proof of it. An account's address requires that account's current owner. The address
 * of another component, or of a package, requires it to be the caller.
 */
export type Rule =
  boolean | string | { readonly anyOf: readonly Rule[] } | { readonly allOf: readonly Rule[] };

/** Metadata entries. Text under a key that ends in `_url` is stored as a URL. */
export type Metadata = Readonly<Record<string, string | readonly string[]>>;

/** The settings of a new component. */
export interface ComponentOptions<Role extends string = string> {
  /** Who owns the component. The default is nobody. */
  readonly owner?: Rule;
  /** Who has each role. A role that is left out falls to the owner, who can also reassign it. */
  readonly roles?: { readonly [Name in Role]?: Rule };
  /** The component's metadata, which its owner can change. */
  readonly metadata?: Metadata;
}

/** The settings of a new resource of either kind. */
export interface ResourceOptions {
  /** A shorthand for the metadata entry `name`. */
  readonly name?: string;
  /** A shorthand for the metadata entry `symbol`. */
  readonly symbol?: string;
  /** The resource's metadata, which its owner can change. */
  readonly metadata?: Metadata;
  /** Who owns the resource. The default is nobody. */
  readonly owner?: Rule;
  /** Who may mint the resource. The default is nobody. */
  readonly minter?: Rule;
  /** Who may burn the resource. The default is nobody. */
  readonly burner?: Rule;
}

/** The settings of a new fungible resource. */
export interface TokenOptions extends ResourceOptions {
  /** The initial supply. The default is zero. */
  readonly supply?: Amount;
  /** The number of decimal places, from 0 to 18. The default is 18. */
  readonly divisibility?: number;
}

/** The settings of a new non-fungible resource. */
export interface CollectionOptions<Field extends string = string> extends ResourceOptions {
  /** The type of its ids: `Integer` (`#1#`, the default), `String` (`<name>`) or `Bytes` (`[c0ffee]`). */
  readonly ids?: "Integer" | "String" | "Bytes";
  /** The fields of the data that `updater` may change. */
  readonly mutable?: readonly Field[];
  /** Who may change the `mutable` fields. The default is nobody. */
  readonly updater?: Rule;
}

/** One part of a caller's batch. A batch has at most one of each kind for a resource. */
export interface Action {
  /** A deposit goes into the treasury, and a withdrawal comes out of it. */
  readonly kind: "deposit" | "withdraw";
  /** The address of the resource. */
  readonly resource: string;
  /** The amount, which is never negative. */
  readonly amount: Decimal;
}

/** What every call can do. A context is valid only until its call returns, and may be destructured. */
export interface Context {
  /** The component's address. In a function, it is the address that the next `instantiate` will use. */
  readonly address: string;
  /** The address of the blueprint's package. */
  readonly package: string;
  /** The address of XRD. */
  readonly xrd: string;
  /**
   * Returns how much of a resource a component holds. It counts the vaults that were stored when that
   * component last returned.
   */
  balanceOf(holder: string, resource: string): Decimal;
  /** Calls a method. `args` are converted by the callee's schema, and `returns` gives the result a type. */
  call<R extends Type = Type>(
    address: string,
    method: string,
    args?: readonly unknown[],
    returns?: R,
  ): Output<R>;
  /** Calls a function of a blueprint, such as a constructor. `args` and `returns` work as in `call`. */
  callFunction<R extends Type = Type>(
    packageAddress: string,
    blueprint: string,
    name: string,
    args?: readonly unknown[],
    returns?: R,
  ): Output<R>;
  /** Fails unless the caller meets the rule. */
  require(rule: Rule): void;
  /** Returns the ledger's time, in seconds since 1970. */
  now(): number;
  /** Returns the ledger's epoch. */
  epoch(): number;
  /** Returns a whole number from 0 to `count - 1`. The same ledger and transaction give the same series. */
  random(count: number): number;
  /** Adds a line to the receipt, which keeps it even after a failure. The level is `info` by default. */
  log(message: string, level?: "error" | "warn" | "info" | "debug" | "trace"): void;
}

/** What functions and methods can do, and views cannot. */
export interface WritingContext<B extends Declaration> extends Context {
  /**
   * The component's treasury. In a function, it is the one that the next `instantiate` gives to the
   * component.
   */
  readonly treasury: Treasury;
  /**
   * The caller's batch, deposits first. It has not been applied to the treasury yet, and is empty without
   * `allow`.
   */
  readonly actions: readonly Action[];
  /** Emits a declared event. */
  emit<Name extends keyof B["events"] & string>(name: Name, fields: Inputs<B["events"][Name]>): void;
  /**
   * Creates a vault with a bucket's contents, or an empty one for a resource's address. It must end up in the
   * state.
   */
  createVault(contents: Bucket | string): Vault;
  /** Creates a fungible resource, and returns a bucket with its initial supply. */
  createToken(options: TokenOptions & { readonly supply: Amount }): Bucket;
  /** Creates a fungible resource with no supply yet, and returns its address. */
  createToken(options: Omit<TokenOptions, "supply">): string;
  /** Creates a non-fungible resource whose data is this record. */
  createCollection<T extends Type<object, object>>(
    data: T,
    options: CollectionOptions<keyof Output<T> & string>,
  ): Collection<Output<T>, Input<T>>;
  /** Creates a badge to name as a `minter` or `burner`. Whoever holds one can mint another, and so share it. */
  createAuthority(metadata?: Metadata): Bucket;
  /** Mints a fungible. Any badges in the treasury that its `minter` rule names are shown automatically. */
  mint(resource: string, amount: Amount): Bucket;
  /** Burns a bucket. Any badges in the treasury that its `burner` rule names are shown automatically. */
  burn(bucket: Bucket): void;
}

/** What a function can do. */
export interface FunctionContext<B extends Declaration> extends WritingContext<B> {
  /** Creates a component of this blueprint, and returns its address. */
  instantiate(state: Inputs<B["state"]>, options?: ComponentOptions<B["roles"][number]>): string;
}

/** What a method can do. */
export interface MethodContext<B extends Declaration> extends WritingContext<B> {
  /**
   * The component's state. Change it in place, at any depth. It is checked and stored when the method
   * returns.
   */
  readonly state: Outputs<B["state"]>;
}

/** What a view can do. A helper that takes this can also be given a `MethodContext`. */
export interface ViewContext<B extends Declaration> extends Context {
  /** The component's state, which a view can only read. */
  readonly state: Frozen<Outputs<B["state"]>>;
  /** The component's treasury, which a view can only read. */
  readonly treasury: Pick<Treasury, "balance">;
}
