import type { IToken } from "chevrotain";
import { printable } from "../../values/text.js";
import { type Explanation, syntaxDiagnostic } from "./codes.js";
import type { Diagnostic, Fix, Span } from "./diagnostic.js";
import { replacement } from "./edits.js";
import { MAX_INTEGER_DIGITS } from "./limits.js";
import { INTEGER_SUFFIX, spanOf } from "./tokens.js";

/**
 * If the token is a whole item of a list, `holder` is how that list starts, such as `Decimal(` or
 * `Array<U8>(`.
 */
type Explainer = (text: string, span: Span, holder: string) => Explanation;

const SUFFIXES = "The types are u8, u16, u32, u64, u128, i8, i16, i32, i64 and i128.";

/** What to say about each kind of token that no rule of the grammar takes. */
export const BAD_TOKENS: Readonly<Record<string, Explainer>> = {
  Unterminated: (text, span) =>
    text.endsWith("”")
      ? explainQuotes(text, span)
      : {
          code: "unterminated-string",
          message: "A quote is missing: this string is never closed.",
          hint: 'End it with `"`. A quote inside a string is written `\\"`.',
        },
  BadNumber: explainNumber,
  BadPlaceholder: (text) => ({
    code: "invalid-placeholder",
    message: `${shown(text)} is not a placeholder.`,
    hint: "Write `${name}` for a value, `${name}u64` for an integer, or put the placeholder inside a string.",
  }),
  BadQuotes: explainQuotes,
  Fence: (_, span) => ({
    code: "markdown-fence",
    message: "This Markdown fence is no part of the manifest.",
    fix: replacement("Remove it", span, ""),
  }),
  ZeroWidth: explainZeroWidth,
  SplitWord: explainZeroWidth,
  Stray: explainStray,
};

export function explainToken(token: IToken, holder: string = ""): Diagnostic {
  const span = spanOf(token);
  return syntaxDiagnostic(
    span,
    (BAD_TOKENS[token.tokenType.name] ?? explainStray)(token.image, span, holder),
  );
}

export function codePoint(text: string): string {
  return `U+${(text.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, "0")}`;
}

/** Quotes source text for a message: it is cut short, made safe to print and put in backticks. */
export function shown(text: string): string {
  return `\`${printable(text.length > 40 ? `${text.slice(0, 39)}…` : text)}\``;
}

function explainQuotes(text: string, span: Span): Explanation {
  const body = text.slice(1, -1);
  const fix = /["\\]/.test(body) ? undefined : replacement("Use straight double quotes", span, `"${body}"`);
  const message = "Strings take straight double quotes.";
  return { code: "wrong-quotes", message, hint: `Write ${shown(`"${body}"`)}.`, ...(fix && { fix }) };
}

function explainZeroWidth(text: string, span: Span): Explanation {
  return {
    code: "unexpected-character",
    message: `The invisible character ${codePoint(text.replace(/^\w+/, ""))} cannot stand outside a string or a comment.`,
    fix: replacement("Remove it", span, text.replace(/\W/g, "")),
  };
}

function explainNumber(text: string, span: Span, holder: string): Explanation {
  if (/^-?\d+/.exec(text)?.[0].replace("-", "")[MAX_INTEGER_DIGITS] !== undefined)
    return { code: "invalid-integer", message: `This number has more than ${MAX_INTEGER_DIGITS} digits.` };
  const explanation = describeNumber(text);
  const write = (right: string): Fix => replacement(`Write ${shown(right)}`, span, right);
  if (/^(?:Precise)?Decimal\($/.test(holder) && /^-?\d+(?:\.\d+)?$/.test(text)) {
    const message = `A ${holder.slice(0, -1)} holds its number in quotes.`;
    return { code: explanation.code, message, fix: write(`"${text}"`) };
  }
  const type = holder === "Enum<" ? "U8" : /^Array<([IU]\d+)>\($/.exec(holder)?.[1];
  if (type === undefined || explanation.code !== "missing-integer-suffix") return explanation;
  return { code: explanation.code, message: explanation.message, fix: write(text + type.toLowerCase()) };
}

function describeNumber(text: string): Explanation {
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
    const message = `The invisible character ${codePoint(text)} does not count as a space.`;
    return { code, message, fix: replacement("Replace it with a space", span, " ") };
  }
  const hint =
    text === "="
      ? "A map entry is written `key => value`."
      : "Text goes in double quotes, or in a comment after `#`.";
  return { code, message: `${shown(text)} cannot stand outside a string or a comment.`, hint };
}
