import { LedgerError } from "../../simulator/store/store.js";

/** The exit statuses of every command. */
export const EXIT = { fine: 0, failed: 1, usage: 2 } as const;

export type ExitStatus = (typeof EXIT)[keyof typeof EXIT];

/** Ends a command with status 2 and one line, or with one JSON document under `--json`. */
export class UsageError extends Error {
  constructor(
    message: string,
    readonly code:
      | "usage"
      | "unreadable-path"
      | "unwritable-path"
      | "invalid-config"
      | "invalid-state"
      | "fork-failed" = "usage",
  ) {
    super(message);
  }
}

export interface Failure {
  readonly code: string;
  readonly message: string;
  readonly status: ExitStatus;
}

/** Turns whatever was thrown into a code, a one-line message and an exit status. */
export function explain(thrown: unknown): Failure {
  if (thrown instanceof UsageError) return { code: thrown.code, message: thrown.message, status: EXIT.usage };
  if (thrown instanceof LedgerError)
    return { code: "unreadable-path", message: thrown.message, status: EXIT.usage };
  const message = `This is a bug in rtm; please report it. ${String(thrown).split("\n")[0]}`;
  return { code: "internal-error", message, status: EXIT.failed };
}
