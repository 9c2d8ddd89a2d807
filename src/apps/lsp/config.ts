import { existsSync, readFileSync, statSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { type Config, findConfig, parseConfig, type Settings } from "../../manifest/check/config/config.js";
import { readDeclarations } from "../../manifest/check/config/declarations.js";
import { applying } from "../../manifest/check/native/applying.js";
import type { Declarations } from "../../manifest/language/project.js";
import { decodeText } from "../../manifest/syntax/decode.js";
import { MAX_FILE_BYTES } from "../../manifest/syntax/limits.js";
import { OptionError } from "../../values/optionError.js";

/** If only the packages cannot be read, there is a problem, and the other settings still apply. */
interface Found {
  readonly value?: Settings;
  readonly problem?: string;
}

/** Reads the nearest settings on disk. A document that is not a file has none. */
export function configFor(uri: string): Found {
  if (!uri.startsWith("file:")) return { value: {} };
  try {
    const found = findConfig(new URL(uri), (file) =>
      existsSync(file) ? decodeText(readFileSync(file)).text : undefined,
    );
    if (!found) return { value: {} };
    const path = fileURLToPath(found.file);
    const { value, problem } = parseConfig(found.text);
    return value ? withPackages(value, path, found.text) : { problem: `${path} is not used. ${problem}` };
  } catch (error) {
    return { problem: `The settings cannot be read: ${(error as Error).message}.` };
  }
}

function withPackages(config: Config, path: string, text: string): Found {
  if (!config.packages && !config.components) return { value: config };
  try {
    return {
      value: {
        ...config,
        code: applying({ unplaced: [], declarations: declarationsOf(config, path, text) }),
      },
    };
  } catch (error) {
    if (!(error instanceof OptionError)) throw error;
    return { value: config, problem: `The packages of ${path} are not used. ${error.message}` };
  }
}

interface Reading {
  readonly text: string;
  /** The size and time of each file when it was read. */
  readonly stamps: ReadonlyMap<string, string>;
  readonly declarations: Declarations;
}

/** Every keystroke needs the packages, so they are cached by the config's path until a file changes. */
const readings = new Map<string, Reading>();

function stampOf(file: string): string {
  const { size, mtimeMs } = statSync(file, { throwIfNoEntry: false }) ?? {};
  return `${size} ${mtimeMs}`;
}

function declarationsOf(config: Config, path: string, text: string): Declarations {
  const last = readings.get(path);
  if (last?.text === text && [...last.stamps].every(([file, stamp]) => stampOf(file) === stamp))
    return last.declarations;
  const stamps = new Map<string, string>();
  const declarations = readDeclarations(config, (relative) => {
    const file = resolve(dirname(path), relative);
    const stats = statSync(file, { throwIfNoEntry: false });
    // Reading a pipe or a device might never end.
    if (stats && (!stats.isFile() || stats.size > MAX_FILE_BYTES))
      throw new OptionError(`${relative} is not an ordinary file, or is too large.`);
    stamps.set(file, stampOf(file));
    return stats && readFileSync(file);
  });
  readings.set(path, { text, stamps, declarations });
  return declarations;
}
