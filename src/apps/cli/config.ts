import { existsSync } from "node:fs";
import { dirname, relative, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { findConfig, parseConfig, type Settings } from "../../manifest/check/config/config.js";
import type { KnownCode } from "../../manifest/check/native/knownCode.js";
import { decodeText } from "../../manifest/syntax/decode.js";
import { OptionError } from "../../values/optionError.js";
import { readBytes } from "./files.js";
import { UsageError } from "./outcome.js";

/** Gives each manifest's settings: those of the named file, or else of the nearest one. `code` is that of the flags. */
export function configLoader(
  named: string | undefined,
  code?: KnownCode,
): (manifest: string) => Promise<Settings> {
  const given = named === undefined ? undefined : { path: named, text: readText(named) };
  // A mistake in a named file ends the command before any manifest is read.
  if (given) parseOrRefuse(given);
  const loaded = new Map<string, Promise<Settings>>();
  return async (manifest) => {
    const file = given ?? nearestTo(manifest);
    if (!file) return { code };
    const settings = loaded.get(file.path) ?? load(file, code);
    loaded.set(file.path, settings);
    return settings;
  };
}

/**
 * Loads only the project's packages and components. A nearby config that names none is not even validated.
 */
export async function projectCode(
  named: string | undefined,
  manifest: string,
): Promise<KnownCode | undefined> {
  if (named !== undefined) return (await configLoader(named)(manifest)).code;
  const file = nearestTo(manifest);
  return file && /"(?:packages|components)"/.test(file.text) ? (await load(file, undefined)).code : undefined;
}

interface ConfigFile {
  readonly path: string;
  readonly text: string;
}

function nearestTo(manifest: string): ConfigFile | undefined {
  // As a path, the `-` of standard input lies in the working folder.
  const found = findConfig(pathToFileURL(manifest), (file) =>
    existsSync(file) ? readText(fileURLToPath(file)) : undefined,
  );
  return found && { path: relative("", fileURLToPath(found.file)), text: found.text };
}

async function load(file: ConfigFile, code: KnownCode | undefined): Promise<Settings> {
  const config = parseOrRefuse(file);
  if (!config.packages && !config.components) return { ...config, code };
  const { readDeclarations } = await import("../../manifest/check/config/declarations.js");
  const { applying } = await import("../../manifest/check/native/applying.js");
  try {
    const declarations = readDeclarations(config, (path) => {
      const absolute = resolve(dirname(file.path), path);
      return existsSync(absolute) ? readBytes(absolute) : undefined;
    });
    return { ...config, code: applying({ unplaced: [], ...code, declarations }) };
  } catch (error) {
    throw error instanceof OptionError ? invalid(file, error.message) : error;
  }
}

function readText(path: string): string {
  return decodeText(readBytes(path)).text;
}

function parseOrRefuse(file: ConfigFile): Settings {
  const { value, problem } = parseConfig(file.text);
  if (!value) throw invalid(file, problem);
  return value;
}

function invalid({ path }: ConfigFile, problem: string): UsageError {
  return new UsageError(`${path}: ${problem}`, "invalid-config");
}
