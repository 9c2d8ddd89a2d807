import { compileText } from "../manifest/check/compileText.js";
import type { ManifestKind } from "../manifest/language/program.js";
import { locate, type LocatedDiagnostic } from "../manifest/syntax/locate.js";
import { type ManifestInput, textOf, withBlobsOf } from "./manifestInput.js";
import { type ManifestOptions, readOptions } from "./manifestOptions.js";
import { warnOfOptions } from "./unknownOptions.js";

/** The options of `compile`. */
export interface CompileOptions extends ManifestOptions {
  /** Only the array of instructions, as an SBOR payload. That needs no blobs. */
  readonly instructions?: boolean;
}

/** The bytes of a manifest, or the reasons why it has none. */
export interface CompileResult {
  /** Absent if there is an error. */
  readonly bytes?: Uint8Array;
  /** Sorted by position. */
  readonly diagnostics: readonly LocatedDiagnostic[];
  readonly dialect: string;
  readonly kind: ManifestKind;
  readonly network: string;
}

/** Gives the bytes that `rtmc` writes. An old dialect is refused, and so is what no transaction could carry. */
export function compile(manifest: ManifestInput, options: CompileOptions = {}): CompileResult {
  const text = textOf(manifest);
  const settings = Object.assign(readOptions(withBlobsOf(manifest, options)), {
    instructions: options.instructions,
  });
  const { bytes, diagnostics, dialect, kind, network } = compileText(text, settings);
  return warnOfOptions({ bytes, diagnostics: locate(diagnostics, text), dialect, kind, network }, options);
}
