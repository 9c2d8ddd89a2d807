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
  "ambiguous-instruction": {
    severity: "error",
    summary: "An instruction may be old, or current with a mistake.",
  },
  "possible-account": {
    severity: "warning",
    summary: "A call would be rewritten if its receiver were an account, and nothing shows that it is.",
  },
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
  "assumed-value": {
    severity: "warning",
    summary: "A value has more than one reading, and the likeliest was written.",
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
