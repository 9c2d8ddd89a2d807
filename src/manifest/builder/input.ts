import type { ResourceConstraint, ResourceConstraints } from "../../native/constraints.js";
import type { PackageDefinition } from "../../native/packageDefinition.js";
import type { Value } from "../../sbor/value.js";
import type { AccessRule } from "../../sbor/wellKnownTypes.js";
import type { Amount } from "../../values/amount.js";
import type { PublicKey } from "../../values/keys.js";
import type { GlobalId } from "../../values/nonFungibleId.js";
import type { HEADERS, INSTRUCTIONS } from "../language/instructions.js";
import type { Argument, CallArgument, Handle, Placeholder } from "./argument.js";

// What a caller may write, worked out from the tables of instructions and of native signatures.

export type AmountInput = Amount | Placeholder;
export type StaticAddress = string | Placeholder;
export type AddressInput = StaticAddress | Argument<"Address" | "NamedAddress">;
export type GlobalIdInput = string | { readonly resource_address: AddressInput; readonly local_id: string };
export type Ids = readonly string[] | ReadonlySet<string>;

interface ByTag {
  isAmount: AmountInput;
  isAddress: AddressInput;
  isBucket: Argument<"Bucket">;
  isProof: Argument<"Proof">;
  isReservation: Argument<"AddressReservation">;
}

type Primitive<T> = keyof T & keyof ByTag extends never
  ? T extends bigint
    ? bigint | number
    : T
  : ByTag[keyof T & keyof ByTag];

type List<Item> =
  | readonly Input<Item>[]
  | ReadonlySet<Input<Item>>
  | ("isBucket" extends keyof Item ? Argument<"Buckets"> : never);

type OptionalKeys<T> = { [Key in keyof T]-?: undefined extends T[Key] ? Key : never }[keyof T];

export type Fields<T> = { readonly [Key in Exclude<keyof T, OptionalKeys<T>>]: Input<T[Key]> } & {
  readonly [Key in OptionalKeys<T>]?: Input<T[Key]>;
};

// prettier-ignore
type Member<T> =
  T extends undefined ? undefined | null
  : T extends bigint | string | number | boolean ? Primitive<T>
  : T extends Uint8Array ? Uint8Array | string | Argument<"Blob">
  : T extends ReadonlyMap<infer Key, infer Entry> ? ReadonlyMap<Input<Key>, Input<Entry>> | { readonly [key: string]: Input<Entry> }
  : T extends ReadonlySet<infer Item> ? List<Item>
  : T extends readonly (infer Item)[] ? (number extends T["length"] ? List<Item> : { readonly [Index in keyof T]: Input<T[Index]> })
  : T extends GlobalId ? GlobalIdInput
  : T extends PublicKey ? string | { readonly kind: T["curve"]; readonly bytes: Uint8Array | string }
  : T extends PackageDefinition ? Uint8Array
  : T extends { readonly kind: infer Name } ? Fields<T> | (keyof T extends "kind" ? Name : never)
  : Fields<T>;

/** The plain data that `toValue` takes for what a codec decodes to `T`. */
export type Input<T> = [T, Value] extends [Value, T] ? CallArgument : Member<T>;

interface ByOperandType {
  resource: StaticAddress;
  package: StaticAddress;
  vault: StaticAddress;
  global: StaticAddress;
  packageOrName: AddressInput;
  globalOrName: AddressInput;
  decimal: AmountInput;
  ids: Ids;
  string: string;
  accessRule: Input<AccessRule>;
  constraint: Input<ResourceConstraint>;
  constraints: Input<ResourceConstraints>;
  subintent: StaticAddress;
  bucket: Argument<"Bucket">;
  borrowedBucket: Handle<"Bucket">;
  proof: Argument<"Proof">;
  borrowedProof: Handle<"Proof">;
  intent: Handle<"NamedIntent">;
  newBucket: Handle<"Bucket">;
  newProof: Handle<"Proof">;
  newReservation: Handle<"AddressReservation">;
  newAddress: Handle<"NamedAddress">;
  newIntent: Handle<"NamedIntent">;
  arguments: readonly CallArgument[];
}

type Table = typeof INSTRUCTIONS & typeof HEADERS;

export type Addable = keyof Table;

/**
 * The parameter for a record of values. There is none if the record is empty, and it is optional if all its
 * fields are.
 */
export type RecordParameter<T> = keyof T extends never
  ? []
  : Record<never, never> extends T
    ? [values?: T]
    : [values: T];

export type Operands<Name extends Addable, Types = Table[Name]["operands"]> = {
  readonly [Key in keyof Types]: ByOperandType[Types[Key] & keyof ByOperandType];
};
