import { decompilePayload, type DecompileResult } from "../manifest/compile/decompile.js";
import { decodePayload } from "../manifest/compile/payload.js";
import { findSigners } from "../manifest/compile/transaction/signers.js";
import { readOptions } from "./manifestOptions.js";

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
