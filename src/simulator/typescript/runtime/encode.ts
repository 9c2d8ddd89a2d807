import { Decimal } from "decimal.js";
import { didYouMean } from "../../../manifest/language/suggest.js";
import { fingerprint } from "../../../sbor/equal.js";
import { describeType, type Fields, type Type } from "../../../sbor/type.js";
import {
  arrayValue,
  enumValue,
  type IntegerKind,
  INTEGERS,
  kindOf,
  tupleValue,
  UNIT,
  type Value,
  type ValueKind,
} from "../../../sbor/value.js";
import { globalId } from "../../../sbor/wellKnownTypes.js";
import { parseAddress } from "../../../values/address.js";
import { PRECISION } from "../../../values/amount.js";
import { DECIMAL, type FixedPoint, parseDecimal, PRECISE_DECIMAL } from "../../../values/decimal.js";
import { entityFacts } from "../../../values/entity.js";
import { parseGlobalId, parseLocalId } from "../../../values/nonFungibleId.js";
import type { Parsed } from "../../../values/parsed.js";
import { excerpt, listed, plural, printable, quote, withArticle } from "../../../values/text.js";
import type { DeclaredType } from "../declared.js";
import type { Session } from "./session.js";
import { ANY, isGlobalId, optionOf } from "./shapes.js";

/** Data that is not of its type. */
export class Misfit extends Error {
  path: string = "";

  describe(what: string): string {
    return printable(`${what}${this.path}: ${this.message}`);
  }
}

function isObject(data: unknown): data is Readonly<Record<string, unknown>> {
  return typeof data === "object" && data !== null;
}

/** By tag, since a test runner may give user code its own classes. */
function is<T>(tag: "Map" | "Set" | "Object" | "Uint8Array", data: unknown): data is T {
  return Object.prototype.toString.call(data) === `[object ${tag}]`;
}

function describeData(data: unknown): string {
  if (typeof data === "string") return excerpt(data);
  if (typeof data === "function") return "a function";
  if (Decimal.isDecimal(data)) return "a decimal.js value";
  if (!isObject(data)) return String(data);
  return Array.isArray(data)
    ? `a list of ${data.length}`
    : withArticle(typeof data.kind === "string" ? data.kind : "object");
}

function expected(wanted: string, data: unknown): never {
  throw new Misfit(`expected ${wanted}, found ${describeData(data)}`);
}

function parsed<T>(data: unknown, noun: string, parse: (text: string) => Parsed<T>): T {
  if (typeof data !== "string") expected(noun, data);
  const { value, problem } = parse(data);
  if (value === undefined) throw new Misfit(`${excerpt(data)} is not ${noun}: ${problem}`);
  return value;
}

function part(session: Session, step: string, data: unknown, type: Type): Value {
  try {
    return encode(session, data, type);
  } catch (error) {
    if (error instanceof Misfit) error.path = step + error.path;
    throw error;
  }
}

/** User code's data as a ledger value. Throws a `Misfit`. */
export function encode(session: Session, data: unknown, type: DeclaredType): Value {
  const original = session.originals.get(data);
  if (original?.kind === "Enum" && type.kind === "Enum") return original;
  switch (type.kind) {
    case "Any":
      return original ?? encode(session, data, guessType(data));
    case "Bool":
      return typeof data === "boolean" ? { kind: "Bool", value: data } : expected("a boolean", data);
    case "String":
      if (typeof data !== "string") expected("a string", data);
      return /\p{Surrogate}/u.test(data)
        ? expected("well-formed text", data)
        : { kind: "String", value: data };
    case "Decimal":
    case "PreciseDecimal":
      return {
        kind: type.kind,
        value: fixedPoint(data, type.kind === "Decimal" ? DECIMAL : PRECISE_DECIMAL),
      };
    case "NonFungibleLocalId":
      return {
        kind: type.kind,
        value: parsed(typeof data === "number" ? `#${data}#` : data, "a non-fungible id", parseLocalId),
      };
    case "Reference":
      return original?.kind === "Reference" ? original : encodeAddress(session, data, type);
    case "Own":
      return encodeOwn(session, data, type, original);
    case "Array":
      return encodeArray(session, data, type);
    case "Map":
      return encodeMap(session, data, type);
    case "Tuple":
      if (isGlobalId(type) && !Array.isArray(data)) return encodeGlobalId(session, data);
      return data === undefined && type.fields.length === 0
        ? UNIT
        : tupleValue(encodeFields(session, data, type));
    case "Enum":
      return encodeEnum(session, data, type);
    default:
      return { kind: type.kind, value: integer(data, type.kind) };
  }
}

/** For a callee that does not say what it takes. */
function guessType(data: unknown): Type {
  if (typeof data === "boolean") return { kind: "Bool" };
  if (typeof data === "string") return { kind: parseAddress(data).value ? "Reference" : "String" };
  if (typeof data === "number" || typeof data === "bigint") return { kind: "I64" };
  if (Decimal.isDecimal(data)) return { kind: "Decimal" };
  if (is<Uint8Array>("Uint8Array", data)) return { kind: "Array", element: { kind: "U8" } };
  if (Array.isArray(data)) return { kind: "Tuple", fields: data.map(() => ANY) };
  if (!is<object>("Object", data)) expected("a value whose type is plain without a schema", data);
  return { kind: "Tuple", fields: Object.keys(data).map(() => ANY), fieldNames: Object.keys(data) };
}

function integer(data: unknown, kind: IntegerKind): bigint {
  if (typeof data !== "bigint" && !Number.isSafeInteger(data)) expected("a whole number", data);
  const value = BigInt(data as number | bigint);
  const { min, max } = INTEGERS[kind];
  return value >= min && value <= max ? value : expected(`a number from ${min} to ${max}`, data);
}

