import { createRequire } from "node:module";
import { compileFunction } from "node:vm";
import { build } from "esbuild";

// Running genesis would be a quarter of a dry run's start, so the command carries its result as a literal.

function literal(value: unknown): string {
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value === "string") return JSON.stringify(value);
  if (Object(value) !== value) return String(value);
  if (Array.isArray(value)) return `[${value.map(literal).join()}]`;
  if (value instanceof Map) return `new Map(${literal([...value])})`;
  if (value instanceof Uint8Array) return `new Uint8Array([${value.join()}])`;
  if (Object.getPrototypeOf(value) !== Object.prototype)
    throw new Error("Genesis stores something that is not plain data.");
  const fields = Object.entries(value as object).map(([key, field]) => `${literal(key)}:${literal(field)}`);
  return `{${fields.join()}}`;
}

/** The source of a module that stands in for src/simulator/setup/genesis.ts. */
export async function genesisModule(): Promise<string> {
  // Bundled first, since tsx takes seconds to load the engine file by file.
  const { outputFiles } = await build({
    entryPoints: ["scripts/genesisEntry.ts"],
    bundle: true,
    platform: "node",
    format: "cjs",
    write: false,
    logLevel: "warning",
  });
  const module: { exports: { changes?: unknown } } = { exports: {} };
  const run = compileFunction(outputFiles.map(({ text }) => text).join(""), ["module", "require"]);
  run(module, createRequire(import.meta.url));
  return `export const genesisChanges = () => ${literal(module.exports.changes)};`;
}
