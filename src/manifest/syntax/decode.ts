import { concatBytes, utf8 } from "../../values/bytes.js";
import { lineEndOf } from "./lines.js";
import { stringEnd } from "./strings.js";
import { asWindows1252, fromWindows1252, toWindows1252 } from "./windows1252.js";

/** How a file stores its text, so that a rewritten file can be stored in the same way. */
export interface Encoding {
  readonly name: "utf-8" | "utf-16le" | "utf-16be" | "windows-1252";
  /** The byte order mark that the file starts with, if any. It is not part of the text. */
  readonly mark: readonly number[];
}

export interface DecodedText {
  readonly text: string;
  readonly encoding: Encoding;
}

const MARKED: readonly Encoding[] = [
  { name: "utf-8", mark: [0xef, 0xbb, 0xbf] },
  { name: "utf-16le", mark: [0xff, 0xfe] },
  { name: "utf-16be", mark: [0xfe, 0xff] },
];

/**
 * Decodes a file without failing or losing a byte. A file that is not valid Unicode is read as Windows-1252.
 */
export function decodeText(bytes: Uint8Array): DecodedText {
  const marked = MARKED.find(({ mark }) => mark.every((byte, index) => bytes[index] === byte));
  const encoding = marked ?? { name: guessUnmarked(bytes), mark: [] };
  const body = bytes.subarray(encoding.mark.length);
  try {
    return { text: new TextDecoder(encoding.name, { fatal: true, ignoreBOM: true }).decode(body), encoding };
  } catch {
    const text = Array.from(body, fromWindows1252).join("");
    return { text, encoding: { name: "windows-1252", mark: encoding.mark } };
  }
}

/**
 * Decodes as `decodeText` does, but leaves doubtful bytes in strings undecoded. A wrong guess at the code
 * page does no harm in a comment, but in a string it would change what is signed.
 */
export function decodeManifest(bytes: Uint8Array): DecodedText {
  const { text, encoding } = decodeText(bytes);
  if (encoding.name !== "windows-1252") return { text, encoding };
  const opener = lineEndOf(text) === "\r" ? /#[^\r]*|"/g : /#[^\n]*|"/g;
  let [result, copied] = ["", 0];
  for (let match = opener.exec(text); match; match = opener.exec(text)) {
    if (match[0] !== '"') continue;
    const start = match.index;
    opener.lastIndex = stringEnd(text, start) || text.length;
    const undecoded = (_: string, index: number): string =>
      String.fromCharCode(0xdc00 + (bytes[encoding.mark.length + start + index] ?? 0));
    result +=
      text.slice(copied, start) + text.slice(start, opener.lastIndex).replace(/[\x80-\uffff]/g, undecoded);
    copied = opener.lastIndex;
  }
  return { text: result + text.slice(copied), encoding };
}

/** Text that Windows-1252 cannot hold is written as UTF-8 rather than lost. */
export function encodeText(decoded: string, { name, mark }: Encoding): Uint8Array {
  const text = name === "windows-1252" ? asWindows1252(decoded) : decoded;
  const narrow = name === "windows-1252" ? toWindows1252(text) : undefined;
  const body = name.startsWith("utf-16") ? toUtf16(text, name === "utf-16le") : (narrow ?? utf8(text));
  return concatBytes(Uint8Array.from(mark), body);
}

/** A manifest is mostly ASCII, so in UTF-16 many of its bytes are zero, and on the same side. */
function guessUnmarked(bytes: Uint8Array): Encoding["name"] {
  const sample = bytes.subarray(0, 1024);
  const zerosAt = (side: number): number =>
    sample.filter((byte, index) => byte === 0 && index % 2 === side).length;
  if (!sample.includes(0)) return "utf-8";
  const [even, odd] = [zerosAt(0), zerosAt(1)];
  if (Math.abs(even - odd) < sample.length / 8) return "utf-8";
  return odd > even ? "utf-16le" : "utf-16be";
}

function toUtf16(text: string, littleEndian: boolean): Uint8Array {
  const view = new DataView(new ArrayBuffer(text.length * 2));
  for (let index = 0; index < text.length; index++)
    view.setUint16(index * 2, text.charCodeAt(index), littleEndian);
  return new Uint8Array(view.buffer);
}
