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
 * Who may do something. `true` is anybody and `false` nobody. A resource's address or a non-fungible's global id
 * asks for a proof of it. An account's address asks for what owns that account now. The address of another
 * component, or of a package, asks that it be the caller.
 */
export type Rule =
  boolean | string | { readonly anyOf: readonly Rule[] } | { readonly allOf: readonly Rule[] };

/** Metadata entries. Text under a key that ends in `_url` is stored as a URL. */
export type Metadata = Readonly<Record<string, string | readonly string[]>>;

/** The settings of a new component. */
export interface ComponentOptions<Role extends string = string> {
  /** Nobody by default. */
  readonly owner?: Rule;
  /** A role that is left out falls to the owner, who can also reassign it. */
  readonly roles?: { readonly [Name in Role]?: Rule };
  /** The owner can change it. */
  readonly metadata?: Metadata;
}

/** The settings of a new resource of either kind. */
export interface ResourceOptions {
  /** Short for that metadata entry. */
  readonly name?: string;
  /** Short for that metadata entry. */
  readonly symbol?: string;
  /** The owner can change it. */
  readonly metadata?: Metadata;
  /** Nobody by default. */
  readonly owner?: Rule;
  /** Nobody by default. */
  readonly minter?: Rule;
  /** Nobody by default. */
  readonly burner?: Rule;
}

/** The settings of a new fungible resource. */
export interface TokenOptions extends ResourceOptions {
  /** Zero by default. */
  readonly supply?: Amount;
  /** Decimal places: 18 by default. */
  readonly divisibility?: number;
}

/** The settings of a new non-fungible resource. */
export interface CollectionOptions<Field extends string = string> extends ResourceOptions {
  /** `#1#`, `<name>` or `[c0ffee]`. Integers by default. */
  readonly ids?: "Integer" | "String" | "Bytes";
  /** The fields of the data that `updater` may change. */
  readonly mutable?: readonly Field[];
  /** Nobody by default. */
  readonly updater?: Rule;
}

/** One part of a caller's batch. A batch has at most one of each kind for a resource. */
export interface Action {
  /** Into the treasury, or out of it. */
  readonly kind: "deposit" | "withdraw";
  /** The address of the resource. */
  readonly resource: string;
  /** Never negative. */
  readonly amount: Decimal;
}

/** What every call can do. It is good only until the call returns, and may be destructured. */
export interface Context {
  /** The component's address. In a function, that which the next `instantiate` will give. */
  readonly address: string;
  /** The address of the blueprint's package. */
  readonly package: string;
  /** The address of XRD. */
  readonly xrd: string;
  /** What an account or any other component holds, in the vaults that it had stored when it last returned. */
  balanceOf(holder: string, resource: string): Decimal;
  /** Calls a method. The callee's schema says how to read `args`, and `returns` gives the result a type. */
  call<R extends Type = Type>(
    address: string,
    method: string,
    args?: readonly unknown[],
    returns?: R,
  ): Output<R>;
  /** Calls a function of a blueprint, such as a constructor, in the same way. */
  callFunction<R extends Type = Type>(
    packageAddress: string,
    blueprint: string,
    name: string,
    args?: readonly unknown[],
    returns?: R,
  ): Output<R>;
  /** Fails unless the caller meets the rule. */
  require(rule: Rule): void;
  /** The ledger's time, in seconds since 1970. */
  now(): number;
  /** The ledger's epoch. */
  epoch(): number;
  /** A whole number from 0 to `count - 1`. The same ledger and transaction give the same series. */
  random(count: number): number;
  /** Adds a line to the receipt, which keeps it even after a failure. The level is `info` by default. */
  log(message: string, level?: "error" | "warn" | "info" | "debug" | "trace"): void;
}

/** What functions and methods can do, and views cannot. */
export interface WritingContext<B extends Declaration> extends Context {
  /** In a function, that which the next `instantiate` gives to the component. */
  readonly treasury: Treasury;
  /** The caller's batch, deposits first, which is not in the treasury yet. Empty without `allow`. */
  readonly actions: readonly Action[];
  /** Emits a declared event. */
  emit<Name extends keyof B["events"] & string>(name: Name, fields: Inputs<B["events"][Name]>): void;
  /** A vault with a bucket's contents, or an empty one for a resource. It must end up in the state. */
  createVault(contents: Bucket | string): Vault;
  /** Creates a fungible resource, and gives its first supply. */
  createToken(options: TokenOptions & { readonly supply: Amount }): Bucket;
  /** Creates a fungible resource with no supply yet, and gives its address. */
  createToken(options: Omit<TokenOptions, "supply">): string;
  /** Creates a non-fungible resource whose data is this record. */
  createCollection<T extends Type<object, object>>(
    data: T,
    options: CollectionOptions<keyof Output<T> & string>,
  ): Collection<Output<T>, Input<T>>;
  /** Creates a badge to name as a `minter` or `burner`. Whoever holds one can mint another, and so share it. */
  createAuthority(metadata?: Metadata): Bucket;
  /** Mints a fungible, showing those badges in the treasury that its `minter` asks for. */
  mint(resource: string, amount: Amount): Bucket;
  /** Burns a bucket, showing those badges in the treasury that its `burner` asks for. */
  burn(bucket: Bucket): void;
}

/** What a function can do. */
export interface FunctionContext<B extends Declaration> extends WritingContext<B> {
  /** Creates a component of this blueprint, and gives its address. */
  instantiate(state: Inputs<B["state"]>, options?: ComponentOptions<B["roles"][number]>): string;
}

/** What a method can do. */
export interface MethodContext<B extends Declaration> extends WritingContext<B> {
  /** Change it in place, at any depth. It is checked and stored when the method returns. */
  readonly state: Outputs<B["state"]>;
}

/** What a view can do. A helper that takes this can also be given a `MethodContext`. */
export interface ViewContext<B extends Declaration> extends Context {
  /** The component's state, to read. */
  readonly state: Frozen<Outputs<B["state"]>>;
  /** The component's treasury, to read. */
  readonly treasury: Pick<Treasury, "balance">;
}
