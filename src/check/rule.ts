import type { Manifest } from "../language/ast.js";
import type { Lifetimes } from "../language/lifetimes.js";
import type { Diagnostic } from "../syntax/diagnostic.js";

export interface Rule {
  readonly code: string;
  readonly summary: string;
  /**
   * What becomes of the transaction: the network `refuses` it before execution, or it certainly `fails` when
   * it runs (both are errors), or it is merely `suspect` (a warning).
   */
  readonly outcome: "refuses" | "fails" | "suspect";
  readonly find: (subject: Subject) => Finding[];
}

export interface Subject {
  readonly manifest: Manifest;
  readonly lifetimes: Lifetimes;
  /** Absent if it is not known which blobs will come with the manifest. */
  readonly blobs: readonly Uint8Array[] | undefined;
}

export type Finding = Omit<Diagnostic, "code" | "severity">;
