import { check as checkManifest } from "../check/check.js";
import { format as formatManifest } from "../format/format.js";
import type { ManifestKind } from "../language/program.js";
import { type LocatedDetection, locateDetection } from "../migrate/detect/located.js";
import { locate, type LocatedDiagnostic } from "../syntax/locate.js";
import { type ManifestOptions, readOptions } from "./options.js";

export interface FormatResult {
  /** The input itself, if it has syntax errors. */
  readonly text: string;
  readonly diagnostics: readonly LocatedDiagnostic[];
}

/** Lays out a manifest of any dialect in the house style. Only white space changes. */
export function format(text: string): FormatResult {
  const result = formatManifest(text);
  return { text: result.text, diagnostics: locate(result.diagnostics, text) };
}

export interface CheckResult {
  /** Sorted by position. */
  readonly diagnostics: readonly LocatedDiagnostic[];
  /** The version of Scrypto that the manifest was read as. */
  readonly dialect: string;
  /** Why. */
  readonly detection: LocatedDetection;
  readonly kind: ManifestKind;
  readonly network: string;
}

/**
 * Finds what can be known to be wrong without a ledger. An unbound placeholder is no error. Once `blobs` has an
 * item, a `Blob` that matches none is one.
 */
export function check(text: string, options: ManifestOptions = {}): CheckResult {
  const { diagnostics, dialect, detection, kind, network } = checkManifest(text, readOptions(options));
  return {
    diagnostics: locate(diagnostics, text),
    dialect,
    detection: locateDetection(detection, text),
    kind,
    network: network.name,
  };
}
