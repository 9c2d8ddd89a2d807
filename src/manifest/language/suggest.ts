import type { Fix, Span } from "../syntax/diagnostic.js";

/** A longer word is not taken for a typo, and comparing it would be slow. */
const LONGEST_WORD = 80;

type Show = (candidate: string) => string;

const asItIs: Show = (candidate) => candidate;

/** The candidates that are close to a word, the closest first. */
function closeTo(word: string, candidates: Iterable<string>): { candidate: string; edits: number }[] {
  if (word.length > LONGEST_WORD) return [];
  const limit = Math.min(3, Math.max(1, Math.floor(word.length / 3)));
  return [...candidates]
    .filter((candidate) => Math.abs(candidate.length - word.length) <= limit)
    .map((candidate) => ({ candidate, edits: distance(word.toLowerCase(), candidate.toLowerCase()) }))
    .filter(({ edits }) => edits <= limit)
    .sort((a, b) => a.edits - b.edits);
}

/** Returns the hint for a misspelt word, if a candidate is close enough. */
export function didYouMean(
  word: string,
  candidates: Iterable<string>,
  show: Show = asItIs,
): string | undefined {
  const [best] = closeTo(word, candidates);
  return best && `Did you mean ${show(best.candidate)}?`;
}

function replacement(span: Span, text: string): Fix {
  return { title: `Write ${text}`, edits: [{ span, text }] };
}

/** The fix for a word that is right but for its letter case. */
export function caseFix(
  word: string,
  span: Span,
  candidates: readonly string[],
  show: Show,
): Fix | undefined {
  const match = candidates.find((candidate) => candidate.toLowerCase() === word.toLowerCase());
  return match === undefined ? undefined : replacement(span, show(match));
}

/**
 * The hint for a misspelt word of the language. Only a wrong case gets a fix, since one letter can turn a word
 * into another that means something else, as from `GET_METADATA` to `SET_METADATA`.
 */
export function correction(
  word: string,
  span: Span,
  candidates: Iterable<string>,
): { hint?: string; fix?: Fix } {
  const [best] = closeTo(word, candidates);
  if (!best) return {};
  const { candidate, edits } = best;
  return { hint: `Did you mean ${candidate}?`, fix: edits === 0 ? replacement(span, candidate) : undefined };
}

/** Counts insertions, deletions, replacements and swaps of neighbours. */
function distance(a: string, b: string): number {
  let older: number[] = [];
  let previous = Array.from({ length: b.length + 1 }, (_, column) => column);
  for (let row = 1; row <= a.length; row++) {
    const current = [row];
    for (let column = 1; column <= b.length; column++) {
      const swapped = a[row - 1] === b[column - 2] && a[row - 2] === b[column - 1];
      current[column] = Math.min(
        (previous[column] ?? Infinity) + 1,
        (current[column - 1] ?? Infinity) + 1,
        (previous[column - 1] ?? Infinity) + Number(a[row - 1] !== b[column - 1]),
        swapped ? (older[column - 2] ?? Infinity) + 1 : Infinity,
      );
    }
    [older, previous] = [previous, current];
  }
  return previous[b.length] ?? 0;
}
