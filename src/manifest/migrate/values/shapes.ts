import type { ConstructorSyntax, ValueSyntax } from "../../syntax/tree.js";
import { nameOf } from "../../syntax/values.js";
import type { Context } from "../context.js";
import { edit, type Rope, type RopeEdit } from "../rope.js";
import { readsAsBefore } from "../sourceDialect.js";

// These functions read a value in the notation of any dialect.

export type Operand = ValueSyntax | undefined;
export type Entry = readonly [key: ValueSyntax, value: ValueSyntax];

export interface Variant {
  /** The variant's number, or its name without the type. It is undefined if a placeholder stands for it. */
  readonly tag: string | number | undefined;
  /** The `AccessRule` of `AccessRule::AllowAll`. */
  readonly type?: string;
  readonly fields: readonly ValueSyntax[];
}

export const LISTS = ["Array", "Vec", "List", "Set", "TreeSet", "HashSet"];
export const MAPS = ["Map", "TreeMap", "HashMap"];

/** What stands in the brackets, if the value starts with one of the names. */
export function itemsOf(syntax: Operand, ...names: readonly string[]): readonly ValueSyntax[] | undefined {
  return syntax?.kind === "constructor" && names.includes(syntax.name.text)
    ? syntax.values?.items
    : undefined;
}

export function stringOf(syntax: Operand): string | undefined {
  return syntax?.kind === "string" ? syntax.value : undefined;
}

/** The string of `Name("…")`. */
export function wrappedString(syntax: Operand): string | undefined {
  return syntax?.kind === "constructor" ? stringOf(syntax.values?.items[0]) : undefined;
}

/** The fields of a tuple, a struct or the unit. */
export function fieldsOf(syntax: Operand): readonly ValueSyntax[] | undefined {
  return syntax?.kind === "group" ? syntax.values.items : itemsOf(syntax, "Tuple", "Struct");
}

/** 0.3 has a second pair of brackets around fields. Later, `()` is a field: the unit. */
export function ungrouped(context: Context, items: readonly ValueSyntax[]): readonly ValueSyntax[] {
  const [only] = items;
  if (items.length !== 1 || only?.kind !== "group") return items;
  const isUnit = only.bracket === "(" && only.values.items.length === 0 && !readsAsBefore(context, "0.4");
  return isUnit ? items : only.values.items;
}

export function variantOf(context: Context, syntax: Operand): Variant | undefined {
  if (syntax?.kind !== "constructor") return undefined;
  const items = syntax.values?.items ?? [];
  const name = syntax.name.text;
  if (["None", "Some", "Ok", "Err"].includes(name)) return { tag: name, fields: items };
  const tag = (syntax.types?.items ?? items)[0];
  if (name !== "Enum" || !tag) return undefined;
  const fields = syntax.types ? items : ungrouped(context, items.slice(1));
  if (tag.kind === "integer") return { tag: Number(tag.value), fields };
  const [last, type] = (stringOf(tag) ?? nameOf(tag)).split("::").reverse();
  return { tag: last && /^\w+$/.test(last) ? last : undefined, type, fields };
}

/** A variant's name, given its type's names in the order of their numbers. */
export function nameAmong<Name extends string>(
  variant: Variant | undefined,
  names: readonly Name[],
): Name | undefined {
  return names.find((name, index) => variant?.tag === name || variant?.tag === index);
}

/** The entries of `Map(k, v)`, `Map(k => v)` or 0.7's `Array<Tuple>(Tuple(k, v))`. */
export function entriesOf(syntax: Operand): readonly Entry[] | undefined {
  const items = itemsOf(syntax, ...MAPS);
  const rows = items ? paired(items) : itemsOf(syntax, "Array")?.map((row) => fieldsOf(row) ?? []);
  return rows?.every((row): row is Entry => row.length === 2) ? rows : undefined;
}

function paired(items: readonly ValueSyntax[]): (readonly ValueSyntax[])[] {
  const flat = items.flatMap((item) => (item.kind === "pair" ? [item.key, item.value] : [item]));
  return flat.flatMap((_, index) => (index % 2 ? [] : [flat.slice(index, index + 2)]));
}

/** The hex of `Bytes("…")` or of a list of `u8`. */
export function bytesOf(syntax: Operand): string | undefined {
  if (nameOf(syntax) === "Bytes") return wrappedString(syntax);
  const items = itemsOf(syntax, ...LISTS);
  if (!items?.every((item) => item.kind === "integer")) return undefined;
  return items.map(({ value }) => value.toString(16).padStart(2, "0")).join("");
}

/** Renames a value. What is not edited stays as its author wrote it. */
export function renamed(syntax: ConstructorSyntax, name: string, edits: readonly RopeEdit[] = []): Rope {
  const renaming = name === syntax.name.text ? [] : [{ span: syntax.name.span, rope: name }];
  return edit(syntax.span, [...renaming, ...edits]);
}

/** Reports what the target cannot express, and leaves it. */
export function refuse(
  context: Context,
  { span }: Pick<ValueSyntax, "span">,
  message: string,
  hint?: string,
): Rope {
  context.report("cannot-migrate", span, message, hint === undefined ? {} : { hint });
  return [span];
}

/**
 * Makes a placeholder for what only the author knows, and warns of it. The message is a clause that says why.
 */
export function ask(
  context: Context,
  { span }: Pick<ValueSyntax, "span">,
  preferred: string,
  message: string,
  hint?: string,
): string {
  const placeholder = context.placeholder(preferred);
  context.report(
    "needs-value",
    span,
    `${message}: fill in ${placeholder}`,
    hint === undefined ? {} : { hint },
  );
  return placeholder;
}

export function snakeCase(text: string): string {
  const words = text.replaceAll(/([a-z\d])([A-Z])/g, "$1 $2").match(/[a-z\d]+/gi) ?? [];
  return words.join("_").toLowerCase();
}
