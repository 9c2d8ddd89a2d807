import { ID_TYPES, idTypeOf, parseLocalId } from "../../../values/nonFungibleId.js";
import type { ValueSyntax } from "../../syntax/tree.js";
import { nameOf } from "../../syntax/values.js";
import type { Context } from "../context.js";
import { join, type Rope, rope, textOf } from "../rope.js";
import { ask, bytesOf, entriesOf, fieldsOf, type Operand, refuse } from "../values/shapes.js";
import { migrateValue } from "../values/value.js";
import { block, type Part, type Site, unexpected } from "./write.js";

/** The data of one non-fungible, as today's single struct. */
export interface Data {
  readonly rope: Rope;
  /** How many fields are fixed and how many may change, where that shows. */
  readonly counts?: readonly [fixed: number, mutable: number];
}

export interface Item {
  readonly id: ValueSyntax;
  readonly data: Data;
}

/** Matches an empty struct in the SBOR of 0.3 (named, unnamed, unit), of 0.4 to 0.6, and of 0.7. */
const EMPTY_STRUCT = /^(101[23]00000000|1014|1000000000|5c2100)$/;

/** Up to 0.8 an entry has an immutable half and a mutable one, which before 0.8 are raw SBOR. */
export function readData(context: Context, entry: ValueSyntax): Data {
  const halves = fieldsOf(entry);
  if (halves?.length !== 2) {
    const count = fieldsOf(halves?.[0])?.length;
    return { rope: migrateValue(context, entry), counts: count === undefined ? undefined : [count, 0] };
  }
  const [fixed, mutable] = halves.map((half) =>
    EMPTY_STRUCT.test(bytesOf(half) ?? "") ? [] : fieldsOf(half),
  );
  if (!fixed || !mutable) {
    const fields = ask(
      context,
      entry,
      "data_fields",
      "The data is now one struct of values, and not two in raw SBOR",
    );
    return { rope: [`Tuple(Tuple(${fields}))`] };
  }
  if (mutable.length > 0 && fixed.length > 0) {
    context.report(
      "assumed-value",
      entry.span,
      "The two halves of the data became one struct, with the immutable fields first",
    );
  }
  const fields = [...fixed, ...mutable].map((field) => migrateValue(context, field));
  return { rope: rope`Tuple(Tuple(${join(fields, ", ")}))`, counts: [fixed.length, mutable.length] };
}

export function readItems(site: Site, syntax: Operand): Item[] {
  const entries = entriesOf(syntax);
  if (!entries) unexpected(site, syntax, "a map from ids to data");
  return (entries ?? []).map(([id, entry]) => ({ id, data: readData(site.context, entry) }));
}

export function itemMap(context: Context, items: readonly Item[]): Rope {
  const entries = items.map(({ id, data }) => rope`${migrateValue(context, id)} => ${data.rope}`);
  return block("Map<NonFungibleLocalId, Tuple>", entries);
}

/** Before 0.7 a resource had no id type, so its first ids have to show it. */
export function inferIdType({ context, instruction }: Site, items: readonly Item[]): Part {
  const types = new Set(
    items.flatMap(({ id }) => {
      const [, text = ""] = /"(.*)"/.exec(textOf(context.text, migrateValue(context, id))) ?? [];
      return nameOf(id) && parseLocalId(text).value ? [idTypeOf(text)] : [];
    }),
  );
  const [type] = types;
  if (types.size > 1)
    refuse(context, instruction.name, "The ids of one resource must now all be of one type");
  if (type) return `Enum<NonFungibleIdType::${type}>()`;
  const hint = `Write ${ID_TYPES.map((name, number) => `${number} for ${name}`).join(", ")}.`;
  return `Enum<${ask(context, instruction.name, "id_type", "A non-fungible resource now declares the type of its ids", hint)}u8>()`;
}
