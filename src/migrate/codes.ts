import type { Severity } from "../syntax/diagnostic.js";

interface CodeEntry {
  /** An error leaves its instruction as it was. */
  readonly severity: Severity;
  readonly summary: string;
  /** The manifest cannot run until its author supplies something. */
  readonly needsInput?: true;
}

/** What a migration can have to say. */
export const MIGRATION_CODES = {
  "cannot-migrate": { severity: "error", summary: "The target cannot express this instruction or value." },
  "needs-value": {
    severity: "warning",
    summary: "Only the author knows a value, so a placeholder stands for it.",
    needsInput: true,
  },
  "changed-behaviour": {
    severity: "warning",
    summary: "The nearest form in the target does not behave quite like the original.",
  },
  "assumed-account": {
    severity: "warning",
    summary: "A placeholder was taken for an account or the faucet, and its call rewritten.",
  },
  "added-fee-lock": { severity: "warning", summary: "A manifest from before fees gained a lock_fee call." },
  "corrected-slip": {
    severity: "warning",
    summary: "A mistake that the official guide makes was corrected.",
  },
} as const satisfies Record<string, CodeEntry>;

export type MigrationCode = keyof typeof MIGRATION_CODES;

export function needsInput(code: string): boolean {
  const entries: Readonly<Record<string, CodeEntry | undefined>> = MIGRATION_CODES;
  return entries[code]?.needsInput === true;
}
