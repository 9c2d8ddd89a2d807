import type { Diagnostic, Span } from "./diagnostic.js";

/** The syntax that all dialects share: `NAME value* ;`. It knows no instruction or type by name. */
export interface SyntaxTree {
  /**
   * The source, with its offsets unchanged. Special spaces have become plain ones, and in a file whose lines
   * end in CR, each CR between tokens has become LF.
   */
  readonly text: string;
  readonly instructions: readonly InstructionSyntax[];
  /** These are in source order. Each runs from the `#` to the end of its line, without the line break. */
  readonly comments: readonly Span[];
}

export interface ParseResult {
  readonly tree: SyntaxTree;
  readonly diagnostics: readonly Diagnostic[];
}

export interface InstructionSyntax {
  readonly name: Token;
  readonly operands: readonly ValueSyntax[];
  /** It runs from the name to the `;`. */
  readonly span: Span;
  /** A syntax error in it was reported and operands may be missing, so later stages say no more about it. */
  readonly damaged: boolean;
  /**
   * The variable's name, if `name` is a placeholder. With no operands it stands for any number of instructions,
   * and needs no `;`. Nothing can be known of it, so it is also `damaged`, though no error was reported.
   */
  readonly placeholder?: string;
}

export interface Token {
  readonly text: string;
  readonly span: Span;
}

export type ValueSyntax =
  | BoolSyntax
  | IntegerSyntax
  | StringSyntax
  | PlaceholderSyntax
  | ConstructorSyntax
  | GroupSyntax
  | PairSyntax;

export interface BoolSyntax {
  readonly kind: "bool";
  readonly value: boolean;
  readonly span: Span;
}

/** An integer such as `5u8`. Its range is not checked here. */
export interface IntegerSyntax {
  readonly kind: "integer";
  readonly value: bigint;
  /** The type, from `i8` to `u128`. */
  readonly suffix: string;
  readonly span: Span;
}

export interface StringSyntax {
  readonly kind: "string";
  /** Escapes are resolved, and placeholders are left as written. */
  readonly value: string;
  readonly placeholders: readonly StringPlaceholder[];
  readonly span: Span;
}

/** A `${name}` inside a string. */
export interface StringPlaceholder {
  readonly name: string;
  /** Where it stands in the source. */
  readonly span: Span;
  /** Where it stands in the string's `value`. */
  readonly range: Span;
}

/**
 * `${name}` stands for any number of values, and `${name}u64` for one integer. A placeholder may also be
 * written `$name`, `<name>` or `{name}`.
 */
export interface PlaceholderSyntax {
  readonly kind: "placeholder";
  readonly name: string;
  readonly suffix?: string;
  readonly span: Span;
}

/** `Name<types>(values)`, where both lists are optional: `None`, `Decimal("1")`, `Enum<1u8>()`. */
export interface ConstructorSyntax {
  readonly kind: "constructor";
  readonly name: Token;
  /** Names are constructors without lists, as in `Enum<Option::Some>`. */
  readonly types?: ListSyntax;
  readonly values?: ListSyntax;
  readonly span: Span;
}

/** Bare brackets of the old dialects: `()`, `(a, b)` and `{a, b}`. */
export interface GroupSyntax {
  readonly kind: "group";
  readonly bracket: "(" | "{";
  readonly values: ListSyntax;
  readonly span: Span;
}

/** A `key => value` pair, which occurs only as an item of a list. */
export interface PairSyntax {
  readonly kind: "pair";
  readonly key: ValueSyntax;
  readonly value: ValueSyntax;
  readonly span: Span;
}

export interface ListSyntax {
  readonly items: readonly ValueSyntax[];
  /** It includes the brackets. */
  readonly span: Span;
}
