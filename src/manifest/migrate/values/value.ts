import { isHex } from "../../../values/bytes.js";
import { DECIMAL, parseDecimal, PRECISE_DECIMAL } from "../../../values/decimal.js";
import { quote } from "../../../values/text.js";
import type { ConstructorSyntax, ValueSyntax } from "../../syntax/tree.js";
import type { Context } from "../context.js";
import { edit, type Rope, type RopeEdit, standingFor } from "../rope.js";
import { isWhollyBefore, readsAsBefore } from "../sourceDialect.js";
import { migrateAddress, replaceDead } from "./addresses.js";
import { migrateCollection } from "./collections.js";
import { migrateEnum, type MigratePart } from "./enums.js";
import { migrateGlobalId, migrateLocalId } from "./ids.js";
import type { OldEnumName } from "./oldEnums.js";
import { refuse, renamed, ungrouped } from "./shapes.js";
import { REMOVED_TYPES, typeName } from "./typeNames.js";

type Rewrite = (context: Context, syntax: ConstructorSyntax, part: MigratePart, type?: OldEnumName) => Rope;

/** The key is the value's name in today's dialect. */
const REWRITES: ReadonlyMap<string, Rewrite> = new Map<string, Rewrite>([
  ["Address", migrateAddress],
  ["Array", migrateCollection],
  ["Map", migrateCollection],
  ["Enum", migrateEnum],
  ["Decimal", migrateDecimal],
  ["PreciseDecimal", migrateDecimal],
  ["NonFungibleLocalId", migrateLocalId],
  ["NonFungibleGlobalId", migrateGlobalId],
  ["Blob", migrateBlob],
  ["Box", (_, { span, values }, part) => (values?.items[0] ? part(values.items[0]) : [span])],
]);

/**
 * Writes a value of any dialect in the target's notation. A current one comes back as it is. `type` is the
 * built-in enum that is expected in its place, where the instruction says so.
 */
export function migrateValue(context: Context, syntax: ValueSyntax, type?: OldEnumName): Rope {
  const part: MigratePart = (inner, innerType) => migrateValue(context, inner, innerType);
  if (syntax.kind === "pair") return edit(syntax.span, editsOf([syntax.key, syntax.value], part));
  if (syntax.kind === "group") {
    if (syntax.bracket === "{")
      return refuse(context, syntax, "Braces belong only around the fields of a Struct or an Enum");
    const group = edit(syntax.span, editsOf(syntax.values.items, part));
    return context.target === "0.5" ? group : standingFor(syntax.span, ["Tuple", ...group]);
  }
  if (syntax.kind !== "constructor") return [syntax.span];
  const name = syntax.name.text;
  const hint = REMOVED_TYPES.get(name);
  if (hint !== undefined) return refuse(context, syntax, `A ${name} value no longer exists`, hint);
  return (REWRITES.get(typeName("latest", name)) ?? migratePlain)(context, syntax, part, type);
}

function editsOf(items: readonly ValueSyntax[], part: MigratePart): RopeEdit[] {
  return items.map((item) => ({ span: item.span, rope: part(item) }));
}

/** Migrates the fields of a value that needs at most a new name. */
function migratePlain(context: Context, syntax: ConstructorSyntax, part: MigratePart): Rope {
  const items = syntax.values?.items ?? [];
  const fields = syntax.name.text === "Struct" ? ungrouped(context, items) : items;
  const group = fields === items ? undefined : items[0]?.span;
  const brackets = group ? [group.start, group.end - 1] : [];
  return renamed(syntax, typeName(context.target, syntax.name.text), [
    ...brackets.map((start) => ({ span: { start, end: start + 1 }, rope: "" })),
    ...editsOf(fields, part),
  ]);
}

function migrateBlob(context: Context, syntax: ConstructorSyntax): Rope {
  const [hash] = syntax.values?.items ?? [];
  if (hash?.kind !== "string" || !isHex(hash.value) || !isWhollyBefore(context, "0.9")) return [syntax.span];
  const now = replaceDead(
    context,
    hash.value,
    hash.span,
    "blob_hash",
    "A blob is now named by its Blake2b hash, not its SHA-256",
  );
  return renamed(syntax, "Blob", [{ span: hash.span, rope: quote(now) }]);
}

/** Adds the digit that ".5" and "5." lack, and drops zeros beyond today's last place. */
function migrateDecimal(context: Context, syntax: ConstructorSyntax): Rope {
  const [item] = syntax.values?.items ?? [];
  const name = syntax.name.text;
  const format = name === "Decimal" ? DECIMAL : PRECISE_DECIMAL;
  const parts = item?.kind === "string" ? /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?$/.exec(item.value) : null;
  if (!item || !parts || context.target === "0.5") return [syntax.span];
  const [written, sign, whole, places = ""] = parts;
  const fraction = /[1-9]/.test(places.slice(format.places)) ? places : places.slice(0, format.places);
  const text = `${sign}${whole || "0"}${fraction && "."}${fraction}`;
  const { problem } = parseDecimal(text, format);
  if (problem === undefined)
    return renamed(syntax, name, text === written ? [] : [{ span: item.span, rope: `"${text}"` }]);
  return readsAsBefore(context, "0.12")
    ? refuse(context, syntax, `This no longer fits a ${name}: ${problem}`)
    : [syntax.span];
}
