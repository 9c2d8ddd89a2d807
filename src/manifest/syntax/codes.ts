import type { Diagnostic, Severity } from "./diagnostic.js";

export const SYNTAX_CODES = {
  "missing-semicolon": "error",
  "extra-semicolon": "error",
  "expected-instruction": "error",
  "markdown-fence": "error",
  "missing-comma": "error",
  "extra-comma": "error",
  "unclosed-bracket": "error",
  "unmatched-bracket": "error",
  "missing-value": "error",
  "unexpected-token": "error",
  "unexpected-character": "error",
  "nesting-too-deep": "error",
  "unterminated-string": "error",
  "wrong-quotes": "error",
  "wrong-comment": "error",
  "invalid-escape": "error",
  "unpaired-surrogate": "error",
  "ambiguous-encoding": "error",
  "missing-integer-suffix": "error",
  "invalid-integer-suffix": "error",
  "invalid-integer": "error",
  "invalid-placeholder": "error",
  "invisible-character": "warning",
  "carriage-return-in-comment": "warning",
  "bidirectional-control": "warning",
} as const satisfies Record<string, Severity>;

export type SyntaxCode = keyof typeof SYNTAX_CODES;

export type Explanation = { readonly code: SyntaxCode } & Omit<Diagnostic, "code" | "severity" | "span">;

export function syntaxDiagnostic(span: Diagnostic["span"], explanation: Explanation): Diagnostic {
  return { ...explanation, severity: SYNTAX_CODES[explanation.code], span };
}
