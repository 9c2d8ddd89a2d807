import type { Diagnostic, Fix, Span } from "../syntax/diagnostic.js";
import { applyEdits } from "../syntax/edits.js";
import { Lines } from "../syntax/lines.js";
import { check, type CheckOptions, type CheckResult } from "./check.js";

/** One repair often uncovers the next mistake, and fixes that touch wait for the next pass. */
const MAX_PASSES = 50;

export interface AppliedFix {
  readonly code: string;
  readonly title: string;
  /** The line in the text as it was when the fix was applied. */
  readonly line: number;
}

/** The diagnostics are those that remain, and point into `text`. */
export interface FixResult extends CheckResult {
  readonly text: string;
  readonly fixed: readonly AppliedFix[];
}

interface Candidate extends Fix, Span {
  readonly code: string;
}

/** Applies the fixes that diagnostics carry, again and again until none is left. */
export function fix(source: string, options: CheckOptions = {}, checkText: typeof check = check): FixResult {
  const fixed: AppliedFix[] = [];
  const seen = new Set([source]);
  let text = source;
  let result = checkText(text, options);
  for (let pass = 0; pass < MAX_PASSES; pass++) {
    const fixes = compatibleFixes(result.diagnostics);
    const edits = fixes.flatMap((chosen) => chosen.edits);
    const next = applyEdits(text, edits);
    if (seen.has(next)) break;
    seen.add(next);
    const lines = new Lines(text);
    for (const { code, title, start } of fixes)
      fixed.push({ code, title, line: lines.positionOf(start).line });
    text = next;
    result = checkText(text, options);
  }
  return { ...result, text, fixed: fixed.sort((a, b) => a.line - b.line) };
}

/** Chooses fixes that neither overlap nor touch, so that their order does not matter. */
function compatibleFixes(diagnostics: readonly Diagnostic[]): Candidate[] {
  const candidates = diagnostics.flatMap(({ code, fix: offered }): Candidate[] => {
    if (!offered?.edits.length) return [];
    const start = offered.edits.reduce((least, { span }) => Math.min(least, span.start), Infinity);
    const end = offered.edits.reduce((most, { span }) => Math.max(most, span.end), 0);
    return [{ ...offered, code, start, end }];
  });
  const chosen: Candidate[] = [];
  for (const candidate of candidates.sort((a, b) => a.start - b.start)) {
    if (candidate.start > (chosen.at(-1)?.end ?? -1)) chosen.push(candidate);
  }
  return chosen;
}
