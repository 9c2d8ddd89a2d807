import { decompilePayload, type DecompileResult } from "../manifest/compile/decompile.js";
import { decodePayload } from "../manifest/compile/payload.js";
import { findSigners } from "../manifest/compile/transaction/signers.js";
import type { NetworkName } from "../values/network.js";
import { type OneOf, readOptions } from "./manifestOptions.js";
import { refuseMisspeltOptions } from "./unknownOptions.js";

/** The options of `decompile`. */
export interface DecompileOptions {
  /** For a compiled manifest, which does not name its network. The default is `"simulator"`. */
  readonly network?: OneOf<NetworkName>;
}

/** Reads a compiled manifest, an intent or a transaction, as binary or as hex. */
export function decompile(input: Uint8Array | string, options: DecompileOptions = {}): DecompileResult {
  refuseMisspeltOptions(options);
  const { network } = readOptions(options);
  const payload = decodePayload(input, network);
  const transaction = payload.value?.transaction;
  return decompilePayload(payload, transaction && findSigners(transaction), network);
}
