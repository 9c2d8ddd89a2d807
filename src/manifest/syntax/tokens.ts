// Upstream defines the valid tokens in `radix-transactions/manifest/lexer.rs`.
import { createToken, Lexer, type IToken, type TokenType } from "chevrotain";
import type { Span } from "./diagnostic.js";
import { MAX_INTEGER_DIGITS } from "./limits.js";
import { matchString, matchUnterminatedString } from "./strings.js";

export const INTEGER_SUFFIX = /[iu](?:8|16|32|64|128)/;

const CONTROLS = "\\x00-\\x08\\v\\f\\x0e-\\x1f";
const ZERO_WIDTH = "[\\xad\\u061c\\u200b-\\u200f\\u202a-\\u202e\\u2060-\\u2069\\ufeff]";

/**
 * None of these forms can be valid syntax. The old dialects' `{true}` and `{None}` are therefore excluded.
 */
const PLACEHOLDERS = [
  String.raw`\$\{ *[^\s{}"\\][^{}"\\\r\n]*\}(?:${INTEGER_SUFFIX.source})?`,
  String.raw`\$[A-Za-z_]\w*`,
  String.raw`\{(?! *(?:true|false)\b| *[A-Z][a-z]) *[A-Za-z_][\w.()[\]' +*/-]{0,200}\}(?:${INTEGER_SUFFIX.source})?`,
  String.raw`\{\{ *[A-Za-z_][\w.]{0,200} *\}\}`,
  String.raw`(?:<[A-Za-z][\w .-]{0,200}>|<{2,9}[A-Za-z][\w .-]{0,200}>{2,9}|\{{1,9} *[A-Za-z_][\w .-]{0,200}\}+|\[{1,9}[A-Za-z][\w .-]{0,200}\]+)${INTEGER_SUFFIX.source}`,
];

export type Vocabulary = ReturnType<typeof defineVocabulary>;

type TokenName =
  | ("Space" | "Comment" | "Comma" | "Semicolon" | "Arrow")
  | `${"Open" | "Close"}${"Paren" | "Angle" | "Brace"}`
  | ("String" | "Integer" | "Placeholder" | "Bool" | "UpperSnakeName" | "Name")
  | ("Unterminated" | "BadNumber" | "BadPlaceholder" | "BadQuotes" | "BadComment" | "Stray")
  | ("OddSpace" | "ZeroWidth" | "SplitWord" | "Fence");

export function defineVocabulary(): Readonly<Record<TokenName, TokenType>> {
  const token = (name: TokenName, pattern: RegExp | string): TokenType => createToken({ name, pattern });
  const quoted = (name: TokenName, pattern: typeof matchString): TokenType =>
    createToken({ name, pattern, start_chars_hint: ['"'], line_breaks: true });
  const suffix = INTEGER_SUFFIX.source;
  // Order matters, since the first token type that matches wins.
  return {
    Space: createToken({ name: "Space", pattern: /[ \t\r\n]+/, group: Lexer.SKIPPED }),
    OddSpace: createToken({
      name: "OddSpace",
      pattern: /[\xa0\u2000-\u200a\u202f\u205f\u3000]+/,
      group: "spaces",
    }),
    Comment: createToken({ name: "Comment", pattern: /#[^\n]*/, group: "comments" }),
    Comma: token("Comma", ","),
    Semicolon: token("Semicolon", ";"),
    Arrow: token("Arrow", "=>"),
    Placeholder: token("Placeholder", new RegExp(`(?:${PLACEHOLDERS.join("|")})(?!\\w)`)),
    OpenParen: token("OpenParen", "("),
    CloseParen: token("CloseParen", ")"),
    OpenAngle: token("OpenAngle", "<"),
    CloseAngle: token("CloseAngle", ">"),
    OpenBrace: token("OpenBrace", "{"),
    CloseBrace: token("CloseBrace", "}"),
    Unterminated: quoted("Unterminated", matchUnterminatedString),
    String: quoted("String", matchString),
    SplitWord: token("SplitWord", new RegExp(`[A-Za-z0-9]\\w*(?:${ZERO_WIDTH}+\\w+){1,100}`)),
    Integer: token(
      "Integer",
      new RegExp(`(?:-?[1-9][0-9]{0,${MAX_INTEGER_DIGITS - 1}}|0|-0(?=i))${suffix}(?![\\w.])`),
    ),
    Bool: token("Bool", /(?:true|false)(?![\w:])/),
    UpperSnakeName: token("UpperSnakeName", /[A-Z][A-Z0-9]*_[A-Z0-9_]*(?![\w:])/),
    Name: token("Name", /[A-Za-z][\w:]*/),
    // No rule of the grammar takes these. They exist so that a whole mistake is one token.
    BadNumber: token("BadNumber", /(?:[-+][ \t]*)?\.?[0-9][\w.]*(?:[ \t]+[iu][0-9]+\b)?/),
    BadPlaceholder: token("BadPlaceholder", /\$(?:\{[^{}"\s,;()]*\}?)?\w*/),
    Fence: token("Fence", /(?:```+|~~~+)(?:[a-z][a-z-]*(?![^\r\n]))?/),
    ZeroWidth: token("ZeroWidth", new RegExp(`${ZERO_WIDTH}+`)),
    BadQuotes: token("BadQuotes", /[“”„][^“”„"\r\n]*[“”"]|['‘’`][^'‘’`\r\n]*['’`]/),
    BadComment: token("BadComment", /\/\/[^\r\n]*|\/\*[^]*?(?:\*\/|(?![^]))/),
    // The pattern has no negated class, because one would turn off the lexer's index of first characters.
    Stray: token("Stray", new RegExp(`[=_]|[${CONTROLS}!%&'*+\\-./:?@[\\\\\\]^\`|~\\x7f-\\uffff]+`)),
  };
}

/** The strict lexer leaves these token types out. A text that has one is read again by the lenient lexer. */
const MISTAKES = /^(Unterminated|SplitWord|Bad.*|Fence|ZeroWidth|Stray)$/;

const LEXING = { positionTracking: "onlyOffset", skipValidations: true } as const;

/** The strict lexer stops at the first text that is not a valid token. */
export function createStrictLexer(vocabulary: Vocabulary): Lexer {
  const types = Object.values(vocabulary).filter(({ name }) => !MISTAKES.test(name));
  return new Lexer(types, { ...LEXING, recoveryEnabled: false });
}

/**
 * The lenient lexer is only for text with mistakes. It guesses at missing quotes, and so could misread a
 * valid string of several lines.
 */
export function createLenientLexer(vocabulary: Vocabulary): Lexer {
  return new Lexer(Object.values(vocabulary), LEXING);
}

export function endOf(token: IToken): number {
  return token.startOffset + token.image.length;
}

export function spanOf(token: IToken): Span {
  return { start: token.startOffset, end: endOf(token) };
}
