import type { Manifest } from "../language/ast.js";
import type { Diagnostic, Severity } from "../syntax/diagnostic.js";
import type { KnownCode } from "./native/knownCode.js";

export interface Rule {
  /** Its summary and example are in reference/rules.ts. */
  readonly code: string;
  /**
   * What becomes of the transaction: the network `refuses` it before execution, or it certainly `fails` when
   * it runs (both are errors), or it is merely `suspect` (a warning).
   */
  readonly outcome: "refuses" | "fails" | "suspect";
  /** Applies only to a manifest that is meant for the Radix Wallet. */
  readonly walletOnly?: true;
  readonly find: (subject: Subject) => Finding[];
}

export interface Subject {
  readonly manifest: Manifest;
  /** It is undefined if the blobs that will come with the manifest are not known. */
  readonly blobs: readonly Uint8Array[] | undefined;
  readonly code?: KnownCode;
}

export type Finding = Omit<Diagnostic, "code" | "severity">;

export function severityOf({ outcome }: Rule): Severity {
  return outcome === "suspect" ? "warning" : "error";
}

/** Whether the network refuses what the rule finds before it runs anything. */
export function isRefusal({ outcome, walletOnly }: Rule): boolean {
  return outcome === "refuses" && !walletOnly;
}
