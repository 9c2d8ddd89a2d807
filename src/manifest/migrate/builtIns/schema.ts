import type { ValueSyntax } from "../../syntax/tree.js";
import { nameOf } from "../../syntax/values.js";
import type { Context } from "../context.js";
import { edit, type Rope, rope, type RopeEdit } from "../rope.js";
import { ask, fieldsOf, itemsOf, variantOf } from "../values/shapes.js";
import { migrateValue } from "../values/value.js";
import type { Item } from "./nonFungibles.js";
import { block, type Site } from "./write.js";

type WithData = Pick<Item, "data">;

const ANY = 64;
const ANY_TYPE = `Enum<0u8>(${ANY}u8)`;
const FIRST_OWNED = 0x90;
const MOVED_DECIMALS: Readonly<Record<number, number | undefined>> = { 160: 192, 176: 193, 192: 194 };

/**
 * Makes a schema for a resource that had none: a struct as long as its first items' data, whose fields take
 * any value. `isUpdatable` says that it has a rule for updating the data, which needs a mutable field.
 */
export function inferSchema(site: Site, items: readonly WithData[], isUpdatable: boolean = false): Rope {
  const { context, instruction } = site;
  const counts = items[0]?.data.counts;
  const { name } = instruction;
  if (!counts || items.some(({ data }) => data.counts?.join() !== counts.join()))
    return askForSchema(site, isUpdatable);
  const [fixed, mutable] = counts;
  const names = Array.from({ length: fixed + mutable }, (_, index) => `"field_${index + 1}"`);
  const types = names.map(() => ANY_TYPE).join(", ");
  if (mutable === 0) return structSchema(types);
  context.report(
    "assumed-value",
    name.span,
    "A mutable field now needs a name, so the fields were named field_1, field_2 and so on",
  );
  return structSchema(types, names, names.slice(fixed));
}

function askForSchema({ context, instruction: { name } }: Site, isUpdatable: boolean): Rope {
  const types = ask(
    context,
    name,
    "data_field_types",
    "A non-fungible resource now declares the fields of its data",
    `Write ${ANY_TYPE} for each field that takes any value, or nothing if there are no fields.`,
  );
  if (!isUpdatable) return structSchema(types);
  const names = ask(
    context,
    name,
    "data_field_names",
    "Data is now updated by the name of a field",
    'Write a name for each field, the immutable ones first, such as "name", "level".',
  );
  const mutable = ask(
    context,
    name,
    "mutable_field_names",
    "Only the fields that are declared mutable can ever be updated",
    'Write the names of the fields in the mutable half, such as "level".',
  );
  return structSchema(types, [names], [mutable]);
}

function structSchema(types: string, names?: readonly string[], mutable: readonly string[] = []): Rope {
  const naming = names ? `Some("Data"), Some(Enum<0u8>(Array<String>(${names.join(", ")})))` : "None, None";
  const schema = block("Tuple", [
    `Array<Enum>(Enum<14u8>(Array<Enum>(${types})))`,
    `Array<Tuple>(Tuple(${naming}))`,
    "Array<Enum>(Enum<0u8>())",
  ]);
  return block("Enum<NonFungibleDataSchema::Local>", [
    rope`Enum<0u8>(${schema})`,
    "Enum<1u8>(0u64)",
    `Array<String>(${mutable.join(", ")})`,
  ]);
}

/**
 * A schema of 0.9 had another layout. An empty one is inferred from the items, and any other must be
 * generated again.
 */
export function migrateSchemaOf09(site: Site, syntax: ValueSyntax, items: readonly Item[]): Rope {
  const { context } = site;
  const [schema, , mutable] = fieldsOf(syntax) ?? [];
  const isEmpty = [fieldsOf(schema)?.[0], mutable].every((list) => itemsOf(list, "Array")?.length === 0);
  if (isEmpty) return inferSchema(site, items);
  return [ask(context, syntax, "data_schema", "A schema of 0.9 has to be generated again")];
}

/** From 0.10 to 0.12 it is `Tuple(schema, type, mutable fields)`. */
export function migrateSchema(site: Site, syntax: ValueSyntax, items: readonly WithData[]): Rope {
  const { context } = site;
  const [schema, type, mutable] = fieldsOf(syntax) ?? [];
  if (!schema || !type || !mutable || syntax.kind !== "constructor") return migrateValue(context, syntax);
  const [root] = variantOf(context, type)?.fields ?? [];
  // The data must now be a struct, so "any value" is refused.
  if (root?.kind === "integer" && root.suffix === "u8" && Number(root.value) === ANY)
    return inferSchema(site, items);
  const renumbered = edit(schema.span, movedTypes(context, schema));
  return edit(syntax.span, [
    { span: syntax.name.span, rope: "Enum<0u8>" },
    { span: schema.span, rope: nameOf(schema) === "Tuple" ? rope`Enum<0u8>(${renumbered})` : renumbered },
    ...movedTypes(context, type),
  ]);
}

/** In a schema, the only variant 0 with a lone `u8` is a well-known type. */
function movedTypes(context: Context, syntax: ValueSyntax): RopeEdit[] {
  if (syntax.kind === "pair") return movedTypes(context, syntax.value);
  if (syntax.kind !== "constructor") return [];
  const items = syntax.values?.items ?? [];
  const [id] = items;
  if (
    variantOf(context, syntax)?.tag !== 0 ||
    items.length !== 1 ||
    id?.kind !== "integer" ||
    id.suffix !== "u8"
  ) {
    return items.flatMap((item) => movedTypes(context, item));
  }
  const old = Number(id.value);
  const now = MOVED_DECIMALS[old] ?? (old >= FIRST_OWNED ? old + 0x10 : old);
  return now === old ? [] : [{ span: id.span, rope: `${now}u8` }];
}
