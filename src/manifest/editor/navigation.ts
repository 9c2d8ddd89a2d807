import type { Parsed } from "../../values/parsed.js";
import { excerpt, quote, withArticle } from "../../values/text.js";
import type { Span, TextEdit } from "../syntax/diagnostic.js";
import { type Analysis, namesOf } from "./analysis.js";
import { placeAt, statementAt } from "./cursor.js";
import { contentSpan, isString, type Item } from "./looseParser.js";
import { kindNamedBy, type Name } from "./names.js";

/** The cursor may be anywhere in `Bucket("name")`. */
export function mentionAt(analysis: Analysis, offset: number): { name: Name; item: Item } | undefined {
  const statement = statementAt(analysis, offset);
  const place = statement && placeAt(analysis, statement, offset);
  const wrapper = [place?.item, place?.parent?.item].find((one) => one?.values && kindNamedBy(one.text));
  const item = wrapper?.values?.items[0];
  const name = item && namesOf(analysis).find(({ mentions }) => mentions.includes(item));
  return name && { name, item };
}

export function definition(analysis: Analysis, offset: number): Span | undefined {
  const item = mentionAt(analysis, offset)?.name.definition?.item;
  return item && contentSpan(item);
}

export function references(analysis: Analysis, offset: number, withDefinition: boolean): Span[] {
  const name = mentionAt(analysis, offset)?.name;
  return (name?.mentions ?? [])
    .filter((item) => withDefinition || item !== name?.definition?.item)
    .map(contentSpan);
}

export function prepareRename(analysis: Analysis, offset: number): { span: Span; text: string } | undefined {
  const { item } = mentionAt(analysis, offset) ?? {};
  return item && isString(item) ? { span: contentSpan(item), text: item.text } : undefined;
}

/** Mentions by number stay as they are. A problem is given as a whole sentence. */
export function rename(analysis: Analysis, offset: number, newName: string): Parsed<TextEdit[]> {
  const name = mentionAt(analysis, offset)?.name;
  if (!name) return { problem: "There is no bucket, proof, reservation, named address or child here." };
  if (newName === "") return { problem: "The new name is empty." };
  if (newName.includes("${"))
    return { problem: "The new name cannot have `${`, which starts a placeholder." };
  if (namesOf(analysis).some((other) => other !== name && other.kind === name.kind && other.text === newName))
    return { problem: `There is already ${withArticle(name.kind)} named ${excerpt(newName)}.` };
  const text = quote(newName).slice(1, -1);
  return { value: name.mentions.filter(isString).map((item) => ({ span: contentSpan(item), text })) };
}
