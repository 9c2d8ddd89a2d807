import { existsSync } from "node:fs";
import type { Package } from "../../manifest/language/project.js";
import { readRpd } from "../../native/rpd.js";
import { readBytes } from "./files.js";
import { UsageError } from "./outcome.js";

/** Reads the blueprints in an `.rpd`, or in the one beside a `.wasm`. */
export function readPackageFile(given: string): Package {
  const path = given.replace(/\.wasm$/i, ".rpd");
  if (path !== given && existsSync(given) && !existsSync(path))
    throw new UsageError(
      `${path} is missing. It holds the package's definition, and "scrypto build" writes it beside the .wasm.`,
      "unreadable-path",
    );
  const { value, problem } = readRpd(readBytes(path));
  if (!value) throw new UsageError(`${path} ${problem}.`);
  return value.blueprints;
}
