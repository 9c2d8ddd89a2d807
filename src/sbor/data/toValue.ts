import type { Decimal } from "decimal.js";
import { parseAddress } from "../../values/address.js";
import { type Amount, amountText, isDecimal, PRECISION } from "../../values/amount.js";
import { fromHex, isHex } from "../../values/bytes.js";
import { DECIMAL, parseDecimal, PRECISE_DECIMAL } from "../../values/decimal.js";
import { entityFacts, type NodeId } from "../../values/entity.js";
import { parsePublicKey } from "../../values/keys.js";
import type { Network } from "../../values/network.js";
import { parseLocalId } from "../../values/nonFungibleId.js";
import { OptionError } from "../../values/optionError.js";
import type { Parsed } from "../../values/parsed.js";
import { excerpt, listed, plural, printable, withArticle } from "../../values/text.js";
import { type Bounds, type Fields, type NodeRule, RULE_CLASSES, type Type } from "../type.js";
import { describeWithParts } from "../typeText.js";
import {
  arrayValue,
  enumValue,
  type IntegerKind,
  INTEGERS,
  kindOf,
  tupleValue,
  type Value,
  type ValueKind,
} from "../value.js";
import { hasNestedFields, isA, isGlobalId, isRecord, optionOf, refuseData } from "./plain.js";

export interface Conversion {
  /** A manifest writes addresses and containers with kinds of its own. */
  readonly flavour: "manifest" | "ledger";
  /** Addresses must be on this network. If it is absent, any network will do. */
  readonly network?: Network;
  /** Whether a decimal.js value with too many places is rounded towards zero. Otherwise it is refused. */
  readonly rounds?: boolean;
  /** Is called for each address, and may refuse one that is not of the blueprint that its type names. */
  readonly accepts?: (node: NodeId, rule: NodeRule | undefined) => boolean;
  /**
   * Is called first for every part of the data. Owned objects and values of type `Any` can come only from
   * here.
   */
  readonly special?: (data: unknown, type: Type, path: string) => Value | undefined;
}

/** As deep as a manifest's text may nest. It also stops data that contains itself. */
const MAX_DEPTH = 100;

/** The kind of the items of an empty array or map, where it is not that of their type. */
const EMPTY_KINDS: Readonly<Record<Conversion["flavour"], Partial<Record<Type["kind"], ValueKind>>>> = {
  manifest: { Any: "Tuple", Reference: "Address", Own: "Bucket" },
  ledger: { Any: "Tuple" },
};

const ROUND_DOWN: Decimal.Rounding = 1;

/**
 * Turns plain data into a value, or throws an `OptionError` that starts with the path of the wrong
 * part. A struct is a record or an array. A variant is its name, `{ kind, ...fields }`, or `{ kind, fields }` if
 * its fields have no names or one is called `kind`. An option is its content, or null or undefined. A map is a `Map`, a record
 * or an array of pairs.
 */
export function toValue(data: unknown, type: Type, path: string, conversion: Conversion): Value {
  return new Converter(conversion).value(data, type, path);
}

function mismatch(data: unknown, type: Type, path: string): never {
  const wanted = type.kind === "Any" ? "value with an explicit type" : printable(describeWithParts(type));
  return refuseData(path, data, `expected ${withArticle(wanted)}`);
}

function parsed<T>({ value, problem = "" }: Parsed<T>, data: unknown, path: string): T {
  return value ?? refuseData(path, data, problem);
}

function limit(size: bigint | number, bounds: Bounds | undefined, data: unknown, path: string): void {
  const { min = size, max = size } = bounds ?? {};
  const subject = typeof size === "bigint" ? "it" : "its length";
  if (size < min) refuseData(path, data, `${subject} must be at least ${min}`);
  if (size > max) refuseData(path, data, `${subject} must be at most ${max}`);
}

function integer(data: unknown, type: Type & { kind: IntegerKind }, path: string): Value {
  const isWhole = typeof data === "string" ? /^-?\d{1,40}$/.test(data) : Number.isSafeInteger(data);
  if (!isWhole && typeof data !== "bigint") mismatch(data, type, path);
  const value = BigInt(data as bigint);
  for (const bounds of [INTEGERS[type.kind], type.bounds]) limit(value, bounds, data, path);
  return { kind: type.kind, value };
}

