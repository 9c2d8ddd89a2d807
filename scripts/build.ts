import { rmSync } from "node:fs";
import { build, type BuildOptions, type Plugin } from "esbuild";
import { buildPlayground } from "./playground.js";

const outdir: string = process.argv[2] ?? "dist";
const shared: BuildOptions = { bundle: true, format: "esm", target: "node20", outdir, logLevel: "warning" };

/** The engine cannot await an import, but esbuild runs a bundled module only when `require` reaches it. */
const lazyCurves: Plugin = {
  name: "lazy-curves",
  setup(bundler): void {
    bundler.onResolve({ filter: /^\.\/curves\.js$/ }, ({ resolveDir }) =>
      /src.wasm$/.test(resolveDir) ? { path: "curves", namespace: "lazy" } : undefined,
    );
    bundler.onLoad({ filter: /^curves$/, namespace: "lazy" }, () => ({
      contents:
        'export const CURVES = new Proxy({}, { get: (_, name) => require("./curves.ts").CURVES[name] });',
      resolveDir: "src/wasm",
    }));
  },
};

rmSync(outdir, { recursive: true, force: true });
await Promise.all([
  // A build into another folder is a quick one for trying the command, and goes without the page.
  outdir === "dist" && buildPlayground(outdir),
  // Dependencies are bundled into the command, because loading them file by file is most of its start-up.
  build({
    ...shared,
    entryPoints: { cli: "src/cli/main.ts" },
    platform: "node",
    splitting: true,
    chunkNames: "cli/[name]-[hash]",
    external: ["lmdb"],
    plugins: [lazyCurves],
    // Bundled CommonJS dependencies still call require().
    banner: {
      js: 'import { createRequire as createCommonJsRequire } from "node:module"; const require = createCommonJsRequire(import.meta.url), __filename = import.meta.filename;',
    },
  }),
  // Split, so that the entry points share one copy of every class.
  build({
    ...shared,
    entryPoints: ["src/index.ts", "src/blueprint.ts", "src/prettier.ts", "src/testing.ts", "src/vitest.ts"],
    platform: "neutral",
    packages: "external",
    splitting: true,
    chunkNames: "shared/[name]-[hash]",
  }),
]);
