import type { Fields, Type } from "../../../sbor/type.js";
import {
  type ArrayValue,
  type EnumValue,
  INTEGERS,
  isIntegerKind,
  type MapValue,
  type TupleValue,
  type Value,
} from "../../../sbor/value.js";
import { formatAddress } from "../../../values/address.js";
import { toHex } from "../../../values/bytes.js";
import { formatDecimal, PRECISE_DECIMAL } from "../../../values/decimal.js";
import type { Network } from "../../../values/network.js";
import { formatGlobalId } from "../../../values/nonFungibleId.js";
import { printable, quote } from "../../../values/text.js";

export type Plain = null | boolean | number | string | readonly Plain[] | { readonly [key: string]: Plain };

export interface Readable {
  /** The value as JSON data. Decimals and integers of more than 32 bits are strings, and bytes are hex. */
  readonly data: Plain;
  /** The value on one line, which is safe to print in a terminal. */
  readonly text: string;
}

/** The type only gives names, so the value need not fit it. */
export function readable(value: Value, type: Type | undefined, network: Network): Readable {
  return { data: plainData(value, type, network), text: oneLine(value, type, network) };
}

export function plainData(value: Value, type: Type | undefined, network: Network): Plain {
  switch (value.kind) {
    case "Bool":
    case "String":
      return value.value;
    case "Bytes":
      return toHex(value.value);
    case "Tuple": {
      const known = type?.kind === "Tuple" ? type : undefined;
      return globalId(value, known, network) ?? groupData(eachField(plainData, value, known, network), known);
    }
    case "Enum": {
      const known = variantOf(value, type);
      const items = eachField(plainData, value, known, network);
      // `Some(None)` keeps its variant, or it could not be told from `None`.
      if (type?.name === "Option" && known && items.length <= 1 && items[0] !== null) return items[0] ?? null;
      return { variant: known?.name ?? value.variant, fields: groupData(items, known) };
    }
    case "Array":
      return eachElement(plainData, value, type, network);
    case "Map":
      return eachEntry(plainData, value, type, network);
    default:
      return isIntegerKind(value.kind) && INTEGERS[value.kind].bytes <= 4
        ? Number(value.value)
        : word(value, network);
  }
}

function oneLine(value: Value, type: Type | undefined, network: Network): string {
  switch (value.kind) {
    case "String":
      return quote(value.value);
    case "Bytes":
      return `0x${toHex(value.value)}`;
    case "Own":
      // The id of a bucket or a proof means nothing once the transaction is over.
      return /(?:Bucket|Proof)$/.exec(type?.name ?? "")?.[0] ?? word(value, network);
    case "Tuple": {
      const known = type?.kind === "Tuple" ? type : undefined;
      return globalId(value, known, network) ?? groupText(eachField(oneLine, value, known, network), known);
    }
    case "Enum": {
      const known = variantOf(value, type);
      const items = eachField(oneLine, value, known, network);
      const name = printable(known?.name ?? `Enum<${value.variant}>`);
      if (items.length === 0) return name;
      return name + (items.length === 1 ? `(${items[0]})` : groupText(items, known).replace(/^\{/, " {"));
    }
    case "Array":
      return `[${eachElement(oneLine, value, type, network).join(", ")}]`;
    case "Map": {
      const entries = eachEntry(oneLine, value, type, network);
      return `{${entries.map((entry) => `${entry.key} => ${entry.value}`).join(", ")}}`;
    }
    default:
      return word(value, network);
  }
}

function word(leaf: Extract<Value, { value: unknown }>, network: Network): string {
  switch (leaf.kind) {
    case "Decimal":
      return formatDecimal(leaf.value);
    case "PreciseDecimal":
      return formatDecimal(leaf.value, PRECISE_DECIMAL);
    case "Own":
    case "Reference":
    case "Address":
      return formatAddress(leaf.value, network);
    default:
      return String(leaf.value);
  }
}

function globalId({ fields }: TupleValue, type: Fields | undefined, network: Network): string | undefined {
  if (type?.name !== "NonFungibleGlobalId" || fields.length !== 2) return undefined;
  const [resource, id] = fields;
  return resource?.kind === "Reference" && id?.kind === "NonFungibleLocalId"
    ? formatGlobalId({ resource: resource.value, id: id.value }, network)
    : undefined;
}

function variantOf({ variant }: EnumValue, type: Type | undefined): Fields | undefined {
  return type?.kind === "Enum" ? type.variants.get(variant) : undefined;
}

type Show<T> = (value: Value, type: Type | undefined, network: Network) => T;

function eachField<T>(
  show: Show<T>,
  { fields }: TupleValue | EnumValue,
  type: Fields | undefined,
  network: Network,
): T[] {
  const types = type?.fields.length === fields.length ? type.fields : [];
  return fields.map((field, index) => show(field, types[index], network));
}

function eachElement<T>(
  show: Show<T>,
  { elements }: ArrayValue,
  type: Type | undefined,
  network: Network,
): T[] {
  return elements.map((item) => show(item, type?.kind === "Array" ? type.element : undefined, network));
}

function eachEntry<T>(
  show: Show<T>,
  { entries }: MapValue,
  type: Type | undefined,
  network: Network,
): { key: T; value: T }[] {
  const map = type?.kind === "Map" ? type : undefined;
  return entries.map(([key, entry]) => ({
    key: show(key, map?.key, network),
    value: show(entry, map?.value, network),
  }));
}

function namesOf(items: readonly unknown[], type: Fields | undefined): readonly string[] | undefined {
  return items.length > 0 && type?.fieldNames?.length === items.length ? type.fieldNames : undefined;
}

function groupData(items: readonly Plain[], type: Fields | undefined): Plain {
  const names = namesOf(items, type);
  return names ? Object.fromEntries(items.map((item, index) => [names[index], item])) : items;
}

function groupText(items: readonly string[], type: Fields | undefined): string {
  const names = namesOf(items, type);
  if (!names) return `(${items.join(", ")})`;
  return `{ ${names.map((name, index) => `${printable(name)}: ${items[index]}`).join(", ")} }`;
}