function entriesOf(data: unknown): (readonly [unknown, unknown])[] | undefined {
  if (isA("Map", data)) return [...data];
  if (isRecord(data)) return Object.entries(data);
  return Array.isArray(data) && data.every((pair) => Array.isArray(pair) && pair.length === 2)
    ? data
    : undefined;
}

function refuseRepeats(keys: readonly Value[], data: unknown, path: string): void {
  const texts = keys.map((key) =>
    JSON.stringify(key, (_, part: unknown) => (typeof part === "bigint" ? String(part) : part)),
  );
  if (new Set(texts).size < texts.length) refuseData(path, data, "it has the same item twice");
}

class Converter {
  private depth: number = 0;

  constructor(private readonly conversion: Conversion) {}

  value(data: unknown, type: Type, path: string): Value {
    if (++this.depth > MAX_DEPTH) refuseData(path, data, "it is nested too deeply");
    const value = this.conversion.special?.(data, type, path) ?? this.plain(data, type, path);
    this.depth--;
    return value;
  }

  private plain(data: unknown, type: Type, path: string): Value {
    const text = (): string => (typeof data === "string" ? data : mismatch(data, type, path));
    switch (type.kind) {
      case "Any":
      case "Own":
        return mismatch(data, type, path);
      case "Bool":
        return typeof data === "boolean" ? { kind: "Bool", value: data } : mismatch(data, type, path);
      case "String":
        if (/\p{Cs}/u.test(text())) refuseData(path, data, "it is not valid Unicode");
        return { kind: "String", value: text() };
      case "Decimal":
      case "PreciseDecimal": {
        if (data === undefined || data === null || isRecord(data)) mismatch(data, type, path);
        const format = type.kind === "Decimal" ? DECIMAL : PRECISE_DECIMAL;
        // Written out, a huge exponent would fill the memory.
        const isRounded = this.conversion.rounds && isDecimal(data) && data.e <= PRECISION;
        const digits = isRounded
          ? data.toFixed(format.places, ROUND_DOWN)
          : amountText(data as Amount, printable(path));
        const amount = parseDecimal(digits, format);
        return { kind: type.kind, value: parsed(amount, data, path) };
      }
      case "NonFungibleLocalId":
        return {
          kind: type.kind,
          value: parsed(parseLocalId(typeof data === "number" ? `#${data}#` : text()), data, path),
        };
      case "Reference":
        return this.address(text(), type, path);
      case "Array":
        return this.array(data, type, path);
      case "Map":
        return this.map(data, type, path);
      case "Tuple": {
        const isText = isGlobalId(type) && typeof data === "string";
        return tupleValue(this.fields(isText ? data.split(":") : data, type, path));
      }
      case "Enum":
        return this.variant(data, type, path);
      default:
        return integer(data, type as Type & { kind: IntegerKind }, path);
    }
  }

  private address(text: string, type: Type & { rule?: NodeRule }, path: string): Value {
    const { node, network } = parsed(parseAddress(text), text, path);
    const wanted = this.conversion.network ?? network;
    if (network.id !== wanted.id) refuseData(path, text, `it is on ${network.name}, not on ${wanted.name}`);
    const { flavour, accepts } = this.conversion;
    const isOfClass =
      !type.rule || RULE_CLASSES[type.rule.is]?.some((name) => name === entityFacts(node)?.class);
    if (!isOfClass || accepts?.(node, type.rule) === false) mismatch(text, type, path);
    return { kind: flavour === "manifest" ? "Address" : "Reference", value: node };
  }

