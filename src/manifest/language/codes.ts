import type { Details, Diagnostic, Span } from "../syntax/diagnostic.js";

/** What can be wrong with a manifest that parses. Each is an error, and stops it from compiling or being accepted. */
export const LANGUAGE_CODES = [
  "empty-manifest",
  "invalid-variable",
  "unbound-placeholder",
  "unknown-instruction",
  "unsupported-instruction",
  "misplaced-header",
  "duplicate-child",
  "missing-operand",
  "extra-operand",
  "wrong-type",
  "duplicate-entry",
  "unknown-type",
  "unknown-variant",
  "malformed-value",
  "misplaced-intent",
  "nesting-too-deep",
  "integer-out-of-range",
  "invalid-decimal",
  "invalid-address",
  "wrong-entity-type",
  "wrong-network",
  "invalid-id",
  "invalid-bytes",
  "invalid-blob",
  "invalid-expression",
  "invalid-intent",
  "duplicate-name",
  "unknown-bucket",
  "unknown-proof",
  "unknown-reservation",
  "unknown-address",
  "unknown-intent",
  "bucket-already-used",
  "proof-already-used",
  "reservation-already-used",
  "bucket-locked",
] as const;

export type LanguageCode = (typeof LANGUAGE_CODES)[number];

/** Adds the full stop to the message. */
export function languageError(
  code: LanguageCode,
  span: Span,
  message: string,
  details?: Details,
): Diagnostic {
  return { code, severity: "error", message: `${message}.`, span, ...details };
}

/** Merges the lists by position. Empty lists are common, so they skip the sort. */
export function merged(...lists: (readonly Diagnostic[])[]): Diagnostic[] {
  return lists.some((list) => list.length > 0) ? lists.flat().sort(byPosition) : [];
}

export function byPosition(a: Diagnostic, b: Diagnostic): number {
  return a.span.start - b.span.start;
}
