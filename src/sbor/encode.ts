import { isAscii, utf8, writeHex } from "../values/bytes.js";
import { ID_TYPES, idTypeOf, type LocalId } from "../values/nonFungibleId.js";
import { DECIMAL_BYTES, type Flavour } from "./flavour.js";
import { EXPRESSIONS, INTEGERS, kindOf, type Value, type ValueKind } from "./value.js";

/** The whole payload, with its prefix byte. Depth is the caller's to check. */
export function encode(value: Value, flavour: Flavour): Uint8Array {
  const writer = new Writer(flavour);
  writer.byte(flavour.prefix);
  writer.value(value);
  return writer.finish();
}

/** Every payload starts here, since a new buffer costs more than writing a small payload does. */
const SCRATCH = new Uint8Array(4096);
const SCRATCH_VIEW = new DataView(SCRATCH.buffer);

class Writer {
  private buffer: Uint8Array = SCRATCH;
  private view: DataView = SCRATCH_VIEW;
  private length: number = 0;

  constructor(private readonly flavour: Flavour) {}

  finish(): Uint8Array {
    return this.buffer.slice(0, this.length);
  }

  byte(byte: number): void {
    this.reserve(1);
    this.buffer[this.length++] = byte;
  }

  value(value: Value): void {
    this.kind(kindOf(value));
    this.body(value);
  }

  private body(value: Value): void {
    switch (value.kind) {
      case "Bool":
        return this.byte(Number(value.value));
      case "String":
        return this.string(value.value);
      case "Bytes":
        this.kind("U8");
        return this.sized(value.value);
      case "Enum":
        this.byte(value.variant);
        return this.fields(value.fields);
      case "Tuple":
        return this.fields(value.fields);
      case "Array":
        this.kind(value.elementKind);
        this.size(value.elements.length);
        for (const element of value.elements) this.body(element);
        return;
      case "Map":
        this.kind(value.keyKind);
        this.kind(value.valueKind);
        this.size(value.entries.length);
        for (const [key, entry] of value.entries) {
          this.body(key);
          this.body(entry);
        }
        return;
      case "Decimal":
      case "PreciseDecimal":
        return this.littleEndian(value.value, DECIMAL_BYTES[value.kind]);
      case "NonFungibleLocalId":
        return this.localId(value.value);
      case "Address":
        this.byte(0);
        return this.hex(value.value);
      case "NamedAddress":
        this.byte(1);
        return this.u32(value.value);
      case "Reference":
      case "Own":
      case "Blob":
        return this.hex(value.value);
      case "Bucket":
      case "Proof":
      case "AddressReservation":
        return this.u32(value.value);
      case "Expression":
        return this.byte(EXPRESSIONS.indexOf(value.value));
      default:
        return this.littleEndian(value.value, INTEGERS[value.kind].bytes);
    }
  }

  private fields(fields: readonly Value[]): void {
    this.size(fields.length);
    for (const field of fields) this.value(field);
  }

  private localId(id: LocalId): void {
    const type = idTypeOf(id);
    const content = id.slice(1, -1);
    this.byte(ID_TYPES.indexOf(type));
    if (type === "String") this.string(content);
    else if (type === "Integer") this.hex(BigInt(content).toString(16).padStart(16, "0"));
    else {
      if (type === "Bytes") this.size(content.length / 2);
      this.hex(content.replaceAll("-", ""));
    }
  }

  private kind(kind: ValueKind): void {
    const byte = this.flavour.byteOfKind.get(kind);
    if (byte === undefined) throw new TypeError(`${this.flavour.name} SBOR has no ${kind}`);
    this.byte(byte);
  }

  /** Sizes are written in LEB128. */
  private size(size: number): void {
    let rest = size;
    for (; rest >= 0x80; rest >>>= 7) this.byte((rest & 0x7f) | 0x80);
    this.byte(rest);
  }

  private u32(integer: number): void {
    this.reserve(4);
    this.view.setUint32(this.length, integer, true);
    this.length += 4;
  }

  /** Eight bytes at a time. What goes past `width` is overwritten or cut off. */
  private littleEndian(integer: bigint, width: number): void {
    this.reserve(width + 8);
    for (let written = 0, rest = integer; written < width; written += 8) {
      this.view.setBigUint64(this.length + written, rest, true);
      if (rest !== 0n) rest >>= 64n;
    }
    this.length += width;
  }

  private string(text: string): void {
    if (!isAscii(text)) return this.sized(utf8(text));
    this.size(text.length);
    this.reserve(text.length);
    for (let at = 0; at < text.length; at++) this.buffer[this.length++] = text.charCodeAt(at);
  }

  private hex(hex: string): void {
    this.reserve(hex.length >> 1);
    writeHex(hex, this.buffer, this.length);
    this.length += hex.length >> 1;
  }

  private sized(bytes: Uint8Array): void {
    this.size(bytes.length);
    this.reserve(bytes.length);
    this.buffer.set(bytes, this.length);
    this.length += bytes.length;
  }

  private reserve(count: number): void {
    if (this.length + count <= this.buffer.length) return;
    const larger = new Uint8Array(2 * (this.length + count));
    larger.set(this.buffer);
    this.buffer = larger;
    this.view = new DataView(larger.buffer);
  }
}
