import type { IToken, Lexer } from "chevrotain";
import {
  carriageReturnEnds,
  commentSpan,
  hasSuspectCharacters,
  oddSpaces,
  suspectCharacters,
} from "./characters.js";
import { syntaxDiagnostic } from "./codes.js";
import type { Diagnostic, TextEdit } from "./diagnostic.js";
import { applyEdits } from "./edits.js";
import { ManifestParser } from "./grammar.js";
import { lineEndOf } from "./lines.js";
import { Recovery } from "./recovery.js";
import { Scanner, type Tokens } from "./scan.js";
import { createLexer, defineVocabulary, endOf, spanOf, type Vocabulary } from "./tokens.js";
import type { ParseResult, ValueSyntax } from "./tree.js";

export interface ParsedValues {
  readonly values: readonly ValueSyntax[];
  readonly diagnostics: readonly Diagnostic[];
}

interface Reader {
  readonly vocabulary: Vocabulary;
  readonly scanner: Scanner;
  readonly parser: ManifestParser;
}

interface Reading<Result> {
  readonly lexed: Tokens;
  readonly result: Result;
  readonly diagnostics: Diagnostic[];
}

let sharedReader: Reader | undefined;
let sharedLexer: Lexer | undefined;

/** Reads a manifest of any dialect. It always gives a tree, and reports each mistake once. */
export function parse(text: string): ParseResult {
  const { lexed, result, diagnostics } = read(text, "manifest", (parser) => parser.manifest());
  const { tokens, groups } = lexed;
  const { comments = [], spaces = [] } = groups;
  const spans = comments.map((comment) => commentSpan(comment, diagnostics));
  const endsInCr = lineEndOf(text) === "\r";
  if (spaces.length === 0 && !endsInCr && !hasSuspectCharacters(text))
    return { tree: { text, instructions: result, comments: spans }, diagnostics: inSourceOrder(diagnostics) };
  const plainSpaces = spaces.map((token) => ({ span: spanOf(token), text: " ".repeat(token.image.length) }));
  const lineFeeds = endsInCr ? lineFeedsBetween(tokens, text) : [];
  const all = diagnostics.concat(
    oddSpaces(spaces, plainSpaces),
    lineFeeds.length > 0 ? carriageReturnEnds(text, spans, lineFeeds) : [],
    suspectCharacters(tokens.filter(({ tokenType }) => tokenType.name === "String").concat(comments)),
  );
  const tree = {
    text: applyEdits(text, [...plainSpaces, ...lineFeeds]),
    instructions: result,
    comments: spans,
  };
  return { tree, diagnostics: inSourceOrder(all) };
}

/** A carriage return inside a string is part of its value. */
function lineFeedsBetween(tokens: readonly IToken[], text: string): TextEdit[] {
  const inTokens = new Set<number>();
  for (const { tokenType, image, startOffset } of tokens) {
    if (tokenType.name === "String")
      for (const { index } of image.matchAll(/\r/g)) inTokens.add(startOffset + index);
  }
  return [...text.matchAll(/\r/g)]
    .filter(({ index }) => !inTokens.has(index))
    .map(({ index }) => ({ span: { start: index, end: index + 1 }, text: "\n" }));
}

/** Reads the text of a variable: any number of values or pairs, separated by commas or white space. */
export function parseValues(text: string): ParsedValues {
  const { lexed, result, diagnostics } = read(text, "binding", (parser) => parser.binding());
  for (const comment of lexed.groups.comments ?? []) {
    // Otherwise `#1#` would be no value at all, and nobody would be told.
    const message = "`#` starts a comment, which a variable cannot hold outside a string.";
    diagnostics.push(syntaxDiagnostic(spanOf(comment), { code: "unexpected-character", message }));
  }
  return { values: result, diagnostics: inSourceOrder(diagnostics) };
}

function read<Result>(
  text: string,
  rule: "manifest" | "binding",
  run: (parser: ManifestParser) => Result,
): Reading<Result> {
  const { vocabulary, scanner, parser } = (sharedReader ??= createReader());
  const strict = lex(text, (plain) => scanner.scan(plain));
  if (strict) {
    parser.load(strict.tokens);
    const result = run(parser);
    if (parser.errors.length === 0) return { lexed: strict, result, diagnostics: parser.diagnostics };
  }
  const lexer = (sharedLexer ??= createLexer(vocabulary));
  const careful = lex(text, (plain) => lexer.tokenize(plain));
  const recovery = new Recovery(vocabulary, careful.tokens, text);
  recovery[rule]();
  parser.load(recovery.output, recovery.damaged);
  const result = run(parser);
  const unmended = careful.errors[0] ?? parser.errors[0];
  if (unmended) throw new Error(`Recovery left a syntax error: ${unmended.message}`);
  return { lexed: careful, result, diagnostics: [...recovery.diagnostics, ...parser.diagnostics] };
}

function lex<Lexed extends Tokens | undefined>(text: string, tokenize: (plain: string) => Lexed): Lexed {
  const unmarked = text.startsWith("\ufeff") ? ` ${text.slice(1)}` : text;
  if (lineEndOf(text) !== "\r") return tokenize(unmarked);
  const lexed = tokenize(unmarked.replaceAll("\r", "\n"));
  for (const token of lexed?.tokens ?? []) token.image = text.slice(token.startOffset, endOf(token));
  return lexed;
}

function createReader(): Reader {
  const vocabulary = defineVocabulary();
  return { vocabulary, scanner: new Scanner(vocabulary), parser: new ManifestParser(vocabulary) };
}

function inSourceOrder(diagnostics: Diagnostic[]): Diagnostic[] {
  return diagnostics.length < 2 ? diagnostics : diagnostics.sort((a, b) => a.span.start - b.span.start);
}
