import { rangeToHex } from "../values/bytes.js";
import { entityTypeOf, NODE_ID_LENGTH } from "../values/entity.js";
import { bytesId, ID_TYPES, type LocalId, parseLocalId, ruidId } from "../values/nonFungibleId.js";
import type { Parsed } from "../values/parsed.js";
import { DECIMAL_BYTES, type Flavour } from "./flavour.js";
import { EXPRESSIONS, INTEGERS, type Value, type ValueKind } from "./value.js";

/** Reads a whole payload. Work and memory are bounded by its real length, whatever lengths it claims. */
export function decode(
  payload: Uint8Array,
  flavour: Flavour,
  maxDepth: number = flavour.maxDepth,
): Parsed<Value> {
  try {
    return { value: new Reader(payload, flavour, maxDepth).payload() };
  } catch (error) {
    if (error instanceof Malformed) return { problem: error.message };
    throw error;
  }
}

class Malformed extends Error {}

const strictUtf8 = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });

/** Holds the widest number. A view of each payload would cost more than the copy does. */
const INTEGER = new DataView(new ArrayBuffer(DECIMAL_BYTES.PreciseDecimal));

class Reader {
  private offset: number = 0;

  constructor(
    private readonly bytes: Uint8Array,
    private readonly flavour: Flavour,
    private readonly maxDepth: number,
  ) {}

  payload(): Value {
    if (this.byte() !== this.flavour.prefix) this.refuse(`this is not ${this.flavour.name} SBOR`, 0);
    const value = this.body(this.kind(), 1);
    if (this.offset < this.bytes.length) this.refuse("more bytes follow the end of the value", this.offset);
    return value;
  }

  private body(kind: ValueKind, depth: number): Value {
    if (depth > this.maxDepth) this.refuse(`values are nested more than ${this.maxDepth} deep`);
    switch (kind) {
      case "Bool":
        return { kind, value: this.oneOf([false, true], "a Bool") };
      case "String":
        return { kind, value: this.text() };
      case "Tuple":
        return { kind, fields: this.list(() => this.body(this.kind(), depth + 1)) };
      case "Enum":
        return { kind, variant: this.byte(), fields: this.list(() => this.body(this.kind(), depth + 1)) };
      case "Array": {
        const elementKind = this.kind();
        if (elementKind === "U8") return { kind: "Bytes", value: new Uint8Array(this.take(this.size())) };
        return { kind, elementKind, elements: this.list(() => this.body(elementKind, depth + 1)) };
      }
      case "Map": {
        const [keyKind, valueKind] = [this.kind(), this.kind()];
        const entries = this.list(
          () => [this.body(keyKind, depth + 1), this.body(valueKind, depth + 1)] as const,
        );
        return { kind, keyKind, valueKind, entries };
      }
      case "Decimal":
      case "PreciseDecimal":
        return { kind, value: this.littleEndian(DECIMAL_BYTES[kind], true) };
      case "NonFungibleLocalId":
        return { kind, value: this.localId() };
      case "Reference":
      case "Own":
        return { kind, value: this.hex(NODE_ID_LENGTH) };
      case "Address":
        return this.address();
      case "Bucket":
      case "Proof":
      case "AddressReservation":
        return { kind, value: Number(this.littleEndian(4, false)) };
      case "Expression":
        return { kind, value: this.oneOf(EXPRESSIONS, "an expression") };
      case "Blob":
        return { kind, value: this.hex(32) };
      default:
        return { kind, value: this.littleEndian(INTEGERS[kind].bytes, INTEGERS[kind].min < 0n) };
    }
  }

  private address(): Value {
    const kind = this.oneOf(["Address", "NamedAddress"] as const, "a kind of address");
    if (kind === "NamedAddress") return { kind, value: Number(this.littleEndian(4, false)) };
    const value = this.hex(NODE_ID_LENGTH);
    return entityTypeOf(value) ? { kind, value } : this.refuse("an address has no known entity type");
  }

  private localId(): LocalId {
    const type = this.oneOf(ID_TYPES, "a type of non-fungible id");
    if (type === "Integer") return `#${BigInt(`0x${this.hex(8)}`)}#`;
    if (type === "RUID") return ruidId(this.hex(32));
    const id = parseLocalId(type === "String" ? `<${this.text()}>` : bytesId(this.hex(this.size())));
    return id.value ?? this.refuse(`a non-fungible id is invalid: ${id.problem}`);
  }

  private text(): string {
    const bytes = this.take(this.size());
    try {
      return strictUtf8.decode(bytes);
    } catch {
      return this.refuse("a string is not UTF-8");
    }
  }

  private list<T>(item: () => T): T[] {
    const items: T[] = [];
    for (let left = this.size(); left > 0; left--) items.push(item());
    return items;
  }

  private kind(): ValueKind {
    const byte = this.byte();
    return this.flavour.kindOfByte.get(byte) ?? this.refuse(`0x${byte.toString(16)} is no value kind`);
  }

  /** Canonical LEB128 of at most four bytes. Every item takes a byte, so no size exceeds what is left. */
  private size(): number {
    let size = 0;
    for (let shift = 0; shift < 28; shift += 7) {
      const byte = this.byte();
      size |= (byte & 0x7f) << shift;
      if (byte >= 0x80) continue;
      if (byte === 0 && shift > 0) break;
      const left = this.bytes.length - this.offset;
      return size <= left
        ? size
        : this.refuse(`a length of ${size} is claimed, and only ${left} bytes follow`);
    }
    return this.refuse("a length is badly encoded");
  }

  /** Eight bytes at a time, since each step makes a new `bigint`. */
  private littleEndian(width: number, signed: boolean): bigint {
    const start = this.skip(width);
    for (let at = 0; at < INTEGER.byteLength; at++)
      INTEGER.setUint8(at, at < width ? (this.bytes[start + at] ?? 0) : 0);
    let integer = 0n;
    for (let at = (width - 1) & ~7; at >= 0; at -= 8)
      integer = (integer << 64n) | INTEGER.getBigUint64(at, true);
    return signed ? BigInt.asIntN(8 * width, integer) : integer;
  }

  private oneOf<T>(choices: readonly T[], what: string): T {
    const byte = this.byte();
    return choices[byte] ?? this.refuse(`${byte} is not ${what}`);
  }

  private byte(): number {
    return this.bytes[this.offset++] ?? this.refuse("the data ends too early");
  }

  private hex(count: number): string {
    return rangeToHex(this.bytes, this.skip(count), this.offset);
  }

  private take(count: number): Uint8Array {
    return this.bytes.subarray(this.skip(count), this.offset);
  }

  /** Returns where the skipped bytes begin. */
  private skip(count: number): number {
    if (this.offset + count > this.bytes.length) this.refuse("the data ends too early", this.bytes.length);
    this.offset += count;
    return this.offset - count;
  }

  private refuse(reason: string, offset: number = this.offset - 1): never {
    throw new Malformed(`${reason} (at byte ${offset})`);
  }
}
