import type { Span } from "../syntax/diagnostic.js";
import { countStarted } from "../syntax/search.js";

/** New text that stands for a range of the source. */
interface Replacement {
  readonly text: string;
  readonly origin: Span;
}

/** New text, or a span of the source that is kept verbatim. New text breaks lines with `\n`, whatever the file uses. */
type Piece = string | Span | Replacement;

/**
 * The result of a rewrite, as pieces that remember their place in the source. `[syntax.span]` changes
 * nothing.
 */
export type Rope = readonly Piece[];

export interface RopeEdit {
  readonly span: Span;
  readonly rope: Rope | string;
}

export interface Rendering {
  readonly text: string;
  /** Where a span of `text` came from. New text comes from what it replaced. */
  readonly sourceSpan: (span: Span) => Span;
}

interface Segment {
  /** Its span in the new text. */
  readonly span: Span;
  readonly origin: Span;
  readonly kept: boolean;
}

/** A template tag: rope`Tuple(${first}, ${second})`. */
export function rope(texts: TemplateStringsArray, ...parts: readonly (Rope | string)[]): Rope {
  return texts.flatMap((text, index) => [text, ...toRope(parts[index] ?? [])]);
}

export function toRope(part: Rope | string): Rope {
  return typeof part === "string" ? [part] : part;
}

export function join(parts: readonly (Rope | string)[], separator: string): Rope {
  return parts.flatMap((part, index) => (index === 0 ? toRope(part) : [separator, ...toRope(part)]));
}

/** Keeps a span except for the edits, which lie inside it and do not overlap. */
export function edit(span: Span, edits: readonly RopeEdit[]): Rope {
  let start = span.start;
  const edited = edits
    .toSorted((a, b) => a.span.start - b.span.start || a.span.end - b.span.end)
    .flatMap((change) => {
      if (change.span.start < start) throw new Error(`Edits overlap at offset ${change.span.start}.`);
      const before = { start, end: change.span.start };
      start = change.span.end;
      return [before, ...standingFor(change.span, change.rope)];
    });
  return [...edited, { start, end: span.end }];
}

/** Makes edits in whichever kept spans hold them. */
export function patch(pieces: Rope, edits: readonly RopeEdit[]): Rope {
  if (edits.length === 0) return pieces;
  const sorted = edits.toSorted((a, b) => a.span.start - b.span.start);
  return pieces.flatMap((piece) => {
    if (typeof piece === "string" || "origin" in piece) return [piece];
    const inside = sorted
      .slice(countStarted(sorted, piece.start - 1), countStarted(sorted, piece.end))
      .filter(({ span }) => span.end <= piece.end);
    return edit(piece, inside);
  });
}

/** Says where new text comes from, unless that is already known. */
export function standingFor(origin: Span, part: Rope | string): Rope {
  return toRope(part).map((piece) => (typeof piece === "string" ? { text: piece, origin } : piece));
}

/** The ranges of the source that a rope keeps. */
export function keptSpans(pieces: Rope): Span[] {
  return pieces.filter((piece) => typeof piece !== "string" && "start" in piece);
}

/** The first place in the source that a rope keeps or stands for. */
export function originOf(pieces: Rope): Span | undefined {
  const piece = pieces.find((candidate) => typeof candidate !== "string");
  return piece && ("origin" in piece ? piece.origin : piece);
}

export function textOf(source: string, pieces: Rope): string {
  return pieces.map((piece) => pieceText(source, piece, "\n")).join("");
}

export function render(source: string, pieces: Rope): Rendering {
  const lineEnd = /\r?\n/.exec(source)?.[0] ?? "\n";
  const segments: Segment[] = [];
  let text = "";
  for (const piece of pieces) {
    const added = pieceText(source, piece, lineEnd);
    if (added === "") continue;
    const origin = originOf([piece]) ?? { start: 0, end: source.length };
    segments.push({
      span: { start: text.length, end: text.length + added.length },
      origin,
      kept: origin === piece,
    });
    text += added;
  }
  return { text, sourceSpan: (span) => traceBack(segments, span) };
}

function pieceText(source: string, piece: Piece, lineEnd: string): string {
  if (typeof piece !== "string" && "start" in piece) return source.slice(piece.start, piece.end);
  return (typeof piece === "string" ? piece : piece.text).replaceAll(/\r?\n/g, lineEnd);
}

/** Operands may have been reordered, so the answer covers the origin of every segment in the span. */
function traceBack(segments: readonly Segment[], span: Span): Span {
  let [start, end] = [Infinity, 0];
  const first = Math.max(0, countStarted(segments, span.start) - 1);
  const after = countStarted(segments, Math.max(span.start, span.end - 1));
  for (const { span: place, origin, kept } of segments.slice(first, after)) {
    const traced = (offset: number): number =>
      Math.min(origin.end, origin.start + Math.max(0, offset - place.start));
    start = Math.min(start, kept ? traced(span.start) : origin.start);
    end = Math.max(end, kept ? traced(span.end) : origin.end);
  }
  return { start: Math.min(start, end), end };
}
