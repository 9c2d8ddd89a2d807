import { existsSync } from "node:fs";
import { relative } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { type Config, findConfig, parseConfig } from "../../manifest/check/config/config.js";
import type { KnownCode } from "../../manifest/check/native/knownCode.js";
import { decodeText } from "../../manifest/syntax/decode.js";
import { readBytes } from "./files.js";
import { UsageError } from "./outcome.js";

/** Gives each manifest's settings: those of the named file, or else of the nearest one. `code` is that of the flags. */
export function configLoader(
  named: string | undefined,
  code?: KnownCode,
): (manifest: string) => Promise<Config & { readonly code?: KnownCode }> {
  const configOf = configFinder(named);
  return (manifest) => Promise.resolve({ ...configOf(manifest), code });
}

function configFinder(named: string | undefined): (manifest: string) => Config {
  if (named !== undefined) {
    const config = parseOrRefuse(named, readText(named));
    return () => config;
  }
  const read = (file: URL): string | undefined =>
    existsSync(file) ? readText(fileURLToPath(file)) : undefined;
  // As a path, the `-` of standard input lies in the working folder.
  return (manifest) => {
    const found = findConfig(pathToFileURL(manifest), read);
    return found ? parseOrRefuse(relative("", fileURLToPath(found.file)), found.text) : {};
  };
}

function readText(path: string): string {
  return decodeText(readBytes(path)).text;
}

function parseOrRefuse(path: string, text: string): Config {
  const { value, problem } = parseConfig(text);
  if (!value) throw new UsageError(`${path}: ${problem}`, "invalid-config");
  return value;
}
