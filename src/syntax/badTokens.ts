import { printable } from "../values/text.js";
import type { Diagnostic, Fix, Span } from "./diagnostic.js";
import { INTEGER_SUFFIX } from "./tokens.js";

type Explanation = Pick<Diagnostic, "code" | "message" | "hint" | "fix">;

const SUFFIXES = "The types are u8, u16, u32, u64, u128, i8, i16, i32, i64 and i128.";

/** What to say about each kind of token that no rule of the grammar takes. */
export const BAD_TOKENS: Readonly<Record<string, (text: string, span: Span) => Explanation>> = {
  Unterminated: () => ({
    code: "unterminated-string",
    message: "A quote is missing: this string is never closed.",
    hint: 'End it with `"`. A quote inside a string is written `\\"`.',
  }),
  BadNumber: explainNumber,
  BadPlaceholder: (text) => ({
    code: "invalid-placeholder",
    message: `${shown(text)} is not a placeholder.`,
    hint: "Write `${name}` for a value, `${name}u64` for an integer, or put the placeholder inside a string.",
  }),
  BadQuotes: (text) => ({
    code: "wrong-quotes",
    message: "Strings take straight double quotes.",
    hint: `Write ${shown(`"${text.slice(1, -1)}"`)}.`,
  }),
  BadComment: (text, { start }) => ({
    code: "wrong-comment",
    message: "Comments start with `#` and run to the end of the line.",
    ...(text.startsWith("//") && { fix: replacement("Start it with `#`", { start, end: start + 2 }, "#") }),
  }),
  Stray: explainStray,
};

export function replacement(title: string, span: Span, text: string): Fix {
  return { title, edits: [{ span, text }] };
}

/** Source text for a message: in backticks, short, and safe to print. */
export function shown(text: string): string {
  return `\`${printable(text.length > 40 ? `${text.slice(0, 39)}…` : text)}\``;
}

function explainNumber(text: string): Explanation {
  if (/^-?(?:0|[1-9]\d*)$/.test(text)) {
    const integer = shown(`${text}${text.startsWith("-") ? "i" : "u"}32`);
    const hint = `Write ${integer} for an integer, or ${shown(`Decimal("${text}")`)} for an amount.`;
    return { code: "missing-integer-suffix", message: `The number ${shown(text)} needs a type.`, hint };
  }
  const suffix = /^-?\d+([A-Za-z]\w{0,5})$/.exec(text)?.[1];
  if (suffix !== undefined && INTEGER_SUFFIX.exec(suffix)?.[0] !== suffix) {
    return {
      code: "invalid-integer-suffix",
      message: `${shown(suffix)} is not an integer type.`,
      hint: SUFFIXES,
    };
  }
  const fraction = /^-?\d*\.\d+/.exec(text)?.[0];
  const hint = fraction
    ? `For a number with a fraction, write ${shown(`Decimal("${fraction}")`)}.`
    : "An integer is digits and then a type, as in `30u32` or `-5i8`, with no space, `_` or leading zero. Only the `i` types take a `-`.";
  return { code: "invalid-integer", message: `${shown(text)} is not an integer.`, hint };
}

function explainStray(text: string, span: Span): Explanation {
  const code = "unexpected-character";
  if (/^[\s\p{Cf}]+$/u.test(text)) {
    const number = (text.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, "0");
    const message = `The invisible character U+${number} does not count as a space.`;
    return { code, message, fix: replacement("Replace it with a space", span, " ") };
  }
  const hint =
    text === "="
      ? "A map entry is written `key => value`."
      : "Text goes in double quotes, or in a comment after `#`.";
  return { code, message: `${shown(text)} cannot stand outside a string or a comment.`, hint };
}
