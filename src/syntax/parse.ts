import type { IToken, Lexer } from "chevrotain";
import type { Diagnostic, Span } from "./diagnostic.js";
import { ManifestParser } from "./grammar.js";
import { Recovery } from "./recovery.js";
import { createLexer, defineVocabulary, spanOf, type LexerMode, type Vocabulary } from "./tokens.js";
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
  readonly result: Result;
  readonly comments: readonly IToken[];
  readonly diagnostics: Diagnostic[];
}

let sharedReader: Reader | undefined;

/** Reads a manifest of any dialect. It always gives a tree, and reports each mistake once. */
export function parse(text: string): ParseResult {
  const { result, comments, diagnostics } = read(text, "manifest", (parser) => parser.manifest());
  const spans = comments.map((comment) => commentSpan(comment, diagnostics));
  return { tree: { text, instructions: result, comments: spans }, diagnostics: inSourceOrder(diagnostics) };
}

/** Reads the text of a variable: any number of values or pairs, separated by commas or white space. */
export function parseValues(text: string): ParsedValues {
  const { result, comments, diagnostics } = read(text, "binding", (parser) => parser.binding());
  for (const comment of comments) {
    // Otherwise `#1#` would be no value at all, and nobody would be told.
    const message = "`#` starts a comment, which a variable cannot hold outside a string.";
    diagnostics.push({ code: "unexpected-character", severity: "error", message, span: spanOf(comment) });
  }
  return { values: result, diagnostics: inSourceOrder(diagnostics) };
}

function read<Result>(
  text: string,
  rule: "manifest" | "binding",
  run: (parser: ManifestParser) => Result,
): Reading<Result> {
  const { vocabulary, lexer, parser } = (sharedReader ??= createReader());
  const source = text.startsWith("\ufeff") ? ` ${text.slice(1)}` : text;
  const strict = lexer.tokenize(source, "strict" satisfies LexerMode);
  if (strict.errors.length === 0) {
    parser.load(strict.tokens);
    const result = run(parser);
    if (parser.errors.length === 0)
      return { result, comments: strict.groups.comments ?? [], diagnostics: parser.diagnostics };
  }
  const careful = lexer.tokenize(source, "careful" satisfies LexerMode);
  const recovery = new Recovery(vocabulary, careful.tokens);
  recovery[rule]();
  parser.load(recovery.output, recovery.damaged);
  const result = run(parser);
  const unmended = careful.errors[0] ?? parser.errors[0];
  if (unmended) throw new Error(`Recovery left a syntax error: ${unmended.message}`);
  return {
    result,
    comments: careful.groups.comments ?? [],
    diagnostics: [...recovery.diagnostics, ...parser.diagnostics],
  };
}

function createReader(): Reader {
  const vocabulary = defineVocabulary();
  return { vocabulary, lexer: createLexer(vocabulary), parser: new ManifestParser(vocabulary) };
}

/** As in the reference compiler, only a line feed ends a comment, whatever an editor shows. */
function commentSpan({ image, startOffset: start }: IToken, diagnostics: Diagnostic[]): Span {
  let length = image.length;
  while (image[length - 1] === "\r") length--;
  const hidden = image.indexOf("\r");
  if (hidden !== -1 && hidden < length) {
    diagnostics.push({
      code: "carriage-return-in-comment",
      severity: "warning",
      message: "A lone carriage return does not end a comment, so what follows it is ignored too.",
      span: { start, end: start + hidden },
      hint: "Save the file with LF or CRLF line ends.",
    });
  }
  return { start, end: start + length };
}

function inSourceOrder(diagnostics: Diagnostic[]): Diagnostic[] {
  return diagnostics.length < 2 ? diagnostics : diagnostics.sort((a, b) => a.span.start - b.span.start);
}
