import type { OldReading } from "../../manifest/check/old/reading.js";
import type { Violation } from "../../manifest/compile/transaction/violations.js";
import type { Manifest } from "../../manifest/language/ast.js";
import type { Program } from "../../manifest/language/program.js";
import type { Diagnostic, Span } from "../../manifest/syntax/diagnostic.js";
import type { Network } from "../../values/network.js";
import type { Transaction } from "../engine/transaction.js";

/** One manifest of a transaction. */
export interface Source {
  readonly text: string;
  /** The id under which it was given; absent for the root. */
  readonly child?: string;
  /** If it was migrated, the spans of `manifest` and `program` are in the migration's text. */
  readonly old?: OldReading;
  readonly manifest: Manifest;
  /** Absent if the manifest does not compile. */
  readonly program?: Program;
  /** Why the compiler or the network's validation refuses it. */
  readonly refusals: Diagnostic[];
  /** Warnings about misleading characters, and about signatures that are unlikely to be given. */
  readonly warnings: readonly Diagnostic[];
}

export interface Assembly {
  /** Absent if any source has refusals, or there is a violation. */
  readonly transaction?: Transaction;
  /** Why the network refuses the transaction as a whole. */
  readonly violation?: Violation;
  /** The `txid_…` of a signed transaction. */
  readonly id?: string;
  /** The bytes of a signed transaction. */
  readonly payload?: Uint8Array;
  /** The root's source comes first. */
  readonly sources: readonly Source[];
  readonly network: Network;
}

/** Where a span of the source's manifest or program lies in its `text`. */
export function writtenSpan({ old }: Source, span: Span): Span {
  return old?.migration.sourceSpan(span) ?? span;
}
