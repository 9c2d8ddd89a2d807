import { existsSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { type Config, findConfig, parseConfig } from "../../manifest/check/config/config.js";
import { decodeText } from "../../manifest/syntax/decode.js";
import type { Parsed } from "../../values/parsed.js";

/** The nearest settings on disk. A document that is no file has none. */
export function configFor(uri: string): Parsed<Config> {
  if (!uri.startsWith("file:")) return { value: {} };
  try {
    const found = findConfig(new URL(uri), (file) =>
      existsSync(file) ? decodeText(readFileSync(file)).text : undefined,
    );
    if (!found) return { value: {} };
    const { value, problem } = parseConfig(found.text);
    return value ? { value } : { problem: `${fileURLToPath(found.file)} is not used. ${problem}` };
  } catch (error) {
    return { problem: `The settings cannot be read: ${(error as Error).message}.` };
  }
}
