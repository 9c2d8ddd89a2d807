import type { Span } from "../syntax/diagnostic.js";
import { type Analysis, linesOf, parsedOf, statementsOf } from "./analysis.js";
import { allItems } from "./looseParser.js";

export interface Fold extends Span {
  readonly isComment: boolean;
}

/** Instructions, brackets and runs of comments that take several lines. No two start on one line. */
export function folds(analysis: Analysis): Fold[] {
  const lineOf = (offset: number): number => linesOf(analysis).positionOf(offset).line;
  const code = statementsOf(analysis).flatMap(({ span, operands }) => [
    span,
    ...Array.from(allItems(operands)).flatMap(({ values }) => values?.span ?? []),
  ]);
  const byLine = new Map<number, Fold>();
  for (const fold of [...code.map((span) => ({ ...span, isComment: false })), ...commentRuns(analysis)]) {
    const line = lineOf(fold.start);
    if (line < lineOf(fold.end) && !byLine.has(line)) byLine.set(line, fold);
  }
  return [...byLine.values()].sort((a, b) => a.start - b.start);
}

function commentRuns(analysis: Analysis): Fold[] {
  const { comments, text } = parsedOf(analysis).tree;
  const runs: Fold[] = [];
  for (const { start, end } of comments) {
    const last = runs.at(-1);
    const follows = last && /^\r?\n[ \t]*$/.test(text.slice(last.end, start));
    if (follows) runs.pop();
    runs.push({ start: follows ? last.start : start, end, isComment: true });
  }
  return runs;
}
