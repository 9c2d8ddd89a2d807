import type { ErrorCode } from "../errors/codes.js";

// Why a built-in refuses a call from its arguments alone. The engine and `check` share the rules in this
// folder.

export interface Refusal {
  readonly code: ErrorCode;
  /** A clause in lower case. */
  readonly reason: string;
}

export function refusedIf(isRefused: boolean, code: ErrorCode, reason: () => string): Refusal | undefined {
  return isRefused ? { code, reason: reason() } : undefined;
}

export function firstRefusal<T>(
  items: Iterable<T>,
  judge: (item: T) => Refusal | undefined,
): Refusal | undefined {
  for (const item of items) {
    const refusal = judge(item);
    if (refusal) return refusal;
  }
  return undefined;
}