function fixedPoint(data: unknown, format: FixedPoint): bigint {
  let text = Number.isSafeInteger(data) ? String(data) : data;
  // Written out, a huge exponent would fill the memory.
  if (Decimal.isDecimal(data))
    text = data.e <= PRECISION ? data.toFixed(format.places, Decimal.ROUND_DOWN) : data.toExponential();
  if (typeof text !== "string") expected("a decimal.js value, a string or a safe integer", data);
  return parsed(text, "an amount", (digits) => parseDecimal(digits, format));
}

const ADDRESS_CLASSES: Readonly<Record<string, string>> = {
  GlobalPackage: "package",
  GlobalComponent: "component",
  GlobalResourceManager: "resource",
};

type NodeType = DeclaredType & { readonly kind: "Reference" | "Own" };

function encodeAddress(session: Session, data: unknown, type: NodeType): Value {
  const noun = withArticle(describeType(type));
  const { node } = parsed(data, noun, parseAddress);
  const wanted = type.rule && ADDRESS_CLASSES[type.rule.is];
  if (wanted && entityFacts(node)?.class !== wanted) expected(noun, data);
  session.system.refer(node);
  return { kind: "Reference", value: node };
}

function encodeGlobalId(session: Session, data: unknown): Value {
  const id = parsed(data, "a non-fungible's global id", parseGlobalId);
  session.system.refer(id.resource);
  return globalId.encode(id);
}

const HANDLE_KINDS: Readonly<Record<string, string>> = {
  Bucket: "Bucket",
  Proof: "Proof",
  Vault: "Vault",
  KeyValueStore: "Store",
};

function encodeOwn(session: Session, data: unknown, type: NodeType, original: Value | undefined): Value {
  const wanted = type.rule && HANDLE_KINDS[type.rule.is];
  const given = original && isObject(data) ? data.kind : undefined;
  if (original?.kind === "Own" && (!wanted || given === wanted)) return original;
  const canCreate = type.entries
    ? Array.isArray(data)
    : wanted === "Vault" && (given === "Bucket" || typeof data === "string");
  if (canCreate) return { kind: "Own", value: session.create(data, type) };
  return expected(`${withArticle(describeType(type))} of this call`, data);
}

function commonKind(type: Type, values: readonly Value[]): ValueKind {
  if (type.kind !== "Any") return type.kind;
  const [kind = "Tuple", other] = new Set(values.map(kindOf));
  if (other) throw new Misfit("its items are not all of one kind");
  return kind;
}

function checkDistinct(keys: readonly Value[]): void {
  if (new Set(keys.map(fingerprint)).size < keys.length) throw new Misfit("it has the same key twice");
}

function encodeArray(session: Session, data: unknown, type: Type & { kind: "Array" }): Value {
  if (type.element.kind === "U8" && is<Uint8Array>("Uint8Array", data))
    return { kind: "Bytes", value: Uint8Array.from(data) };
  if (!Array.isArray(data) && !is<Set<unknown>>("Set", data))
    expected(type.distinct ? "a set" : "a list", data);
  const items = Array.from<unknown, Value>(data, (item, index) =>
    part(session, `[${index}]`, item, type.element),
  );
  if (type.distinct) checkDistinct(items);
  return arrayValue(commonKind(type.element, items), items);
}

function encodeMap(session: Session, data: unknown, type: Type & { kind: "Map" }): Value {
  if (!Array.isArray(data) && !is<Map<unknown, unknown>>("Map", data)) expected("a Map", data);
  const entries = Array.from<unknown, readonly [Value, Value]>(data, (entry) => {
    if (!Array.isArray(entry) || entry.length !== 2) expected("a key and a value", entry);
    const step = `[${describeData(entry[0])}]`;
    return [part(session, step, entry[0], type.key), part(session, step, entry[1], type.value)];
  });
  const [keys, values] = [entries.map(([key]) => key), entries.map(([, value]) => value)];
  checkDistinct(keys);
  return {
    kind: "Map",
    keyKind: commonKind(type.key, keys),
    valueKind: commonKind(type.value, values),
    entries,
  };
}

/** Named fields may also be given by position, as arguments are. */
function encodeFields(session: Session, data: unknown, { fields, fieldNames }: Fields): Value[] {
  const names = fieldNames ?? fields.map((_, index) => String(index));
  const wanted = `${plural(fields.length, "value")}${fieldNames?.length ? ` (${names.join(", ")})` : ""}`;
  if (
    Array.isArray(data) ? data.length !== fields.length : !is("Object", data) || session.originals.has(data)
  )
    expected(wanted, data);
  const given = data as Readonly<Record<string, unknown>>;
  const stray = Array.isArray(data) ? undefined : Object.keys(given).find((name) => !names.includes(name));
  if (stray !== undefined) {
    const guess = didYouMean(stray, names, quote);
    throw new Misfit(`the field ${quote(stray)} is not declared${guess ? `. ${guess}` : ""}`);
  }
  return names.map((name, index) =>
    part(session, `.${name}`, given[Array.isArray(data) ? index : name], fields[index] ?? ANY),
  );
}

function encodeEnum(session: Session, data: unknown, type: Type & { kind: "Enum" }): Value {
  const some = optionOf(type);
  if (some) return data === undefined ? enumValue(0) : enumValue(1, [encode(session, data, some)]);
  const { kind, ...fields } = isObject(data) ? data : { kind: data };
  for (const [number, variant] of type.variants)
    if (variant.name === kind) return enumValue(number, encodeFields(session, fields, variant));
  return expected(
    listed(
      Array.from(type.variants.values(), ({ name }) => quote(name ?? "")),
      "or",
    ),
    kind,
  );
}
