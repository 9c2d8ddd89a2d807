import { printable } from "../../../values/text.js";

type Attributes = Readonly<Record<string, string | number | undefined>>;

/** The size of each kind of text, in pixels. */
export const FONT_SIZES = { title: 15, name: 12, body: 12, note: 10.5 } as const;

export interface Line {
  readonly text: string;
  readonly font: keyof typeof FONT_SIZES;
}

const LINE_HEIGHT = 15;

// Character widths in ems. They are generous, since the viewer's font is unknown. The first match counts.
const WIDTHS: readonly (readonly [RegExp, number])[] = [
  [/[ijl.,:;'|! ]/, 0.34],
  [/[frtI()-]/, 0.44],
  [/[mwMW@%…]/, 1.02],
  [/[A-Z#&<>=+~^]/, 0.78],
  [/[ -~·]/, 0.64],
  [/[\u00a0-\u052f]/, 0.9],
  [/[\u2e80-\ud7ff]/, 1.05],
];
const UNKNOWN_WIDTH = 1.4;

/**
 * Removes more than `printable` does: XML forbids U+FFFE and U+FFFF, and a pile of accents would cover other
 * lines.
 */
function clean(text: string): string {
  return printable(text)
    .replace(/[\ufffe\uffff]/g, "\ufffd")
    .replace(/(\p{M}{3})\p{M}+/gu, "$1");
}

export function escape(text: string): string {
  return clean(text).replace(/[&<>"']/g, (char) => `&#${char.charCodeAt(0)};`);
}

/** `content` is not escaped, so it must be markup already. */
export function element(name: string, attributes: Attributes, content: string = ""): string {
  const written = Object.entries(attributes).map(([key, value]) =>
    value === undefined ? "" : ` ${key}="${escape(String(value))}"`,
  );
  return `<${name}${written.join("")}${content ? `>${content}</${name}>` : "/>"}`;
}

export function tooltip(text: string): string {
  return element("title", {}, escape(text));
}

export function measure(text: string, font: Line["font"]): number {
  let ems = 0;
  for (const char of text) ems += WIDTHS.find(([pattern]) => pattern.test(char))?.[1] ?? UNKNOWN_WIDTH;
  return Math.ceil(ems * FONT_SIZES[font]);
}

/** Breaks after a space, `_` or `…` where it can. What exceeds `limit` lines gives way to an ellipsis. */
export function fit(text: string, font: Line["font"], width: number, limit: number = 3): Line[] {
  const fits = (line: string): boolean => measure(line.trimEnd(), font) <= width;
  const lines: string[] = [];
  let line = "";
  for (const word of clean(text).split(/(?<=[ _…])/)) {
    for (const piece of fits(word) ? [word] : piecesOf(word)) {
      if (line === "" || fits(line + piece)) line += piece;
      else if (lines.length + 1 < limit) {
        lines.push(line);
        line = piece;
      } else {
        const kept = [...(line + piece)];
        while (kept.length > 0 && !fits(`${kept.join("")}…`)) kept.pop();
        return [...lines, `${kept.join("")}…`].map((text) => ({ text: text.trim(), font }));
      }
    }
  }
  return [...lines, line].flatMap((text) => (text.trim() ? [{ text: text.trim(), font }] : []));
}

/** A large amount breaks only after a separator, and any other word anywhere. */
function piecesOf(word: string): string[] {
  return word.match(/\d{1,3},|[^]/gu) ?? [];
}

export function heightOf(lines: readonly Line[]): number {
  return lines.length * LINE_HEIGHT;
}

export function write(lines: readonly Line[], x: number, top: number, anchor?: "middle" | "end"): string {
  return lines
    .map(({ text, font }, index) => {
      const y = top + index * LINE_HEIGHT + 11.5;
      return element("text", { class: `rf-${font}`, x, y, "text-anchor": anchor }, escape(text));
    })
    .join("");
}
