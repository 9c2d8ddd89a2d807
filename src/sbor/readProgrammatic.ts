import { parseAddress } from "../values/address.js";
import { fromHex, isHex } from "../values/bytes.js";
import { DECIMAL, parseDecimal, PRECISE_DECIMAL } from "../values/decimal.js";
import type { Network } from "../values/network.js";
import { parseLocalId } from "../values/nonFungibleId.js";
import type { Parsed } from "../values/parsed.js";
import { SCRYPTO } from "./flavour.js";
import {
  arrayValue,
  enumValue,
  type IntegerKind,
  INTEGERS,
  isIntegerKind,
  kindOf,
  tupleValue,
  type Value,
  type ValueKind,
} from "./value.js";

class Malformed extends Error {}

/**
 * The inverse of `toProgrammatic`. It ignores type and field names. `place` names `json` in a problem's
 * message.
 */
export function fromProgrammatic(json: unknown, network: Network, place: string): Parsed<Value> {
  try {
    return { value: read(new Part(json, place), network, 1) };
  } catch (error) {
    if (error instanceof Malformed) return { problem: error.message };
    throw error;
  }
}

/** A piece of JSON that knows where it is. */
class Part {
  constructor(
    readonly json: unknown,
    private readonly place: string,
  ) {}

  refuse(reason: string): never {
    throw new Malformed(`at ${this.place}, ${reason}`);
  }

  member(name: string): Part {
    if (typeof this.json !== "object" || !this.json) this.refuse("expected an object");
    return new Part((this.json as Record<string, unknown>)[name], `${this.place}.${name}`);
  }

  items(): Part[] {
    if (!Array.isArray(this.json)) this.refuse("expected an array");
    return this.json.map((item, index) => new Part(item, `${this.place}[${index}]`));
  }

  text(): string {
    if (typeof this.json !== "string") this.refuse("expected a string");
    return /\p{Surrogate}/u.test(this.json) ? this.refuse("the text is not valid Unicode") : this.json;
  }

  parsed<T>(parse: (text: string) => Parsed<T>): T {
    const { value, problem } = parse(this.text());
    return value ?? this.refuse(String(problem));
  }

  integer(kind: IntegerKind): bigint {
    const { min, max } = INTEGERS[kind];
    const digits = Number.isSafeInteger(this.json) ? String(this.json) : this.json;
    const value = typeof digits === "string" && /^-?\d{1,40}$/.test(digits) ? BigInt(digits) : undefined;
    if (value !== undefined && value >= min && value <= max) return value;
    return this.refuse(`expected an integer from ${min} to ${max}, as a string`);
  }

  kind(): ValueKind {
    const kind = this.text() as ValueKind;
    return SCRYPTO.byteOfKind.has(kind) ? kind : this.refuse("expected a kind of ledger value, such as U8");
  }
}

function read(part: Part, network: Network, depth: number): Value {
  if (depth > SCRYPTO.maxDepth) part.refuse(`values nest no deeper than ${SCRYPTO.maxDepth}`);
  const inner = (child: Part, kind?: ValueKind): Value => {
    const value = read(child, network, depth + 1);
    return !kind || kindOf(value) === kind ? value : child.refuse(`expected ${kind}, found ${value.kind}`);
  };
  const each = (name: string, kind?: ValueKind): Value[] =>
    part
      .member(name)
      .items()
      .map((item) => inner(item, kind));

  if (part.member("kind").json === "Bytes") {
    const hex = part.member("hex");
    return { kind: "Bytes", value: isHex(hex.text()) ? fromHex(hex.text()) : hex.refuse("expected hex") };
  }
  const kind = part.member("kind").kind();
  if (kind === "Tuple") return tupleValue(each("fields"));
  if (kind === "Enum") return enumValue(Number(part.member("variant_id").integer("U8")), each("fields"));
  if (kind === "Array") {
    const elementKind = part.member("element_kind").kind();
    return arrayValue(elementKind, each("elements", elementKind));
  }
  if (kind !== "Map") return leaf(kind, part.member("value"), network);
  const [keyKind, valueKind] = [part.member("key_kind").kind(), part.member("value_kind").kind()];
  const entries = part
    .member("entries")
    .items()
    .map((entry) => [inner(entry.member("key"), keyKind), inner(entry.member("value"), valueKind)] as const);
  return { kind, keyKind, valueKind, entries };
}

function leaf(kind: ValueKind, part: Part, network: Network): Value {
  if (isIntegerKind(kind)) return { kind, value: part.integer(kind) };
  switch (kind) {
    case "Bool":
      return { kind, value: typeof part.json === "boolean" ? part.json : part.refuse("expected a boolean") };
    case "Decimal":
    case "PreciseDecimal": {
      const format = kind === "Decimal" ? DECIMAL : PRECISE_DECIMAL;
      return { kind, value: part.parsed((text) => parseDecimal(text, format)) };
    }
    case "NonFungibleLocalId":
      return { kind, value: part.parsed(parseLocalId) };
    case "Reference":
    case "Own": {
      const address = part.parsed(parseAddress);
      if (address.network.suffix !== network.suffix) part.refuse("the address is of another network");
      return { kind, value: address.node };
    }
    default:
      return { kind: "String", value: part.text() };
  }
}
