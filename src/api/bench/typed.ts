import type { Decimal } from "decimal.js";
import type { Bucket, Collection, Proof, Store, Vault } from "../../simulator/typescript/objects.js";
import type { Fields, Input, Output, Outputs, Type } from "../../simulator/typescript/types.js";
import type { Holdings } from "./options.js";

// What the compiler knows of calls to a TypeScript blueprint. Anything that is given by name is untyped.

/** Whatever `blueprint` gives. */
export interface AnyBlueprint {
  readonly name: string;
  readonly state: Fields;
}

declare const BLUEPRINT: unique symbol;

/** A component's address, from which the compiler knows its blueprint. */
export type Component<B = string> = string & { readonly [BLUEPRINT]: B };

/** By the names of the parameters, or in their order. */
export type Arguments = Readonly<Record<string, unknown>> | readonly unknown[];

type Leaf = string | number | bigint | boolean | undefined | Decimal | Readonly<Uint8Array>;

/** What a test gives where a blueprint would give `T`. */
type Given<T> = T extends Leaf
  ? T
  : T extends Bucket | Proof
    ? Holdings
    : T extends ReadonlyMap<infer Key, infer Value>
      ? ReadonlyMap<Key, Given<Value>> | Readonly<Record<string, Given<Value>>>
      : T extends ReadonlySet<unknown>
        ? T
        : { readonly [Key in keyof T]: Given<T[Key]> };

/** What a test reads where a blueprint would see `T`. */
type Read<T> = T extends Leaf | ReadonlySet<unknown>
  ? T
  : T extends Vault
    ? { resource: string; amount: Decimal; ids?: string[] }
    : T extends Bucket | Proof
      ? undefined
      : T extends Collection<unknown, never>
        ? string
        : T extends Store<never, infer Value, never>
          ? Map<unknown, Read<Value>>
          : T extends Map<infer Key, infer Value>
            ? Map<Key, Read<Value>>
            : { [Key in keyof T]: Read<T[Key]> };

type BlueprintOf<C> = C extends Component<infer B> ? B : string;

type Signatures<B> = B extends AnyBlueprint
  ? "signatures" extends keyof B
    ? NonNullable<B["signatures"]>
    : undefined
  : undefined;

type Names<B, Kind, S = Signatures<B>> = S extends object
  ? { [Name in keyof S]: S[Name] extends { kind: Kind } ? Name : never }[keyof S] & string
  : string;

type Optional<F extends Fields> = {
  [Name in keyof F]: undefined extends Input<F[Name]> ? Name : never;
}[keyof F];

type Named<F extends Fields, Allow> = {
  readonly [Name in Exclude<keyof F, Optional<F>>]: Given<Input<F[Name]>>;
} & { readonly [Name in Optional<F>]?: Given<Input<F[Name]>> } & ([Allow] extends [never]
    ? unknown
    : { readonly deposits?: Holdings; readonly withdrawals?: Holdings });

type Rest<Args, Options> = [keyof Args] extends [never]
  ? [args?: Readonly<Record<string, never>>, options?: Options]
  : Record<never, never> extends Args
    ? [args?: Args, options?: Options]
    : [args: Args, options?: Options];

export type FunctionName<B> = Names<B, "function">;

export type FunctionCall<B, Name extends string, Options> =
  Signatures<B> extends Record<Name, { params: infer F extends Fields; allow: infer Allow }>
    ? Rest<Named<F, Allow>, Options>
    : [args?: Arguments, options?: Options];

export type FunctionValue<B, Name extends string> =
  Signatures<B> extends Record<Name, { returns: infer Returns }>
    ? Returns extends Type
      ? Read<Output<Returns>>
      : undefined
    : unknown;

export type MethodName<C> = Names<BlueprintOf<C>, "method">;
export type MethodCall<C, Name extends string, Options> = FunctionCall<BlueprintOf<C>, Name, Options>;
export type MethodValue<C, Name extends string> = FunctionValue<BlueprintOf<C>, Name>;

export type StateOf<C, B = BlueprintOf<C>> = B extends AnyBlueprint
  ? Read<Outputs<B["state"]> & { treasury: Map<string, Vault> }>
  : Record<string, unknown>;
