// Upstream implements the host functions in `vm/wasm_runtime/scrypto_runtime.rs`.

import { CRYPTO_IMPORTS, type CryptoImport } from "../crypto.js";
import { BYTES, type HostImport, type HostImports } from "./declare.js";
import { OBJECT_IMPORTS } from "./objects.js";
import { RUNTIME_IMPORTS } from "./runtime.js";
import { STATE_IMPORTS } from "./state.js";

function cryptoImport(name: string, { arity, run }: CryptoImport): HostImport {
  return {
    params: Array.from({ length: arity }, () => BYTES),
    returns: name.endsWith("_verify") ? "u32" : "buffer",
    run: ({ system }, ...slices) => run(system.fees, ...(slices as Uint8Array[])),
  };
}

/** All that package code can reach, apart from its buffers. */
export const HOST_IMPORTS: HostImports = {
  ...OBJECT_IMPORTS,
  ...STATE_IMPORTS,
  ...RUNTIME_IMPORTS,
  ...Object.fromEntries(
    Object.entries(CRYPTO_IMPORTS).map(([name, entry]) => [name, cryptoImport(name, entry)]),
  ),
};
