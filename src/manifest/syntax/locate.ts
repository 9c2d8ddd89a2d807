import { clipWords } from "../../values/text.js";
import { type Diagnostic, hintFor, type Severity, type Span } from "./diagnostic.js";
import { Lines } from "./lines.js";

/** A range of a manifest. Lines and columns start at 1, columns count UTF-16 units, and the end is exclusive. */
export interface Place {
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
}

/** An error or a warning about a manifest, with its place in the text. */
export interface LocatedDiagnostic extends Place {
  /** A stable name in kebab case, such as `bucket-already-used`. */
  readonly code: string;
  readonly severity: Severity;
  readonly message: string;
  readonly hint?: string;
  /** Other places that explain it, such as the call that consumed a bucket. */
  readonly labels?: readonly ({ readonly message: string } & Place)[];
  /** A repair that is certain. Each edit replaces its place with its text, and none overlaps another. */
  readonly fix?: { readonly title: string; readonly edits: readonly ({ readonly text: string } & Place)[] };
}

export function placeOf({ start, end }: Span, lines: Lines): Place {
  const { line: endLine, column: endColumn } = lines.positionOf(end);
  const { line, column } = lines.positionOf(start);
  return { line, column, endLine, endColumn };
}

export function spanAt({ line, column, endLine, endColumn }: Place, lines: Lines): Span {
  return { start: lines.spanOf(line).start + column - 1, end: lines.spanOf(endLine).start + endColumn - 1 };
}

/** Turns diagnostics into plain data, with lines and columns instead of offsets. */
export function locate(diagnostics: readonly Diagnostic[], text: string): LocatedDiagnostic[] {
  if (diagnostics.length === 0) return [];
  const lines = new Lines(text);
  return diagnostics.map(({ code, severity, message, span, fix, hint = hintFor({ fix }), labels }) => ({
    code,
    severity,
    message: clipWords(message),
    ...placeOf(span, lines),
    ...(hint && { hint: clipWords(hint) }),
    ...(labels && {
      labels: labels.map((label) => ({ message: clipWords(label.message), ...placeOf(label.span, lines) })),
    }),
    ...(fix && {
      fix: {
        title: clipWords(fix.title),
        edits: fix.edits.map((edit) => ({ text: edit.text, ...placeOf(edit.span, lines) })),
      },
    }),
  }));
}
