import type { Diagnostic, Span } from "../syntax/diagnostic.js";

/** What can be wrong with a manifest that parses. Each is an error, and stops it from compiling or being accepted. */
export const LANGUAGE_CODES = {
  "empty-manifest": "The manifest has no instruction.",
  "invalid-variable": "A variable's value cannot stand where its placeholder does.",
  "unbound-placeholder": "A placeholder has no value, and one is needed to compile or run.",
  "unknown-instruction": "No instruction has this name.",
  "unsupported-instruction": "This kind of manifest does not have the instruction.",
  "misplaced-header": "A USE_ instruction follows an ordinary one.",
  "duplicate-child": "Two USE_CHILD instructions name the same subintent.",
  "missing-operand": "An instruction has too few operands.",
  "extra-operand": "An instruction has too many operands.",
  "wrong-type": "An operand, element or field is of another type than its place needs.",
  "duplicate-entry": "A constraint lists a resource or an id twice.",
  "unknown-type": "No type or value has this name.",
  "unknown-variant": "No enum variant has this name or number.",
  "malformed-value": "A value has the wrong brackets, or the wrong number of items in them.",
  "misplaced-intent": "An intent is used as a value.",
  "nesting-too-deep": "Values are nested more than 20 deep.",
  "integer-out-of-range": "An integer does not fit its type.",
  "invalid-decimal": "A decimal is malformed, too precise or out of range.",
  "invalid-address": "An address is malformed or has a wrong checksum.",
  "wrong-entity-type": "An address is of another kind of entity than its place needs.",
  "wrong-network": "An address belongs to another network than the manifest.",
  "invalid-id": "A non-fungible id is malformed.",
  "invalid-bytes": "Bytes are not in hex.",
  "invalid-blob": "A blob's hash is not 32 bytes in hex.",
  "invalid-expression": "No expression has this name.",
  "invalid-intent": "A subintent id is malformed.",
  "duplicate-name": "A bucket, proof, reservation, address or intent is defined twice.",
  "unknown-bucket": "No earlier instruction made this bucket.",
  "unknown-proof": "No earlier instruction made this proof.",
  "unknown-reservation": "No earlier instruction made this address reservation.",
  "unknown-address": "No earlier instruction made this named address.",
  "unknown-intent": "No USE_CHILD named this intent.",
  "bucket-already-used": "A bucket is used after it was moved.",
  "proof-already-used": "A proof is used after it was moved or dropped.",
  "reservation-already-used": "An address reservation is used twice.",
  "bucket-locked": "A bucket is moved while a proof of it lives.",
} as const;

export type LanguageCode = keyof typeof LANGUAGE_CODES;

export type Details = Pick<Diagnostic, "labels" | "hint" | "fix">;

/** The message gets its full stop here. */
export function languageError(
  code: LanguageCode,
  span: Span,
  message: string,
  details?: Details,
): Diagnostic {
  return { code, severity: "error", message: `${message}.`, span, ...details };
}

export function byPosition(a: Diagnostic, b: Diagnostic): number {
  return a.span.start - b.span.start;
}
