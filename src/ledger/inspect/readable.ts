import type { Fields, Type } from "../../sbor/type.js";
import { type EnumValue, INTEGERS, isIntegerKind, type TupleValue, type Value } from "../../sbor/value.js";
import { formatAddress } from "../../values/address.js";
import { toHex } from "../../values/bytes.js";
import { formatDecimal, PRECISE_DECIMAL } from "../../values/decimal.js";
import type { Network } from "../../values/network.js";
import { formatGlobalId } from "../../values/nonFungibleId.js";
import { printable, quote } from "../../values/text.js";

export type Plain = null | boolean | number | string | readonly Plain[] | { readonly [key: string]: Plain };

export interface Readable {
  /** Fit for JSON. Decimals and integers of more than 32 bits are strings, and bytes are hex. */
  readonly data: Plain;
  /** One line, safe for a terminal. */
  readonly text: string;
}

/** The type only gives names, so the value need not fit it. */
export function readable(value: Value, type: Type | undefined, network: Network): Readable {
  switch (value.kind) {
    case "Bool":
      return { data: value.value, text: String(value.value) };
    case "String":
      return { data: value.value, text: quote(value.value) };
    case "Bytes":
      return { data: toHex(value.value), text: `0x${toHex(value.value)}` };
    case "Decimal":
      return word(formatDecimal(value.value));
    case "PreciseDecimal":
      return word(formatDecimal(value.value, PRECISE_DECIMAL));
    case "Own": {
      const address = formatAddress(value.value, network);
      // The id of a bucket or a proof means nothing once the transaction is over.
      return { data: address, text: /(?:Bucket|Proof)$/.exec(type?.name ?? "")?.[0] ?? address };
    }
    case "Reference":
    case "Address":
      return word(formatAddress(value.value, network));
    case "Tuple":
      return readableTuple(value, type?.kind === "Tuple" ? type : undefined, network);
    case "Enum":
      return readableEnum(value, type, network);
    case "Array": {
      const element = type?.kind === "Array" ? type.element : undefined;
      const items = value.elements.map((item) => readable(item, element, network));
      return { data: items.map(({ data }) => data), text: `[${joined(items)}]` };
    }
    case "Map": {
      const map = type?.kind === "Map" ? type : undefined;
      const pairs = value.entries.map(
        ([key, entry]) => [readable(key, map?.key, network), readable(entry, map?.value, network)] as const,
      );
      return {
        data: pairs.map(([key, entry]) => ({ key: key.data, value: entry.data })),
        text: `{${pairs.map(([key, entry]) => `${key.text} => ${entry.text}`).join(", ")}}`,
      };
    }
    default: {
      const text = String(value.value);
      return isIntegerKind(value.kind) && INTEGERS[value.kind].bytes <= 4
        ? { data: Number(text), text }
        : word(text);
    }
  }
}

function word(text: string): Readable {
  return { data: text, text };
}

function joined(items: readonly Readable[]): string {
  return items.map(({ text }) => text).join(", ");
}

function readableTuple({ fields }: TupleValue, type: Fields | undefined, network: Network): Readable {
  const [resource, id] = fields;
  if (type?.name === "NonFungibleGlobalId" && fields.length === 2) {
    if (resource?.kind === "Reference" && id?.kind === "NonFungibleLocalId")
      return word(formatGlobalId({ resource: resource.value, id: id.value }, network));
  }
  return group(readableFields(fields, type, network), type);
}

function readableFields(values: readonly Value[], type: Fields | undefined, network: Network): Readable[] {
  const types = type?.fields.length === values.length ? type.fields : [];
  return values.map((value, index) => readable(value, types[index], network));
}

function group(items: readonly Readable[], type: Fields | undefined): Readable {
  const names = type?.fieldNames;
  if (items.length === 0 || names?.length !== items.length)
    return { data: items.map(({ data }) => data), text: `(${joined(items)})` };
  const named = items.map((item, index) => [names[index] ?? "", item] as const);
  return {
    data: Object.fromEntries(named.map(([name, { data }]) => [name, data])),
    text: `{ ${named.map(([name, { text }]) => `${printable(name)}: ${text}`).join(", ")} }`,
  };
}

function readableEnum({ variant, fields }: EnumValue, type: Type | undefined, network: Network): Readable {
  const known = type?.kind === "Enum" ? type.variants.get(variant) : undefined;
  const items = readableFields(fields, known, network);
  const content = group(items, known);
  const name = printable(known?.name ?? `Enum<${variant}>`);
  const [first] = items;
  const text = !first
    ? name
    : items.length === 1
      ? `${name}(${first.text})`
      : name + content.text.replace(/^\{/, " {");
  // `Some(None)` keeps its variant, or it could not be told from `None`.
  if (type?.name === "Option" && known && items.length <= 1 && first?.data !== null)
    return { data: first?.data ?? null, text };
  return { data: { variant: known?.name ?? variant, fields: content.data }, text };
}
