import type { ILexingResult, IToken, Lexer } from "chevrotain";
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
import {
  createLenientLexer,
  createStrictLexer,
  defineVocabulary,
  endOf,
  spanOf,
  type Vocabulary,
} from "./tokens.js";
import type { ParseResult, ValueSyntax } from "./tree.js";

export interface ParsedValues {
  readonly values: readonly ValueSyntax[];
  readonly diagnostics: readonly Diagnostic[];
}

interface Reader {
  readonly vocabulary: Vocabulary;
  readonly lexer: Lexer;
  readonly parser: ManifestParser;
}

interface Reading<Result> {
  readonly lexed: ILexingResult;
  readonly result: Result;
  readonly diagnostics: Diagnostic[];
}

let sharedReader: Reader | undefined;
let lenientLexer: Lexer | undefined;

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

/** Replaces each CR with LF, except inside a string, where it is part of the value. */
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
    // Without this error, `#1#` would silently be read as a comment and give no value.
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
  const { vocabulary, lexer, parser } = (sharedReader ??= createReader());
  const strict = lex(text, lexer);
  if (strict.errors.length === 0) {
    parser.load(strict.tokens);
    const result = run(parser);
    if (parser.errors.length === 0) return { lexed: strict, result, diagnostics: parser.diagnostics };
  }
  const careful = lex(text, (lenientLexer ??= createLenientLexer(vocabulary)));
  const recovery = new Recovery(vocabulary, careful.tokens, text);
  recovery[rule]();
  parser.load(recovery.output, recovery.damaged);
  const result = run(parser);
  const unmended = careful.errors[0] ?? parser.errors[0];
  if (unmended) throw new Error(`Recovery left a syntax error: ${unmended.message}`);
  return { lexed: careful, result, diagnostics: [...recovery.diagnostics, ...parser.diagnostics] };
}

function lex(text: string, lexer: Lexer): ILexingResult {
  const unmarked = text.startsWith("\ufeff") ? ` ${text.slice(1)}` : text;
  if (lineEndOf(text) !== "\r") return lexer.tokenize(unmarked);
  const lexed = lexer.tokenize(unmarked.replaceAll("\r", "\n"));
  for (const token of lexed.tokens) token.image = text.slice(token.startOffset, endOf(token));
  return lexed;
}

function createReader(): Reader {
  const vocabulary = defineVocabulary();
  return { vocabulary, lexer: createStrictLexer(vocabulary), parser: new ManifestParser(vocabulary) };
}

function inSourceOrder(diagnostics: Diagnostic[]): Diagnostic[] {
  return diagnostics.length < 2 ? diagnostics : diagnostics.sort((a, b) => a.span.start - b.span.start);
}
