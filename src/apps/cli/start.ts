import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Script } from "node:vm";
import { crc32 } from "node:zlib";

// Runs the bundled command, using the bytecode that the build left beside it if that is still valid. This
// file is built as CommonJS.

type Bundle = (require: NodeJS.Require, filename: string) => void;

const BUNDLE = join(__dirname, "main.cjs");
const CACHE = join(__dirname, "main.cache");
const SEAL_BYTES = 4;

const source = readFileSync(BUNDLE);

/**
 * The cache needs its own checksum, since V8 would accept damaged bytecode, or that of any source of the same
 * length.
 */
function seal(bytecode: Uint8Array): number {
  return crc32(bytecode, crc32(source, crc32(`${process.version} ${process.platform} ${process.arch}`)));
}

function readCache(): Buffer | undefined {
  try {
    const file = readFileSync(CACHE);
    const bytecode = file.subarray(0, -SEAL_BYTES);
    return file.readUInt32LE(bytecode.length) === seal(bytecode) ? bytecode : undefined;
  } catch {
    return undefined;
  }
}

// The file name is stored in the cache, so it must not be a path of the machine that builds it.
export const script = new Script(source.toString("latin1"), {
  filename: "rtmkit/dist/cli/main.cjs",
  cachedData: readCache(),
});

/** Keeps all that has been compiled so far. Only the build calls it: a command never writes to its package. */
export function saveCache(): void {
  const bytecode = script.createCachedData();
  const file = Buffer.concat([bytecode], bytecode.length + SEAL_BYTES);
  file.writeUInt32LE(seal(bytecode), bytecode.length);
  writeFileSync(CACHE, file);
}

(script.runInThisContext() as Bundle)(require, BUNDLE);
