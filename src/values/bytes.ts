import { blake2b } from "@noble/hashes/blake2.js";

export { concatBytes } from "@noble/hashes/utils.js";

const encoder = new TextEncoder();

const HEX_DIGITS = "0123456789abcdef";
const HEX_CODES = utf8(HEX_DIGITS);
const HEX_VALUES = digitValues(HEX_DIGITS, HEX_DIGITS.toUpperCase());

/** Each digit is an argument of `fromCharCode`, and arguments take room on the stack. */
const BYTES_AT_ONCE = 2048;

export function utf8(text: string): Uint8Array {
  return encoder.encode(text);
}

export function isAscii(text: string): boolean {
  return !/[\x80-\uffff]/.test(text);
}

export function utf8Length(text: string): number {
  return isAscii(text) ? text.length : utf8(text).length;
}

export function isHex(text: string): boolean {
  return text.length % 2 === 0 && !/[^0-9a-f]/i.test(text);
}

export function toHex(bytes: Uint8Array): string {
  return rangeToHex(bytes, 0, bytes.length);
}

/**
 * Avoids `+=` for each byte, which would make an id a rope of 30 pieces that is flattened when first read.
 */
export function rangeToHex(bytes: Uint8Array, from: number, to: number): string {
  let hex = "";
  for (let start = from; start < to; start += BYTES_AT_ONCE) {
    const codes = new Array<number>(2 * Math.min(BYTES_AT_ONCE, to - start));
    for (let at = 0; at < codes.length; at += 2) {
      const byte = bytes[start + (at >> 1)] ?? 0;
      codes[at] = hexDigitCode(byte >> 4);
      codes[at + 1] = hexDigitCode(byte & 15);
    }
    hex += String.fromCharCode(...codes);
  }
  return hex;
}

export function fromHex(hex: string): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(hex.length >> 1);
  writeHex(hex, bytes, 0);
  return bytes;
}

/** Writes the bytes of `hex` into `target`, which must have room for them. */
export function writeHex(hex: string, target: Uint8Array, offset: number): void {
  if (hex.length % 2 !== 0) throw new RangeError("The hex ends in half a byte.");
  for (let at = 0; at < hex.length; at += 2) {
    const byte = (hexDigitAt(hex, at) << 4) | hexDigitAt(hex, at + 1);
    if (byte < 0) throw new RangeError(`Expected two hex digits at character ${at}.`);
    target[offset + (at >> 1)] = byte;
  }
}

/** The value of each digit by its character code, and -1 for the rest of ASCII. */
export function digitValues(...alphabets: string[]): Int8Array {
  const values = new Int8Array(128).fill(-1);
  for (const digits of alphabets)
    for (let value = 0; value < digits.length; value++) values[digits.charCodeAt(value)] = value;
  return values;
}

export function hexDigitAt(text: string, index: number): number {
  return HEX_VALUES[text.charCodeAt(index)] ?? -1;
}

export function hexDigitCode(value: number): number {
  return HEX_CODES[value] ?? 0;
}

/** Blake2b-256, the hash of everything on Radix. */
export function hash(bytes: Uint8Array): Uint8Array {
  return blake2b(bytes, { dkLen: 32 });
}
