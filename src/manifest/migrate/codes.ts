import type { Severity } from "../syntax/diagnostic.js";

/** The codes that a migration reports. Every error but `invalid-result` leaves its instruction as it was. */
export const MIGRATION_CODES = {
  "cannot-migrate": "error",
  "ambiguous-instruction": "error",
  "invalid-result": "error",
  "ambiguous-dialect": "warning",
  "possible-account": "warning",
  "needs-value": "warning",
  "changed-behaviour": "warning",
  "assumed-account": "warning",
  "assumed-value": "warning",
  "added-fee-lock": "warning",
  "corrected-slip": "warning",
} as const satisfies Record<string, Severity>;

export type MigrationCode = keyof typeof MIGRATION_CODES;
