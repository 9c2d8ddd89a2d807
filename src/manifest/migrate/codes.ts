import type { Severity } from "../syntax/diagnostic.js";

/** What a migration can have to say. An error leaves its instruction as it was. */
export const MIGRATION_CODES = {
  "cannot-migrate": "error",
  "ambiguous-instruction": "error",
  "possible-account": "warning",
  "needs-value": "warning",
  "changed-behaviour": "warning",
  "assumed-account": "warning",
  "assumed-value": "warning",
  "added-fee-lock": "warning",
  "corrected-slip": "warning",
} as const satisfies Record<string, Severity>;

export type MigrationCode = keyof typeof MIGRATION_CODES;

/** The manifest cannot run until its author supplies something. */
export function needsInput(code: string): boolean {
  return code === ("needs-value" satisfies MigrationCode);
}
