import { rmSync } from "node:fs";
import { build, type BuildOptions } from "esbuild";

const outdir: string = process.argv[2] ?? "dist";
const shared: BuildOptions = { bundle: true, format: "esm", target: "node20", outdir, logLevel: "warning" };

rmSync(outdir, { recursive: true, force: true });
await Promise.all([
  // Dependencies are bundled into the command, because loading them file by file is most of its start-up.
  build({
    ...shared,
    entryPoints: { cli: "src/cli/main.ts" },
    platform: "node",
    splitting: true,
    chunkNames: "cli/[name]-[hash]",
    external: ["lmdb"],
    // Bundled CommonJS dependencies still call require().
    banner: {
      js: 'import { createRequire as createCommonJsRequire } from "node:module"; const require = createCommonJsRequire(import.meta.url), __filename = import.meta.filename;',
    },
  }),
  build({ ...shared, entryPoints: { index: "src/index.ts" }, platform: "neutral", packages: "external" }),
]);
