import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { type AddressMap, mapProblem } from "../../manifest/migrate/addressMap.js";
import type { Target } from "../../manifest/migrate/target.js";
import { decodeText } from "../../manifest/syntax/decode.js";
import { readBytes } from "./files.js";
import { UsageError } from "./outcome.js";
import { replaceFile } from "./replaceFile.js";

export function readAddressMap(path: string, target: Target): AddressMap {
  const { text } = decodeText(readBytes(path));
  let map: unknown;
  try {
    map = JSON.parse(text);
  } catch (error) {
    throw new UsageError(`${path} is not JSON: ${(error as SyntaxError).message}.`);
  }
  const problem = mapProblem(map, target);
  if (problem !== undefined) throw new UsageError(`${path}: ${problem}`);
  return map as AddressMap;
}

/** A skeleton may replace only the map that it extends, so that no filled entry is lost. */
export function refuseOverwrite(path: string, mapPath: string | undefined): void {
  if (existsSync(path) && (mapPath === undefined || resolve(mapPath) !== resolve(path)))
    throw new UsageError(`${path} exists. To add to it, give it as --map too.`);
}

export function writeAddressMap(path: string, map: AddressMap): void {
  replaceFile(path, new TextEncoder().encode(`${JSON.stringify(map, null, 2)}\n`));
}
