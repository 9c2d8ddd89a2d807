import { ENUMS } from "../../language/enums.js";
import type { ValueSyntax } from "../../syntax/tree.js";
import type { Context } from "../context.js";
import { join, type Rope, rope, standingFor } from "../rope.js";
import {
  entriesOf,
  fieldsOf,
  itemsOf,
  nameAmong,
  type Operand,
  refuse,
  variantOf,
} from "../values/shapes.js";
import { migrateValue } from "../values/value.js";
import { block, type Site, unexpected, write } from "./write.js";

/** The metadata types whose values are not written with their own name. */
const ELEMENT_TYPES: Readonly<Record<string, string | undefined>> = {
  PublicKey: "Enum",
  Instant: "I64",
  Url: "String",
};

/** Turns an old map of strings into the initial metadata of a new entity. */
export function initialMetadata(site: Site, syntax: Operand, locked: boolean): Rope {
  const { context } = site;
  const entries = entriesOf(syntax);
  if (!entries) return unexpected(site, syntax, "a map of metadata");
  return block(
    "Map<String, Tuple>",
    entries.map(
      ([key, value]) => rope`${migrateValue(context, key)} => Tuple(Some(${text(value)}), ${String(locked)})`,
    ),
  );
}

function text({ span }: ValueSyntax): Rope {
  return rope`Enum<Metadata::String>(${[span]})`;
}

export function setMetadata(site: Site): Rope | undefined {
  const { context, args } = site;
  const [address, key, value] = args;
  if (!address || !key || !value || args.length > 3) return undefined;
  const now = value.kind === "string" ? text(value) : entryOf09(context, value);
  return (
    now &&
    write(site, "SET_METADATA", [migrateValue(context, address), [key.span], standingFor(value.span, now)])
  );
}

/** In 0.9 an outer enum says whether one typed value follows, or a list of them. */
function entryOf09(context: Context, syntax: ValueSyntax): Rope | undefined {
  const [inner] = variantOf(context, syntax)?.fields ?? [];
  if (syntax.kind !== "constructor" || syntax.types || !inner) return undefined;
  const list = itemsOf(inner, "Array");
  const values = (list ?? [inner]).map((value) => variantOf(context, value));
  const types = new Set(values.map((value) => nameAmong(value, Object.keys(ENUMS.Metadata))));
  if (types.has(undefined)) return undefined;
  if (types.size > 1) return refuse(context, inner, "A list in metadata can no longer mix types");
  const [type = "String"] = types;
  const fields = values
    .flatMap((value) => value?.fields ?? [])
    .map((field) => migrateValue(context, (type === "Instant" ? fieldsOf(field)?.[0] : undefined) ?? field));
  if (!list) return rope`Enum<Metadata::${type}>(${join(fields, ", ")})`;
  if (list.length === 0)
    context.report("assumed-value", inner.span, "An empty list now has a type, and became a list of strings");
  return rope`Enum<Metadata::${type}Array>(Array<${ELEMENT_TYPES[type] ?? type}>(${join(fields, ", ")}))`;
}
