import { compileText } from "../check/compileText.js";
import { decompilePayload, type DecompileResult } from "../compile/decompile.js";
import { decodePayload } from "../compile/payload.js";
import { findSigners } from "../compile/transaction/signers.js";
import type { ManifestKind } from "../language/program.js";
import { locate, type LocatedDiagnostic } from "../syntax/locate.js";
import { type ManifestOptions, readOptions } from "./options.js";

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
export function compile(text: string, options: CompileOptions = {}): CompileResult {
  const result = compileText(text, { ...readOptions(options), instructions: options.instructions });
  return { ...result, diagnostics: locate(result.diagnostics, text) };
}

/** The options of `decompile`. */
export interface DecompileOptions {
  /** For a compiled manifest, which does not name its network. The default is `"simulator"`. */
  readonly network?: string;
}

/** Reads a compiled manifest, an intent or a transaction, as binary or as hex. */
export function decompile(input: Uint8Array | string, options: DecompileOptions = {}): DecompileResult {
  const { network } = readOptions(options);
  const payload = decodePayload(input, network);
  const transaction = payload.value?.transaction;
  return decompilePayload(payload, transaction && findSigners(transaction), network);
}
