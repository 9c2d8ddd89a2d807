import { RULE_CLASSES } from "../language/misfits.js";
import { interfaceAt, interfaceNamed } from "../../native/catalog.js";
import { ownedKind } from "../language/typeNames.js";
import { type Bounds, describeType, type Fields, type NodeRule, type Type } from "../../sbor/type.js";
import {
  arrayValue,
  enumValue,
  type IntegerKind,
  INTEGERS,
  kindOf,
  tupleValue,
  type Value,
  type ValueKind,
} from "../../sbor/value.js";
import { MAX_NESTING } from "../syntax/limits.js";
import { parseAddress } from "../../values/address.js";
import { type Amount, amountText } from "../../values/amount.js";
import { fromHex, isHex } from "../../values/bytes.js";
import { DECIMAL, parseDecimal, PRECISE_DECIMAL } from "../../values/decimal.js";
import { entityFacts, isGlobal, type NodeId } from "../../values/entity.js";
import { parsePublicKey } from "../../values/keys.js";
import type { Network } from "../../values/network.js";
import { parseLocalId } from "../../values/nonFungibleId.js";
import { OptionError } from "../../values/optionError.js";
import type { Parsed } from "../../values/parsed.js";
import { excerpt, listed, plural, printable, withArticle } from "../../values/text.js";

export interface Conversion {
  /** Addresses must be on it. If absent, any network will do. */
  readonly network?: Network;
  /** Asked first about every part of the data. Buckets, proofs, names and values of type `Any` come from here. */
  readonly special?: (data: unknown, type: Type, path: string) => Value | undefined;
}

/**
 * Turns plain data into a manifest value, or throws an `OptionError` that starts with the path of the wrong
 * part. A struct is a record or an array. A variant is its name, `{ kind, ...fields }`, or `{ kind, fields }` if
 * its fields have no names. An option is its content, or null or undefined.
 */
export function toValue(data: unknown, type: Type, path: string, conversion: Conversion = {}): Value {
  return new Converter(conversion).value(data, type, path);
}

export function refuseData(path: string, data: unknown, problem: string): never {
  throw new OptionError(`${printable(path)} is ${describeData(data)}: ${problem}.`);
}

export function isRecord(data: unknown): data is Readonly<Record<string, unknown>> {
  return (
    typeof data === "object" &&
    data !== null &&
    [null, Object.prototype].includes(Object.getPrototypeOf(data))
  );
}

export function isOption(type: Type): boolean {
  return type.kind === "Enum" && type.name === "Option" && type.variants.get(1)?.fields.length === 1;
}

function describeData(data: unknown): string {
  if (data === undefined) return "missing";
  if (typeof data === "string") return excerpt(data);
  if (Array.isArray(data)) return `an array of ${plural(data.length, "item")}`;
  return Object(data) === data ? withArticle(typeof data) : String(data);
}

