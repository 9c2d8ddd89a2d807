import { diffArrays } from "diff";
import type { Rendering } from "../../manifest/migrate/rope.js";

const CONTEXT = 3;
/**
 * Comparing takes quadratic time in the changed lines, so a long text is compared in chunks of about this
 * many.
 */
const CHUNK_LINES = 64;
/** A chunk that differs by more is shown as replaced. */
const MOST_EDITS = 8 * CHUNK_LINES;

interface Row {
  readonly sign: " " | "-" | "+";
  /** It includes the line end, if there is one. */
  readonly line: string;
}

/** Returns the diff from a source to what a migration made of it. */
export function unifiedDiff(name: string, source: string, migrated: Rendering): string {
  const rows = [...chunks(source, migrated)].flatMap(([before, after]) => compare(before, after));
  return `--- ${name}\n+++ ${name}\n${hunks(rows).join("")}`;
}

function linesOf(text: string): string[] {
  return text.match(/[^\n]*\n|[^\n]+/g) ?? [];
}

/** Cuts both texts at corresponding lines, preferably at one that has not changed. */
function* chunks(source: string, { text, sourceSpan }: Rendering): Generator<[string[], string[]]> {
  const old = linesOf(source).reverse();
  let [before, after]: [string[], string[]] = [[], []];
  let [sourceOffset, offset] = [0, 0];
  for (const line of linesOf(text)) {
    const origin = sourceSpan({ start: offset, end: offset + 1 }).start;
    for (let next = old.at(-1); next && sourceOffset + next.length <= origin; next = old.at(-1)) {
      before.push(next);
      sourceOffset += next.length;
      old.pop();
    }
    if (after.length >= (old.at(-1) === line ? CHUNK_LINES : 2 * CHUNK_LINES)) {
      yield [before, after];
      [before, after] = [[], []];
    }
    after.push(line);
    offset += line.length;
  }
  yield [before.concat(old.reverse()), after];
}

function compare(before: string[], after: string[]): Row[] {
  const as = (sign: Row["sign"], lines: readonly string[]): Row[] => lines.map((line) => ({ sign, line }));
  const changes = diffArrays(before, after, { maxEditLength: MOST_EDITS });
  if (!changes) return [...as("-", before), ...as("+", after)];
  return changes.flatMap(({ added, removed, value }) => as(added ? "+" : removed ? "-" : " ", value));
}

function hunks(rows: readonly Row[]): string[] {
  const ranges: { readonly start: number; end: number }[] = [];
  for (const [index, { sign }] of rows.entries()) {
    if (sign === " ") continue;
    const [last, start, end] = [ranges.at(-1), Math.max(0, index - CONTEXT), index + CONTEXT + 1];
    if (last && start <= last.end) last.end = end;
    else ranges.push({ start, end });
  }
  let [added, removed] = [0, 0];
  return ranges.map(({ start, end }) => {
    const own = rows.slice(start, end);
    const count = (wanted: Row["sign"]): number => own.filter(({ sign }) => sign === wanted).length;
    const [before, after] = [own.length - count("+"), own.length - count("-")];
    const heading = `@@ -${extent(start - added, before)} +${extent(start - removed, after)} @@\n`;
    added += count("+");
    removed += count("-");
    return heading + own.map(rowText).join("");
  });
}

/** In a unified diff, an empty range is numbered by the line before it. */
function extent(skipped: number, length: number): string {
  return `${length === 0 ? skipped : skipped + 1},${length}`;
}

function rowText({ sign, line }: Row): string {
  return sign + line + (line.endsWith("\n") ? "" : "\n\\ No newline at end of file\n");
}
