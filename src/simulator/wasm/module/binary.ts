import { utf8 } from "../../../values/bytes.js";

export const HEADER = [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0];

export const SECTION = {
  custom: 0,
  type: 1,
  import: 2,
  function: 3,
  table: 4,
  memory: 5,
  global: 6,
  export: 7,
  start: 8,
  element: 9,
  dataCount: 12,
  code: 10,
  data: 11,
} as const;

export const TYPE = { i32: 0x7f, i64: 0x7e, f64: 0x7c, funcref: 0x70, function: 0x60, none: 0x40 } as const;

export const KIND = { function: 0, memory: 2, global: 3 } as const;

const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

/** Reads a module that is known to be valid. */
export class Reader {
  at = 0;

  constructor(readonly bytes: Uint8Array) {}

  get done(): boolean {
    return this.at >= this.bytes.length;
  }

  byte(): number {
    const byte = this.bytes[this.at++];
    if (byte === undefined) throw new Error("read past the end of a valid WebAssembly section");
    return byte;
  }

  /** This also serves to skip a signed number, whose value we never need. */
  unsigned(): number {
    for (let value = 0, scale = 1; ; scale *= 128) {
      const byte = this.byte();
      value += (byte & 0x7f) * scale;
      if (byte < 0x80) return value;
    }
  }

  sized(): Uint8Array {
    const length = this.unsigned();
    return this.bytes.subarray(this.at, (this.at += length));
  }

  name(): string {
    return decoder.decode(this.sized());
  }

  list<T>(item: (reader: Reader) => T): T[] {
    return Array.from({ length: this.unsigned() }, () => item(this));
  }

  /** The bytes that `read` passes over. */
  span(read: (reader: Reader) => unknown): Uint8Array {
    const start = this.at;
    read(this);
    return this.bytes.subarray(start, this.at);
  }
}

/** The module is valid, so every index in it is in range. */
export function itemAt<T>(items: readonly T[], index: number): T {
  const item = items.at(index);
  if (item === undefined) throw new Error(`a valid WebAssembly module has no item ${index}`);
  return item;
}

export function unsigned(value: number): number[] {
  return value < 128 ? [value] : [(value % 128) | 0x80, ...unsigned(Math.floor(value / 128))];
}

export function signed(value: number): number[] {
  const low = value & 0x7f;
  return value >= -64 && value < 64 ? [low] : [low | 0x80, ...signed(Math.floor(value / 128))];
}

export function sized(bytes: Uint8Array): Uint8Array {
  return joined([unsigned(bytes.length), bytes]);
}

export function name(text: string): Uint8Array {
  return sized(utf8(text));
}

/** Takes an array, since a module may have more parts than a call may have arguments. */
export function joined(parts: readonly ArrayLike<number>[]): Uint8Array {
  const bytes = new Uint8Array(parts.reduce((length, part) => length + part.length, 0));
  let at = 0;
  for (const part of parts) {
    bytes.set(part, at);
    at += part.length;
  }
  return bytes;
}

export function list(items: readonly ArrayLike<number>[]): Uint8Array {
  return joined([unsigned(items.length), ...items]);
}
