import { digitValues, hexDigitAt, hexDigitCode } from "./bytes.js";

// Bech32m (BIP 350), converted directly between text and hex. A general library's intermediate arrays took a
// fifth of the time to compile a manifest.

export interface Bech32m {
  /** All that stands before the last `1`, in lower case. */
  readonly label: string;
  readonly hex: string;
}

const ALPHABET = "qpzry9x8gf2tvdw0s3jn54khce6mua7l";
const CHECKSUM_WORDS = 6;
const VALID_CHECKSUM = 0x2bc830a3;
const GENERATORS = [0x3b6a57b2, 0x26508e6d, 0x1ea119fa, 0x3d4233dd, 0x2a1462b3];

/** The checksum catches typos only up to this length, which also bounds the arguments of `fromCharCode`. */
const MAX_LENGTH = 1023;

/** What each value of the five bits that leave the checksum adds to it. */
const FEEDBACK = Int32Array.from({ length: 32 }, (_, top) =>
  GENERATORS.reduce((sum, generator, bit) => (top & (1 << bit) ? sum ^ generator : sum), 0),
);

const WORDS = digitValues(ALPHABET);

/** These are reused, since nearly every name has the length of the one before. */
let hexCodes: number[] = [];
let wordCodes: number[] = [];

export function decodeBech32m(text: string): Bech32m | undefined {
  return (
    decodeLowerCase(text) ?? (/^[!-`{-~]+$/.test(text) ? decodeLowerCase(text.toLowerCase()) : undefined)
  );
}

function decodeLowerCase(text: string): Bech32m | undefined {
  const separator = separatorOf(text);
  const end = text.length - CHECKSUM_WORDS;
  const label = text.slice(0, separator);
  if (separator < 1 || separator >= end || text.length > MAX_LENGTH || /[^!-@[-~]/.test(label))
    return undefined;
  const digits = 2 * ((5 * (end - separator - 1)) >> 3);
  const codes = hexCodes.length === digits ? hexCodes : (hexCodes = new Array<number>(digits));
  let checksum = checksumOf(label);
  let held = 0;
  let bits = 0;
  for (let at = separator + 1, filled = 0; at < text.length; at++) {
    const word = WORDS[text.charCodeAt(at)] ?? -1;
    if (word < 0) return undefined;
    checksum = step(checksum, word);
    if (at >= end) continue;
    held = ((held & 0xff) << 5) | word;
    bits += 5;
    if (bits < 8) continue;
    bits -= 8;
    codes[filled++] = hexDigitCode((held >> (bits + 4)) & 15);
    codes[filled++] = hexDigitCode((held >> bits) & 15);
  }
  const isPadded = bits < 5 && (held & ((1 << bits) - 1)) === 0;
  return isPadded && checksum === VALID_CHECKSUM ? { label, hex: String.fromCharCode(...codes) } : undefined;
}

/** The place of the last `1`, or -1. `lastIndexOf` is several times slower. */
export function separatorOf(text: string): number {
  let separator = -1;
  for (let at = text.indexOf("1"); at !== -1; at = text.indexOf("1", at + 1)) separator = at;
  return separator;
}

export function encodeBech32m({ label, hex }: Bech32m): string {
  const words = Math.ceil((4 * hex.length) / 5);
  const length = words + CHECKSUM_WORDS;
  const codes = wordCodes.length === length ? wordCodes : (wordCodes = new Array<number>(length));
  let checksum = checksumOf(label);
  let held = 0;
  let bits = 0;
  for (let at = 0, filled = 0; filled < words; at++) {
    held = ((held & 0xff) << 4) | (at < hex.length ? hexDigitAt(hex, at) : 0);
    if (held < 0) throw new RangeError(`Expected a hex digit at character ${at}.`);
    bits += 4;
    if (bits < 5) continue;
    bits -= 5;
    const word = (held >> bits) & 31;
    checksum = step(checksum, word);
    codes[filled++] = ALPHABET.charCodeAt(word);
  }
  for (let count = 0; count < CHECKSUM_WORDS; count++) checksum = step(checksum, 0);
  for (let at = length - 1, rest = checksum ^ VALID_CHECKSUM; at >= words; at--, rest >>= 5)
    codes[at] = ALPHABET.charCodeAt(rest & 31);
  return `${label}1${String.fromCharCode(...codes)}`;
}

function checksumOf(label: string): number {
  let checksum = 1;
  for (let at = 0; at < label.length; at++) checksum = step(checksum, label.charCodeAt(at) >> 5);
  checksum = step(checksum, 0);
  for (let at = 0; at < label.length; at++) checksum = step(checksum, label.charCodeAt(at) & 31);
  return checksum;
}

function step(checksum: number, word: number): number {
  return ((checksum & 0x1ffffff) << 5) ^ word ^ (FEEDBACK[checksum >> 25] ?? 0);
}
