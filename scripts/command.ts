import { execFile } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { promisify } from "node:util";
import { build, type BuildOptions, type Plugin } from "esbuild";
import { genesisModule } from "./genesis.js";

const NODE: BuildOptions = { platform: "node", format: "cjs", target: "node20", logLevel: "warning" };
const SAMPLE = "examples/transfer.rtm";

/** Puts `contents` in place of a module. esbuild runs a bundled module only when `require` reaches it. */
function standIn(name: string, filter: RegExp, importer: RegExp, contents: string): Plugin {
  return {
    name,
    setup(bundler): void {
      bundler.onResolve({ filter, namespace: "file" }, ({ resolveDir }) =>
        importer.test(resolveDir) ? { path: name, namespace: name, pluginData: resolveDir } : undefined,
      );
      bundler.onLoad({ filter: /^/, namespace: name }, ({ pluginData }) => ({
        contents,
        resolveDir: String(pluginData),
      }));
    },
  };
}

/** Modules that are slow to set up and seldom needed, by callers that cannot await an import. */
const LAZY = [
  standIn(
    "lazy-curves",
    /^\.\/curves\.js$/,
    /simulator.wasm$/,
    'export const CURVES = new Proxy({}, { get: (_, name) => require("./curves.ts").CURVES[name] });',
  ),
  standIn(
    "lazy-width",
    /^string-width$/,
    /^/,
    // Shortened addresses and arrows are in most reports, and are one column wide.
    'export default (text) => /^[ -~…→]*$/.test(text) ? text.length : require("string-width").default(text);',
  ),
  standIn(
    "lazy-spawn",
    /^node:child_process$/,
    /commander.lib$/,
    'exports.spawn = (...args) => require("node:child_process").spawn(...args);',
  ),
];

/** start.ts reads a bundle as Latin-1. esbuild escapes all but regular expressions. */
function toAscii(code: string): string {
  return code.replace(/[\x80-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

async function bundle(folder: string, plugins: readonly Plugin[]): Promise<string[]> {
  const { outputFiles, metafile } = await build({
    ...NODE,
    entryPoints: ["src/apps/cli/main.ts"],
    bundle: true,
    write: false,
    metafile: true,
    minify: true,
    lineLimit: 500,
    legalComments: "none",
    // Prettier's parsers are large, and only a file with manifests inside it needs one.
    external: ["lmdb", "prettier/plugins/*"],
    plugins: [...plugins, ...LAZY],
    // A `vm.Script` has neither `import()` nor `import.meta`.
    supported: { "dynamic-import": false },
    define: { "import.meta.url": "__fileUrl" },
    banner: {
      js: '(function (require, __filename) { "use strict"; const __fileUrl = require("node:url").pathToFileURL(__filename).href;',
    },
    footer: { js: "})" },
  });
  writeFileSync(join(folder, "main.cjs"), toAscii(outputFiles.map(({ text }) => text).join("")));
  return Object.keys(metafile.inputs);
}

/** Runs a command once, and keeps the bytecode of every function that it called. */
async function warmUp(folder: string, command: string): Promise<void> {
  const code = 'process.on("exit", require(process.argv[1]).saveCache)';
  const args = ["-e", code, join(folder, "start.cjs"), command, SAMPLE];
  await promisify(execFile)(process.execPath, args, { env: {} });
}

/** Writes the command with its dependencies and its code cache, and gives the files that went in. */
export async function buildCommand(outdir: string): Promise<string[]> {
  const folder = resolve(outdir, "cli");
  mkdirSync(folder, { recursive: true });
  await build({ ...NODE, entryPoints: ["src/apps/cli/start.ts"], outfile: join(folder, "start.cjs") });
  const genesis = standIn("genesis", /\/genesis\.js$/, /src.simulator/, await genesisModule());
  const inputs = await bundle(folder, [genesis]);
  // Each run adds to the cache that the one before left.
  for (const command of ["check", "run", "fmt"]) await warmUp(folder, command);
  return inputs;
}
