import type { Diagnostic } from "./diagnostic.js";

/** This is far beyond what the network accepts, and far short of what would overflow the stack. */
export const MAX_NESTING = 100;

/** The widest integer has 39 digits. */
export const MAX_INTEGER_DIGITS = 100;

/** A transaction is at most 1 MiB, and its text a few times that. */
export const MAX_FILE_BYTES: number = 8 * 1024 * 1024;

/** How many of a file's diagnostics are shown. */
export const MAX_DIAGNOSTICS = 100;

/** A text with this many syntax errors is not a manifest, and explaining them all would be slow. */
export const MAX_SYNTAX_ERRORS = 10_000;

/** This is more than the largest transaction needs. */
export const MAX_TOKENS = 1_000_000;

/** Counts tokens roughly, which costs far less than parsing. */
export function hasTooManyTokens(text: string): boolean {
  if (text.length <= MAX_TOKENS) return false;
  const token = /"[^"\n]*"|#.*|\w+|\S/g;
  let count = 0;
  while (count <= MAX_TOKENS && token.test(text)) count++;
  return count > MAX_TOKENS;
}

/** Keeps at most `MAX_DIAGNOSTICS`, in their order. Errors are kept before warnings. */
export function firstDiagnostics<Found extends Pick<Diagnostic, "severity">>(
  diagnostics: readonly Found[],
): readonly Found[] {
  if (diagnostics.length <= MAX_DIAGNOSTICS) return diagnostics;
  const errorsFirst = diagnostics.toSorted(
    (a, b) => Number(b.severity === "error") - Number(a.severity === "error"),
  );
  const kept = new Set(errorsFirst.slice(0, MAX_DIAGNOSTICS));
  return diagnostics.filter((diagnostic) => kept.has(diagnostic));
}
