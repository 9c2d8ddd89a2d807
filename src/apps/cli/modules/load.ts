import { Console } from "node:console";
import { readFileSync, realpathSync } from "node:fs";
import { createRequire } from "node:module";
import { relative } from "node:path";
import type * as Jiti from "jiti";
import * as sdk from "../../../blueprint.js";
import { Failure } from "../../../simulator/engine/failure.js";
import { type HostedPackage, hostedPackage, isBlueprint } from "../../../simulator/typescript/publish.js";
import { hash, toHex } from "../../../values/bytes.js";
import { OptionError } from "../../../values/optionError.js";
import { printable } from "../../../values/text.js";
import { readBytes } from "../files.js";
import { coloursFor } from "../output.js";

export interface LoadedModule {
  readonly source: HostedPackage;
  /** It is absolute, with symbolic links resolved. */
  readonly path: string;
  /** The digest of the module and of each file that it imports, outside `node_modules`, by path. */
  readonly files: Readonly<Record<string, string>>;
}

// Modules are loaded with `require`, since the engine cannot await an import.
const requireHere = createRequire(import.meta.url);

export function digestOf(path: string): string {
  return toHex(hash(readFileSync(path)));
}

function isOwn(path: string): boolean {
  return !/[\\/]node_modules[\\/]/.test(path);
}

/** Runs a module with the user's rights, so the user must have named it. Its faults throw an `OptionError`. */
export function loadModule(given: string): LoadedModule {
  const text = new TextDecoder().decode(readBytes(given));
  const path = realpathSync(given);
  // Standard output belongs to the command. The console stays redirected, since a blueprint may log when it
  // is called.
  const colorMode = coloursFor(process.stderr).isColorSupported;
  Object.assign(console, new Console({ stdout: process.stderr, colorMode }));
  const { exported, paths } = evaluate(given, path, text);
  const blueprints = [exported, ...Object.values(exported ?? {})].filter(isBlueprint);
  if (blueprints.length === 0)
    refuse(given, 'it exports no blueprint. Write: export const Name = blueprint("Name", …)');
  const files = Object.fromEntries(paths.map((file) => [file, digestOf(file)]));
  try {
    return { source: hostedPackage(blueprints, Object.values(files).join()), path, files };
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    return refuse(given, error.explain(String));
  }
}

function evaluate(given: string, path: string, text: string): { exported: unknown; paths: string[] } {
  const jiti = (requireHere("jiti") as typeof Jiti).createJiti(path, {
    // The cache on disk may be in a folder that other users can write to.
    fsCache: false,
    moduleCache: false,
    tryNative: false,
    virtualModules: { "rtmkit/blueprint": sdk },
  });
  const transpiled: Jiti.ModuleCache = {};
  const before = new Set(Object.keys(requireHere.cache));
  // Node itself loads JSON and CommonJS.
  const required = (): string[] =>
    Object.keys(requireHere.cache).filter((file) => !before.has(file) && isOwn(file));
  const paths = (): string[] => [...new Set([path, ...Object.keys(transpiled).filter(isOwn), ...required()])];
  try {
    const exported = jiti.evalModule(text, { filename: path, cache: transpiled, forceTranspile: true });
    return { exported, paths: paths() };
  } catch (error) {
    return refuse(given, describe(error, paths()));
  } finally {
    for (const file of required()) Reflect.deleteProperty(requireHere.cache, file);
  }
}

/** Describes what was thrown, with the innermost line of the user's files that it names. */
function describe(error: unknown, paths: readonly string[]): string {
  if (!(error instanceof Error)) return `it threw ${String(error)}`;
  const [summary = ""] = error.message.split("\n");
  const problem = /^await is only valid/.test(summary)
    ? "a module with blueprints cannot await at its top level"
    : summary.replace(/^ParseError: /, "syntax error: ").trim();
  for (const line of `${error.message}\n${error.stack}`.replaceAll("\\", "/").split("\n")) {
    const file = paths.find((path) => line.includes(`${path.replaceAll("\\", "/")}:`));
    const row = /:(\d+)(?::\d+)?\)?$/.exec(line)?.[1];
    if (file && row) return `${relative(".", file)}:${row}: ${problem}`;
  }
  return problem;
}

function refuse(path: string, problem: string): never {
  throw new OptionError(printable(`Cannot load ${path}: ${problem.replace(/\.$/, "")}.`));
}
