import type { DataType } from "../../sbor/data/plain.js";
import type { Type } from "../../sbor/type.js";
import { quote } from "../../values/text.js";

// What the public functions record. It is plain data under global symbols, because a user's module may import
// another copy of rtmkit than the one that runs it.

/** A ledger type, with the details of its TypeScript form that a schema cannot express. */
export type DeclaredType = DataType & {
  readonly entries?: { readonly key: Type; readonly value: Type };
  /** The type of the non-fungibles' data, if this resource address appears to user code as a `Collection`. */
  readonly data?: Type;
};

export type Struct = Extract<Type, { kind: "Tuple" }> & { readonly fieldNames: readonly string[] };

export interface DeclaredCall {
  readonly kind: "function" | "method" | "view" | "fallback";
  readonly params: Struct;
  readonly returns: Type | undefined;
  readonly roles: readonly string[] | undefined;
  /** Only a call that takes a batch has this. */
  readonly allow: readonly string[] | undefined;
  readonly run: (context: unknown, args: unknown) => unknown;
}

export interface DeclaredBlueprint {
  readonly name: string;
  readonly state: Struct;
  readonly events: ReadonlyMap<string, Struct>;
  readonly roles: readonly string[];
  readonly calls: ReadonlyMap<string, DeclaredCall>;
}

export const BLUEPRINT: unique symbol = Symbol.for("rtmkit.blueprint");
export const FAILURE_NAME: unique symbol = Symbol.for("rtmkit.failure");

/** The role that every component has. */
export const OWNER = "owner";
/** The field that follows the declared state. */
export const TREASURY = "treasury";

export function checkedType(type: unknown, subject: string): DeclaredType {
  if (typeof type === "object" && type !== null && "kind" in type) return type as DeclaredType;
  throw new TypeError(`${subject} is not a type. Use one from t, such as t.decimal or t.list(t.string).`);
}

export function struct(name: string | undefined, fields: object = {}): Struct {
  const types = Object.entries(fields).map(([field, type]) => checkedType(type, quote(field)));
  return { kind: "Tuple", name, fields: types, fieldNames: Object.keys(fields) };
}
