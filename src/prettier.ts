import type { Doc, Parser, Printer, SupportLanguage } from "prettier";
import { builders } from "prettier/doc";
import { HOST_PARSERS } from "./manifest/embedded/prettierParsers.js";
import { format } from "./manifest/format/format.js";
import type { Diagnostic } from "./manifest/syntax/diagnostic.js";
import { Lines } from "./manifest/syntax/lines.js";
import { placeOf } from "./manifest/syntax/locate.js";

/** Prettier is handed finished lines, so that its width and indent have nothing to act on. */
interface Formatted {
  readonly lines: readonly string[];
  readonly sourceLength: number;
}

/** Tells Prettier which files and Markdown blocks are manifests. */
export const languages: SupportLanguage[] = [
  {
    name: "Radix Transaction Manifest",
    parsers: ["rtm"],
    extensions: [".rtm"],
    aliases: ["rtm"],
    vscodeLanguageIds: ["rtm"],
  },
];

/** For Prettier: formats a manifest, or throws its first syntax error. */
export const parsers: Record<string, Parser<Formatted>> = {
  ...HOST_PARSERS,
  rtm: { astFormat: "rtm", parse, locStart: () => 0, locEnd: ({ sourceLength }) => sourceLength },
};

/** For Prettier: prints what the parser formatted. */
export const printers: Record<string, Printer<Formatted>> = {
  rtm: { print: ({ node }) => node.lines.flatMap(withLineEnd), getVisitorKeys: () => [] },
};

function parse(source: string): Formatted {
  const { text, diagnostics } = format(source);
  const error = lostByte(source) ?? diagnostics.find(({ severity }) => severity === "error");
  if (!error) return { lines: text.split("\n").slice(0, -1), sourceLength: source.length };
  const { line, column, endLine, endColumn } = placeOf(error.span, new Lines(source));
  const loc = { start: { line, column }, end: { line: endLine, column: endColumn } };
  throw Object.assign(new SyntaxError(`${error.message} (${line}:${column})`), { loc });
}

/** Prettier reads every file as UTF-8, and would write U+FFFD over each byte that is not. */
function lostByte(source: string): Pick<Diagnostic, "message" | "span"> | undefined {
  const start = source.indexOf("\ufffd");
  const message = "The file is not UTF-8, or it holds U+FFFD. Use `rtm fmt`, which keeps its encoding.";
  return start === -1 ? undefined : { message, span: { start, end: start + 1 } };
}

/** A hard line trims the spaces before it, which in a string are part of the value. */
function withLineEnd(line: string): Doc[] {
  return [line, /[ \t]$/.test(line) ? builders.literalline : builders.hardline];
}
