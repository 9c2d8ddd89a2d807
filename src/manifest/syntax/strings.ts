import { printable } from "../../values/text.js";
import { syntaxDiagnostic } from "./codes.js";
import type { Diagnostic, Span } from "./diagnostic.js";
import type { StringPlaceholder, StringSyntax } from "./tree.js";

const BACKSLASH = 0x5c;
const NO_PLACEHOLDERS: readonly StringPlaceholder[] = [];
const ESCAPES: Readonly<Record<string, string>> = {
  '"': '"',
  "\\": "\\",
  "/": "/",
  b: "\b",
  f: "\f",
  n: "\n",
  r: "\r",
  t: "\t",
};
const SPECIAL =
  /\$\{( *[^\s{}"\\][^{}"\\\r\n]*)\}|\\u[dD][89abAB]\p{AHex}{2}\\u[dD][c-fC-F]\p{AHex}{2}|\\u\w{0,4}|\\[^]/gu;

/** The last search is cached, since each escaped quote of a broken file may be tried as an opening quote. */
let lastSearch = { text: "", start: 0, end: 0 };

/** The offset just after the quote that closes the string opened at `start`, or 0 if none does. */
export function stringEnd(text: string, start: number): number {
  const last = lastSearch;
  const isKnown = start >= last.start && (last.end === 0 || start < last.end - 1) && text === last.text;
  lastSearch = { text, start, end: isKnown ? last.end : searchStringEnd(text, start) };
  return lastSearch.end;
}

function searchStringEnd(text: string, start: number): number {
  for (let at = text.indexOf('"', start + 1); at !== -1; at = text.indexOf('"', at + 1)) {
    let backslashes = 0;
    while (text.charCodeAt(at - 1 - backslashes) === BACKSLASH) backslashes++;
    if (backslashes % 2 === 0) return at + 1;
  }
  return 0;
}

export function matchString(text: string, start: number): [string] | null {
  if (text[start] !== '"') return null;
  const end = stringEnd(text, start);
  return end === 0 ? null : [text.slice(start, end)];
}

/**
 * Strings may span lines, so one missing quote swaps strings and code in the rest of the file. The sign of
 * this is a "closing" quote that runs straight into text. Such a string is taken to end with its line.
 */
export function matchUnterminatedString(text: string, start: number): [string] | null {
  if (text[start] !== '"') return null;
  const end = stringEnd(text, start);
  if (end !== 0 && /^[\s,;)}=]?$/.test(text.charAt(end))) return null;
  // If there is a closing quote, the search is kept short, since it could be repeated for every string.
  const restOfLine = end === 0 ? /[^\r\n]*/y : /[^\r\n]{0,500}(?![^\r\n])/y;
  restOfLine.lastIndex = start;
  const line = restOfLine.exec(text)?.[0] ?? "";
  const curled = /^"[^"“”]*”(?=[\s,;)]|$)/.exec(line)?.[0];
  if (curled !== undefined) return [curled];
  const quotes = line.replace(/\\./g, "").split('"').length - 1;
  return quotes % 2 === 1 || end === 0 ? [line.trimEnd()] : null;
}

/**
 * Resolves a string literal's escapes, as `radix-transactions/manifest/lexer.rs` does, and finds its
 * placeholders.
 */
export function readString(literal: string, span: Span, diagnostics: Diagnostic[]): StringSyntax {
  const body = literal.slice(1, -1);
  if (!body.includes("\\") && !body.includes("$")) {
    return { kind: "string", value: body, placeholders: NO_PLACEHOLDERS, span };
  }
  const placeholders: StringPlaceholder[] = [];
  let value = "";
  let copied = 0;
  let lastMistakeEnd = -1;
  for (const { 0: written, 1: name, index } of body.matchAll(SPECIAL)) {
    value += body.slice(copied, index);
    copied = index + written.length;
    const place = { start: span.start + 1 + index, end: span.start + 1 + copied };
    if (name !== undefined) {
      const range = { start: value.length, end: value.length + written.length };
      placeholders.push({ name: name.trim(), span: place, range });
    }
    const resolved = name === undefined ? resolveEscape(written) : written;
    if (resolved === undefined) {
      if (index !== lastMistakeEnd) diagnostics.push(badEscape(written, place));
      lastMistakeEnd = copied;
    }
    value += resolved ?? written;
  }
  return { kind: "string", value: value + body.slice(copied), placeholders, span };
}

function resolveEscape(escape: string): string | undefined {
  if (!/^(?:\\u[0-9a-fA-F]{4})+$/.test(escape)) return ESCAPES[escape.slice(1)];
  const units = escape.split("\\u").slice(1);
  const text = String.fromCharCode(...units.map((hex) => parseInt(hex, 16)));
  return /\p{Cs}/u.test(text) ? undefined : text;
}

function badEscape(escape: string, span: Span): Diagnostic {
  if (/^\\u[0-9a-fA-F]{4}$/.test(escape)) {
    const message = `\`${escape}\` is half of a surrogate pair, and the other half is missing.`;
    const hint =
      "A character above U+FFFF takes two escapes, as in `\\ud83d\\ude00`. Or write the character itself.";
    return syntaxDiagnostic(span, { code: "unpaired-surrogate", message, hint });
  }
  const hint = escape.startsWith("\\u")
    ? "`\\u` takes exactly four hex digits, as in `\\u00e9`."
    : 'Write `\\\\` for a backslash. The other escapes are \\" \\/ \\b \\f \\n \\r \\t and \\uXXXX.';
  const message = `\`${printable(escape)}\` is not an escape.`;
  return syntaxDiagnostic(span, { code: "invalid-escape", message, hint });
}
