import type { Span } from "../syntax/diagnostic.js";

/** How one literal of a host file writes its text. Each literal has an object of its own. */
export interface Quoting {
  /**
   * Escapes text for the literal, or returns undefined if it cannot hold it. A multiline one keeps line
   * feeds.
   */
  readonly escape: (text: string) => string | undefined;
  readonly isMultiline: boolean;
  /** What starts each of its lines and is no part of the text, such as the `> ` of a block quote. */
  readonly linePrefix?: string;
}

export interface Interpolation {
  /** Its text in the host, with its brackets. */
  readonly source: string;
  readonly expression: string;
  /** Its position among the others decides which value it gets, as with `%s`. */
  readonly isPositional?: boolean;
}

/** One UTF-16 unit of a string's value, or one interpolation, with the span of the host that gives it. */
export interface Character extends Span {
  readonly text: string;
  readonly quoting: Quoting | undefined;
  readonly interpolation?: Interpolation;
  readonly isEscape?: boolean;
}

/** Stands for an interpolation in the text that patterns are matched against. */
const INTERPOLATED = "\ufffc";

/** Returns the characters of a span of the host unchanged, except that CRLF becomes LF. */
export function charactersIn(host: string, { start, end }: Span, quoting: Quoting | undefined): Character[] {
  const characters: Character[] = [];
  for (let at = start; at < end; at++) {
    const from = at;
    if (host.startsWith("\r\n", at) && at + 1 < end) at++;
    characters.push({ text: host.charAt(at), start: from, end: at + 1, quoting });
  }
  return characters;
}

export function interpolated(host: string, span: Span, expression: string, quoting?: Quoting): Character {
  const { start, end } = span;
  const interpolation = { source: host.slice(start, end), expression };
  return { text: INTERPOLATED, start, end, quoting, interpolation };
}

export function textOf(characters: readonly Character[]): string {
  return characters.map(({ text }) => text).join("");
}

/** Replaces each match, such as an escape, with what it means. A match with no meaning stays as it is. */
export function resolve(
  host: string,
  characters: readonly Character[],
  pattern: RegExp,
  meaningOf: (match: string) => string | Omit<Interpolation, "source"> | undefined,
): Character[] {
  const parts: (readonly Character[])[] = [];
  let copied = 0;
  for (const { 0: match, index } of textOf(characters).matchAll(pattern)) {
    const [first, last, meaning] = [
      characters[index],
      characters[index + match.length - 1],
      meaningOf(match),
    ];
    if (!first || !last || meaning === undefined || match.includes(INTERPOLATED)) continue;
    const place = { start: first.start, end: last.end, quoting: first.quoting };
    const source = host.slice(place.start, place.end);
    parts.push(
      characters.slice(copied, index),
      typeof meaning === "string"
        ? meaning.split("").map((text) => ({ ...place, text, isEscape: true }))
        : [{ ...place, text: INTERPOLATED, interpolation: { ...meaning, source } }],
    );
    copied = index + match.length;
  }
  return [...parts, characters.slice(copied)].flat();
}

/** Adds the escapes of text that is interpreted a second time, such as a format string. */
export function withEscape(characters: readonly Character[], escape: Quoting["escape"]): Character[] {
  const before =
    ({ escape: outer }: Quoting): Quoting["escape"] =>
    (text) => {
      const escaped = escape(text);
      return escaped === undefined ? undefined : outer(escaped);
    };
  const quotings = new Map(
    characters.map(({ quoting }) => [quoting, quoting && { ...quoting, escape: before(quoting) }]),
  );
  return characters.map((character) => ({ ...character, quoting: quotings.get(character.quoting) }));
}

const CONTROLS: Readonly<Record<string, string>> = {
  b: "\b",
  f: "\f",
  n: "\n",
  r: "\r",
  t: "\t",
  v: "\v",
  "\n": "",
};

/** Resolves the escapes that the hosts inherit from C. Any other gives the character after the backslash. */
export function backslashed(escape: string): string {
  const body = escape.slice(1);
  const isOctal = /^[0-7]/.test(body);
  if (!isOctal && body.length === 1) return CONTROLS[body] ?? body;
  const code = isOctal ? parseInt(body, 8) : parseInt(body.replace(/[xuU{}]/g, ""), 16);
  return code <= 0x10ffff ? String.fromCodePoint(code) : escape;
}

/** Reads `%s`, `%(name)d` and the like, as `printf` and Python's `%` do. */
export function percentFormatted(host: string, characters: readonly Character[]): Character[] {
  let position = 0;
  return resolve(
    host,
    withEscape(characters, (text) => text.replaceAll("%", "%%")),
    /%%|%(?:\(\w+\))?[-+#0]*[\d*]*(?:\.[\d*]+)?[a-zA-Z]/g,
    (match) => {
      if (match === "%%") return "%";
      const name = /\((\w+)\)/.exec(match)?.[1];
      return name ? { expression: name } : { expression: `value${++position}`, isPositional: true };
    },
  );
}
