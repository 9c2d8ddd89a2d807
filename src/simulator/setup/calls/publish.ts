import { arg } from "../../../manifest/builder/arg.js";
import type { Draft } from "../../../manifest/builder/draft.js";
import { addNativeCall } from "../../../manifest/builder/nativeCall.js";
import { PACKAGE } from "../../../native/package.js";
import { readRpd, type Rpd } from "../../../native/rpd.js";
import { encode } from "../../../sbor/encode.js";
import { MANIFEST } from "../../../sbor/flavour.js";
import type { Badge } from "../../../sbor/wellKnownTypes.js";
import { OptionError } from "../../../values/optionError.js";
import { printable } from "../../../values/text.js";
import { ownerRole } from "./create.js";

/** What `scrypto build` makes. */
export interface BuiltPackage {
  readonly code: Uint8Array;
  readonly rpd: Rpd;
}

const WASM_MAGIC: readonly number[] = [0x00, 0x61, 0x73, 0x6d];
/** How the network refuses code that lacks a function which the definition names. */
const MISMATCH = "MissingExport";

export function definitionPath(wasmPath: string): string {
  return `${wasmPath.replace(/\.wasm$/i, "")}.rpd`;
}

/**
 * `path` is the code's path, and is used only in messages. An invalid pair of files throws an `OptionError`.
 */
export function builtPackage(path: string, code: Uint8Array, rpd: Uint8Array | undefined): BuiltPackage {
  const refuse = (message: string): never => {
    throw new OptionError(printable(message));
  };
  if (!WASM_MAGIC.every((byte, index) => code[index] === byte))
    refuse(`${path} is not WebAssembly: it does not start with the bytes 00 61 73 6d.`);
  if (!rpd)
    return refuse(
      `${definitionPath(path)} is missing. It holds the package's definition, and "scrypto build" writes it beside the .wasm, which "cargo build" does not.`,
    );
  const { value, problem } = readRpd(rpd);
  return value ? { code, rpd: value } : refuse(`${definitionPath(path)} ${problem}.`);
}

/** What to add to the engine's own reason for refusing a pair. */
export function publishingHint(path: string, errorCode: string): string | undefined {
  if (errorCode !== MISMATCH) return undefined;
  return printable(`${definitionPath(path)} seems to belong to another package or to an earlier build.`);
}

/** The code becomes one of the draft's `blobs`. */
export function addPublish(draft: Draft, { code, rpd }: BuiltPackage, owner?: Badge): Draft {
  const args = {
    owner_role: ownerRole(draft, owner),
    definition: encode(rpd.argument, MANIFEST),
    code: arg.blob(code),
    metadata: {},
  };
  addNativeCall(draft, { blueprint: PACKAGE, call: PACKAGE.calls.publish_wasm_advanced, args });
  return draft;
}

/** Whether a file is taken for a module with blueprints in TypeScript or JavaScript. */
export function isModulePath(path: string): boolean {
  return /\.m?[jt]s$/.test(path);
}