  private array(data: unknown, type: Type & { kind: "Array" }, path: string): Value {
    const { element } = type;
    const bytes = element.kind === "U8" && typeof data === "string" && isHex(data) ? fromHex(data) : data;
    if (element.kind === "U8" && isA("Uint8Array", bytes)) {
      limit(bytes.length, type.bounds, data, path);
      return { kind: "Bytes", value: Uint8Array.from(bytes) };
    }
    if (!Array.isArray(data) && !isA("Set", data)) return mismatch(data, type, path);
    const items = Array.from(data, (item, index) => this.value(item, element, `${path}[${index}]`));
    limit(items.length, type.bounds, data, path);
    if (type.distinct) refuseRepeats(items, data, path);
    return arrayValue(this.itemKind(element, items, path), items);
  }

  private map(data: unknown, type: Type & { kind: "Map" }, path: string): Value {
    const entries = (entriesOf(data) ?? mismatch(data, type, path)).map(([key, entry], index) => {
      const place = `${path}[${typeof key === "string" ? excerpt(key) : index}]`;
      return [
        this.value(key, type.key, `The key of ${place}`),
        this.value(entry, type.value, place),
      ] as const;
    });
    const [keys, values] = [entries.map(([key]) => key), entries.map(([, entry]) => entry)];
    limit(entries.length, type.bounds, data, path);
    refuseRepeats(keys, data, path);
    const [keyKind, valueKind] = [
      this.itemKind(type.key, keys, path),
      this.itemKind(type.value, values, path),
    ];
    return { kind: "Map", keyKind, valueKind, entries };
  }

  private itemKind(type: Type, items: readonly Value[], path: string): ValueKind {
    const [kind, other] = new Set(items.map(kindOf));
    if (other) throw new OptionError(`${printable(path)} mixes values of different kinds.`);
    const { flavour } = this.conversion;
    const isProof =
      flavour === "manifest" &&
      type.kind === "Own" &&
      (type.rule?.blueprint ?? type.rule?.is)?.endsWith("Proof");
    return kind ?? (isProof ? "Proof" : (EMPTY_KINDS[flavour][type.kind] ?? (type.kind as ValueKind)));
  }

  private fields(data: unknown, { fields, fieldNames }: Fields, path: string): Value[] {
    if (fields.length === 0 && (data === undefined || data === null)) return [];
    const place = (index: number): string =>
      fieldNames ? `${path}.${fieldNames[index]}` : `${path}[${index}]`;
    if (Array.isArray(data) && data.length === fields.length)
      return fields.map((field, index) => this.value(data[index], field, place(index)));
    const names = fieldNames ?? fields.map((_, index) => String(index));
    const wanted = fieldNames?.length
      ? `expected the fields ${printable(listed(names, "and", names.length))}`
      : `expected ${plural(fields.length, "item")}`;
    if (!isA("Object", data)) return refuseData(path, data, wanted);
    const stray = Object.keys(data).find((name) => !names.includes(name));
    if (stray !== undefined) throw new OptionError(`${printable(path)} has no ${excerpt(stray)}: ${wanted}.`);
    const given = new Map<string | undefined, unknown>(Object.entries(data));
    return fields.map((field, index) => this.value(given.get(names[index]), field, place(index)));
  }

  private variant(data: unknown, type: Type & { kind: "Enum" }, path: string): Value {
    const some = optionOf(type);
    if (some)
      return data === undefined || data === null
        ? enumValue(0)
        : enumValue(1, [this.value(data, some, path)]);
    if (type.name === "PublicKey" && typeof data === "string") {
      const { curve, bytes } = parsed(parsePublicKey(data), data, path);
      return enumValue(curve === "Secp256k1" ? 0 : 1, [{ kind: "Bytes", value: bytes }]);
    }
    const { kind, ...rest }: Record<string, unknown> = isA("Object", data) ? data : { kind: data };
    for (const [number, variant] of type.variants) {
      if (kind !== number && (kind === undefined || kind !== variant.name)) continue;
      const content = hasNestedFields(variant) && "fields" in rest ? rest.fields : rest;
      return enumValue(number, this.fields(content, variant, path));
    }
    const names = Array.from(type.variants, ([number, { name }]) => printable(name ?? String(number)));
    return refuseData(isRecord(data) ? `${path}.kind` : path, kind, `expected ${listed(names, "or", 32)}`);
  }
}
