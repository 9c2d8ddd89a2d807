import { format as formatManifest } from "../manifest/format/format.js";
import { locate, type LocatedDiagnostic } from "../manifest/syntax/locate.js";
import { type ManifestInput, textOf } from "./manifestInput.js";

/** A manifest in the house style, with its syntax errors. */
export interface FormatResult {
  /** The input itself, if it has syntax errors. */
  readonly text: string;
  readonly diagnostics: readonly LocatedDiagnostic[];
}

/** Lays out a manifest of any dialect in the house style. Only white space changes. */
export function format(manifest: ManifestInput): FormatResult {
  const text = textOf(manifest);
  const result = formatManifest(text);
  return { text: result.text, diagnostics: locate(result.diagnostics, text) };
}
