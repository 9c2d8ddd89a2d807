import { printer } from "prettier/doc";
import { hasErrors, type Diagnostic } from "../syntax/diagnostic.js";
import { lineEndOf } from "../syntax/lines.js";
import { parse } from "../syntax/parse.js";
import type { SyntaxTree, ValueSyntax } from "../syntax/tree.js";
import { manifestDoc } from "./manifestDoc.js";

export interface FormatResult {
  /** The formatted text, or the input itself if it has syntax errors. */
  readonly text: string;
  readonly diagnostics: readonly Diagnostic[];
}

const BARE_LINE_FEED = /(?<!\r)\n/;

/** Lays out a manifest of any dialect. Only white space changes. */
export function format(text: string): FormatResult {
  const { tree, diagnostics } = parse(text);
  if (hasErrors(diagnostics)) return { text, diagnostics };
  const endOfLine = endOfLineFor(text, tree);
  const options = { printWidth: 100, tabWidth: 4, endOfLine };
  const { formatted } = printer.printDocToString(
    manifestDoc(tree, endOfLine === "crlf" ? "\r\n" : "\n"),
    options,
  );
  return { text: text.startsWith("\ufeff") ? `\ufeff${formatted}` : formatted, diagnostics };
}

/**
 * Keeps the first line's ending, unless that would change the meaning. The printer rewrites line feeds in
 * strings too.
 */
function endOfLineFor(text: string, { instructions, comments }: SyntaxTree): "lf" | "crlf" | "cr" {
  const lineEnd = lineEndOf(text);
  // Only a line feed ends a comment in `radix-transactions/manifest/lexer.rs`.
  if (lineEnd !== "\r\n") return lineEnd === "\r" && comments.length === 0 ? "cr" : "lf";
  const holdsLineFeed = (value: ValueSyntax): boolean =>
    value.kind === "string"
      ? BARE_LINE_FEED.test(text.slice(value.span.start, value.span.end))
      : childrenOf(value).some(holdsLineFeed);
  return instructions.some(({ operands }) => operands.some(holdsLineFeed)) ? "lf" : "crlf";
}

function childrenOf(value: ValueSyntax): readonly ValueSyntax[] {
  if (value.kind === "pair") return [value.key, value.value];
  if (value.kind === "group") return value.values.items;
  return value.kind === "constructor" ? [...(value.types?.items ?? []), ...(value.values?.items ?? [])] : [];
}
