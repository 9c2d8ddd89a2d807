import stringWidth from "string-width";
import { clipWords, printable } from "../../values/text.js";
import { type Diagnostic, hintFor, type Label, type Span } from "./diagnostic.js";
import type { Lines } from "./lines.js";
import { type LocatedDiagnostic, spanAt } from "./locate.js";

type Paint = (text: string) => string;

/** The part of picocolors that is used here. */
export type Colours = Readonly<Record<"bold" | "dim" | "red" | "yellow" | "cyan", Paint>>;

export interface NamedSource {
  readonly path: string;
  readonly lines: Lines;
}

/** The part of a span that lies on one line. */
interface Mark extends Label {
  readonly line: number;
  readonly symbol: string;
  readonly paint: Paint;
}

export const NO_COLOURS: Colours = { bold: String, dim: String, red: String, yellow: String, cyan: String };
const MAX_LINE_LENGTH = 120;
const CONTEXT_BEFORE_MARK = 30;
const MAX_SPAN_LINES = 8;

/** Renders a title, the place, the source with its span marked, and a hint. There is no final line break. */
export function renderDiagnostic(
  diagnostic: Diagnostic,
  source: NamedSource,
  colours: Colours = NO_COLOURS,
): string {
  const { severity, code, message, span, labels = [] } = diagnostic;
  const { lines } = source;
  const paint = severity === "error" ? colours.red : colours.yellow;
  const marks = [
    ...marksOf({ span, message: "" }, lines, "^", paint),
    ...labels.flatMap((label) => marksOf(label, lines, "-", colours.cyan)),
  ].sort((a, b) => a.span.start - b.span.start);
  const margin = " ".repeat(String(marks.at(-1)?.line).length);
  const hint = hintFor(diagnostic);
  return [
    `${colours.bold(paint(`${severity}[${printable(code)}]`))}: ${colours.bold(printable(clipWords(message)))}`,
    ...heading(span, source, margin, colours.dim),
    ...excerpt(marks, lines, margin, colours.dim),
    ...(hint ? [`${colours.dim(`${margin} =`)} ${colours.bold("hint")}: ${printable(clipWords(hint))}`] : []),
  ].join("\n");
}

export function renderLocated(diagnostic: LocatedDiagnostic, source: NamedSource, colours: Colours): string {
  const { code, severity, message, hint } = diagnostic;
  const labels = diagnostic.labels?.map((label) => ({ ...label, span: spanAt(label, source.lines) }));
  const span = spanAt(diagnostic, source.lines);
  return renderDiagnostic({ code, severity, message, hint, span, labels }, source, colours);
}

/** Renders the place and lines of an instruction. It is underlined only if it shares a line with another. */
export function renderInstruction(span: Span, source: NamedSource, colours: Colours): string[] {
  const { lines } = source;
  const marks = marksOf({ span, message: "" }, lines, "^", colours.red);
  const margin = " ".repeat(String(marks.at(-1)?.line).length);
  const isAlone = marks.every(({ line, span: part }) => {
    const { start, end } = lines.spanOf(line);
    return /^\s*(?:#|$)/.test(lines.text.slice(start, part.start) + lines.text.slice(part.end, end));
  });
  return [
    ...heading(span, source, margin, colours.dim),
    ...excerpt(marks, lines, margin, colours.dim, !isAlone),
  ];
}

function heading(span: Span, { path, lines }: NamedSource, margin: string, dim: Paint): string[] {
  const { line, column } = lines.positionOf(span.start);
  return [`${margin}${dim("-->")} ${printable(path)}:${line}:${column}`, dim(`${margin} |`)];
}

/** A long span is shown by its first lines and its last. The message goes with the last. */
function marksOf({ span, message }: Label, lines: Lines, symbol: string, paint: Paint): Mark[] {
  const first = lines.positionOf(span.start).line;
  const last = lines.positionOf(Math.max(span.start, span.end - 1)).line;
  const leading = Array.from(
    { length: Math.min(last - first, MAX_SPAN_LINES - 1) },
    (_, index) => first + index,
  );
  return [...leading, last].flatMap((line) => {
    const whole = lines.spanOf(line);
    const end = Math.min(span.end, whole.end);
    const start = line === first ? span.start : end - lines.text.slice(whole.start, end).trimStart().length;
    if (start >= end && line !== first && line !== last) return [];
    return [{ line, span: { start, end }, message: line === last ? message : "", symbol, paint }];
  });
}

function excerpt(
  marks: readonly Mark[],
  lines: Lines,
  margin: string,
  dim: Paint,
  underlines: boolean = true,
): string[] {
  const rows: string[] = [];
  const sourceRow = (line: number, view: View): string =>
    `${dim(`${String(line).padStart(margin.length)} |`)} ${view.text}`.trimEnd();
  let previous: { line: number; view: View } | undefined;
  for (const { line, span, message, symbol, paint } of marks) {
    const skipped = previous ? line - previous.line - 1 : 0;
    if (skipped === 1) rows.push(sourceRow(line - 1, viewOf(lines, line - 1, 0)));
    else if (skipped > 1) rows.push(dim(`${margin} :`));
    if (previous?.line !== line || span.start > previous.view.span.end) {
      previous = { line, view: viewOf(lines, line, span.start) };
      rows.push(sourceRow(line, previous.view));
    }
    if (!underlines) continue;
    const { view } = previous;
    const indent = view.indent + widthOf(lines.text.slice(view.span.start, span.start));
    const width = widthOf(lines.text.slice(span.start, Math.min(span.end, view.span.end)));
    const underline = `${symbol.repeat(Math.max(1, width))} ${printable(clipWords(message))}`.trimEnd();
    rows.push(`${dim(`${margin} |`)} ${" ".repeat(indent)}${paint(underline)}`);
  }
  return rows;
}

/** The part of a line that is shown. */
interface View {
  readonly span: Span;
  readonly text: string;
  /** The width of the ellipsis in front. */
  readonly indent: number;
}

function viewOf(lines: Lines, line: number, focus: number): View {
  const whole = lines.spanOf(line);
  const wholeCharacter = (at: number): number =>
    (lines.text.codePointAt(at - 1) ?? 0) > 0xffff ? at - 1 : at;
  const start = wholeCharacter(
    Math.max(whole.start, Math.min(focus - CONTEXT_BEFORE_MARK, whole.end - MAX_LINE_LENGTH)),
  );
  const end = wholeCharacter(Math.min(whole.end, start + MAX_LINE_LENGTH + 1));
  const before = start > whole.start ? "…" : "";
  const text = `${before}${visible(lines.text.slice(start, end))}${end < whole.end ? "…" : ""}`;
  return { span: { start, end }, text, indent: before.length };
}

function visible(text: string): string {
  return printable(text.replaceAll("\t", "    "));
}

function widthOf(text: string): number {
  return stringWidth(visible(text));
}
