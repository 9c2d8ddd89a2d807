import type { Severity } from "../syntax/diagnostic.js";

/** The codes that the checker reports outside its rules. */
export const CHECK_CODES = {
  "old-dialect": "warning",
  "mixed-dialects": "error",
  "doubtful-dialect": "error",
  "not-in-dialect": "error",
  "odd-map-items": "error",
  "invalid-ignore": "warning",
} as const satisfies Record<string, Severity>;
