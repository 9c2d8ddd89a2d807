// Values as resim shows them in a receipt, following `sbor/representations/display/rustlike_string.rs`.

import type { Fields, Type } from "../../../sbor/type.js";
import { isIntegerKind, type Value } from "../../../sbor/value.js";
import { plainData } from "../../../simulator/store/inspect/readable.js";
import { toHex } from "../../../values/bytes.js";
import { SIMULATOR } from "../../../values/network.js";
import { printable, quote } from "../../../values/text.js";
import { indent } from "../../../values/wrapText.js";

/** The type gives names. Without one, a struct is a `Tuple` and a variant is its number. */
export function resimValue(value: Value, type?: Type): string {
  const name = type?.name === undefined ? undefined : printable(type.name);
  if (value.kind === "Tuple") {
    const known = type?.kind === "Tuple" ? type : undefined;
    const unnamed = value.fields.length === 0 ? "Unit" : known?.fieldNames ? "Struct" : "Tuple";
    return (name ?? unnamed) + fieldsText(value.fields, known);
  }
  if (value.kind === "Enum") {
    const known = type?.kind === "Enum" ? type.variants.get(value.variant) : undefined;
    const variant = printable(known?.name ?? `[${value.variant}]`);
    return `${name ?? "Enum"}::${variant}${fieldsText(value.fields, known)}`;
  }
  const text = contentText(value, type);
  return name === undefined ? text : `${name}(${text})`;
}

function contentText(value: Exclude<Value, { fields: unknown }>, type: Type | undefined): string {
  switch (value.kind) {
    case "Bool":
      return String(value.value);
    case "String":
      return quote(value.value);
    case "Bytes":
      return value.value.length === 0 ? "[]" : `hex("${toHex(value.value)}")`;
    case "Array": {
      const element = type?.kind === "Array" ? type.element : undefined;
      return block(
        "[]",
        value.elements.map((item) => resimValue(item, element)),
      );
    }
    case "Map": {
      const map = type?.kind === "Map" ? type : undefined;
      return block(
        "{}",
        value.entries.map(
          ([key, entry]) => `${resimValue(key, map?.key)} => ${resimValue(entry, map?.value)}`,
        ),
      );
    }
    default: {
      const word = plainData(value, undefined, SIMULATOR) as string | number;
      return isIntegerKind(value.kind) ? word + value.kind.toLowerCase() : `${value.kind}("${word}")`;
    }
  }
}

function fieldsText(values: readonly Value[], type: Fields | undefined): string {
  if (values.length === 0) return "";
  const names = type?.fieldNames;
  const items = values.map(
    (field, index) =>
      (names ? `${printable(names[index] ?? "")}: ` : "") + resimValue(field, type?.fields[index]),
  );
  return names ? ` ${block("{}", items)}` : block("()", items);
}

function block(brackets: string, items: readonly string[]): string {
  if (items.length === 0) return brackets;
  return [brackets[0], ...indent(items.flatMap((item) => `${item},`.split("\n"))), brackets[1]].join("\n");
}