function mismatch(data: unknown, type: Type, path: string): never {
  const wanted = type.kind === "Any" ? "value with an explicit type" : printable(describeType(type));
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

function meets(node: NodeId, { is, blueprint, package: home }: NodeRule): boolean {
  const builtIn = blueprint && home && interfaceNamed({ package: home, name: blueprint });
  if (builtIn && interfaceAt(node) !== builtIn) return false;
  return RULE_CLASSES[is]?.some((wanted) => wanted === entityFacts(node)?.class) ?? !isGlobal(node);
}

function itemKind({ kind }: Type, items: readonly Value[], path: string): ValueKind {
  const [first] = items;
  if (first && items.some((item) => kindOf(item) !== kindOf(first)))
    throw new OptionError(`${printable(path)} mixes values of different kinds.`);
  if (first) return kindOf(first);
  return kind === "Reference" ? "Address" : kind === "Any" ? "Tuple" : kind === "Own" ? "Bucket" : kind;
}

/** Only keys that are text can be told apart so simply, and natives have no others. */
function refuseRepeats(keys: readonly Value[], data: unknown, path: string): void {
  const texts = keys.flatMap((key) => ("value" in key && typeof key.value === "string" ? [key.value] : []));
  if (new Set(texts).size < texts.length) refuseData(path, data, "it has the same item twice");
}

class Converter {
  private depth: number = 0;

  constructor(private readonly conversion: Conversion) {}

  value(data: unknown, type: Type, path: string): Value {
    if (++this.depth > MAX_NESTING) refuseData(path, data, "it is nested too deeply");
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
        const amount = parseDecimal(amountText(data as Amount, printable(path)), format);
        return { kind: type.kind, value: parsed(amount, data, path) };
      }
      case "NonFungibleLocalId":
        return { kind: type.kind, value: parsed(parseLocalId(text()), data, path) };
      case "Reference":
        return this.address(text(), type, path);
      case "Array":
        return this.array(data, type, path);
      case "Map":
        return this.map(data, type, path);
      case "Tuple": {
        const isGlobalId = type.name === "NonFungibleGlobalId" && typeof data === "string";
        return tupleValue(this.fields(isGlobalId ? data.split(":") : data, type, path));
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
    if (type.rule && !meets(node, type.rule)) mismatch(text, type, path);
    return { kind: "Address", value: node };
  }

  private array(data: unknown, type: Type & { kind: "Array" }, path: string): Value {
    const { element } = type;
    const bytes = element.kind === "U8" && typeof data === "string" && isHex(data) ? fromHex(data) : data;
    if (element.kind === "U8" && bytes instanceof Uint8Array) {
      limit(bytes.length, type.bounds, data, path);
      return { kind: "Bytes", value: bytes };
    }
    if (!Array.isArray(data) && !(data instanceof Set)) return mismatch(data, type, path);
    const items = Array.from(data, (item, index) => this.value(item, element, `${path}[${index}]`));
    limit(items.length, type.bounds, data, path);
    if (type.distinct) refuseRepeats(items, data, path);
    const isProof = element.kind === "Own" && ownedKind(element.rule) === "Proof";
    return arrayValue(isProof ? "Proof" : itemKind(element, items, path), items);
  }

  private map(data: unknown, type: Type & { kind: "Map" }, path: string): Value {
    const pairs = data instanceof Map ? [...data] : isRecord(data) ? Object.entries(data) : undefined;
    const entries = (pairs ?? mismatch(data, type, path)).map(([key, entry], index) => {
      const place = `${path}[${typeof key === "string" ? excerpt(key) : index}]`;
      return [
        this.value(key, type.key, `The key of ${place}`),
        this.value(entry, type.value, place),
      ] as const;
    });
    const [keys, values] = [entries.map(([key]) => key), entries.map(([, entry]) => entry)];
    limit(entries.length, type.bounds, data, path);
    refuseRepeats(keys, data, path);
    const [keyKind, valueKind] = [itemKind(type.key, keys, path), itemKind(type.value, values, path)];
    return { kind: "Map", keyKind, valueKind, entries };
  }

  private fields(data: unknown, { fields, fieldNames }: Fields, path: string): Value[] {
    if (fields.length === 0 && (data === undefined || data === null)) return [];
    const place = (index: number): string =>
      fieldNames ? `${path}.${fieldNames[index]}` : `${path}[${index}]`;
    if (Array.isArray(data) && data.length === fields.length)
      return fields.map((field, index) => this.value(data[index], field, place(index)));
    const names = fields.length === 0 ? [] : fieldNames;
    const wanted = names?.length
      ? `expected the fields ${printable(listed(names, "and", names.length))}`
      : `expected ${plural(fields.length, "item")}`;
    if (!names || !isRecord(data)) return refuseData(path, data, wanted);
    const stray = Object.keys(data).find((name) => !names.includes(name));
    if (stray !== undefined) throw new OptionError(`${printable(path)} has no ${excerpt(stray)}: ${wanted}.`);
    const given = new Map<string | undefined, unknown>(Object.entries(data));
    return fields.map((field, index) => this.value(given.get(names[index]), field, place(index)));
  }

  private variant(data: unknown, type: Type & { kind: "Enum" }, path: string): Value {
    const some = isOption(type) && type.variants.get(1)?.fields[0];
    if (some)
      return data === undefined || data === null
        ? enumValue(0)
        : enumValue(1, [this.value(data, some, path)]);
    if (type.name === "PublicKey" && typeof data === "string") {
      const { curve, bytes } = parsed(parsePublicKey(data), data, path);
      return enumValue(curve === "Secp256k1" ? 0 : 1, [{ kind: "Bytes", value: bytes }]);
    }
    const { kind, ...rest }: Record<string, unknown> = isRecord(data) ? data : { kind: data };
    for (const [number, variant] of type.variants) {
      if (kind !== number && (kind === undefined || kind !== variant.name)) continue;
      const content = !variant.fieldNames && "fields" in rest ? rest.fields : rest;
      return enumValue(number, this.fields(content, variant, path));
    }
    const names = Array.from(type.variants, ([number, { name }]) => printable(name ?? String(number)));
    return refuseData(isRecord(data) ? `${path}.kind` : path, kind, `expected ${listed(names, "or", 32)}`);
  }
}
