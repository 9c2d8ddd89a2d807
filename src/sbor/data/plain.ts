// What the two directions between JavaScript data and values have in common.

import { isDecimal } from "../../values/amount.js";
import { OptionError } from "../../values/optionError.js";
import { printable, excerpt, plural, withArticle } from "../../values/text.js";
import type { Fields, Type } from "../type.js";

/** A ledger type, with the details of its JavaScript form that a schema cannot express. */
export type DataType = Type & {
  /** It is a list even if its elements are bytes. */
  readonly isList?: true;
  /** Its variants are objects, even if none has a field. */
  readonly isTagged?: true;
};

export const ANY: Type = { kind: "Any" };

/** What an `Option` holds; nothing for any other type. */
export function optionOf(type: DataType): Type | undefined {
  const fields =
    type.kind === "Enum" && type.name === "Option" && !type.isTagged
      ? type.variants.get(1)?.fields
      : undefined;
  return fields?.length === 1 ? fields[0] : undefined;
}

/** Whether a variant's fields stand under `fields`, since they cannot stand beside its `kind`. */
export function hasNestedFields(variant: Fields | undefined): boolean {
  return variant?.fieldNames?.includes("kind") ?? true;
}

export function isGlobalId(type: Type): boolean {
  if (type.kind !== "Tuple" || type.name !== "NonFungibleGlobalId") return false;
  return type.fields.map(({ kind }) => kind).join() === "Reference,NonFungibleLocalId";
}

interface ByTag {
  Map: ReadonlyMap<unknown, unknown>;
  Set: ReadonlySet<unknown>;
  Object: Readonly<Record<string, unknown>>;
  Uint8Array: Uint8Array;
}

/** Checks the tag instead of using `instanceof`, since a test runner may give user code its own classes. */
export function isA<Tag extends keyof ByTag>(tag: Tag, data: unknown): data is ByTag[Tag] {
  return Object.prototype.toString.call(data) === `[object ${tag}]`;
}

/** An object that is not of a class. */
export function isRecord(data: unknown): data is Readonly<Record<string, unknown>> {
  return isA("Object", data) && Object.getPrototypeOf(Object.getPrototypeOf(data) ?? data) === null;
}

export function refuseData(path: string, data: unknown, problem: string): never {
  throw new OptionError(`${printable(path)} is ${describeData(data)}: ${problem}.`);
}

function describeData(data: unknown): string {
  if (data === undefined) return "missing";
  if (typeof data === "string") return excerpt(data);
  if (Array.isArray(data)) return `an array of ${plural(data.length, "item")}`;
  if (isDecimal(data)) return "a decimal.js value";
  return Object(data) === data ? withArticle(typeof data) : String(data);
}
