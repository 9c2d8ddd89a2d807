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
  /** Absent if it is not known which blobs will come with the manifest. */
  readonly blobs: readonly Uint8Array[] | undefined;
  readonly code?: KnownCode;
}

export type Finding = Omit<Diagnostic, "code" | "severity">;

export function severityOf({ outcome }: Rule): Severity {
  return outcome === "suspect" ? "warning" : "error";
}

/** The network itself refuses what the rule finds. */
export function isRefusal({ outcome, walletOnly }: Rule): boolean {
  return outcome === "refuses" && !walletOnly;
}
