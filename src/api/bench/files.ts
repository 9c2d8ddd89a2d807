import { existsSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { OptionError } from "../../values/optionError.js";
import { printable } from "../../values/text.js";

export function pathOf(file: string | URL): string {
  return typeof file === "string" ? file : fileURLToPath(file);
}

export function readIfThere(path: string): Uint8Array | undefined {
  try {
    return new Uint8Array(readFileSync(path));
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code === "ENOENT") return undefined;
    throw new OptionError(printable(`Cannot read ${path}: ${message}.`));
  }
}

export function readFile(path: string): Uint8Array {
  const bytes = readIfThere(path);
  if (bytes) return bytes;
  throw new OptionError(printable(`There is no file ${path}. A relative path starts from ${process.cwd()}.`));
}

export function readIfPresent(path: string): Uint8Array | undefined {
  return existsSync(path) ? readFile(path) : undefined;
}
