import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { build } from "esbuild";
import packageJson from "../package.json" with { type: "json" };

const ENTRIES = ["index", "blueprint", "prettier", "testing", "vitest"];
const PARTS = "parts";

/**
 * Writes the entry points, split so that they share one copy of every class. Each module that index.ts exports
 * from is an entry too. That cuts the chunks along what each function needs, and a user's bundler drops the rest.
 */
export async function buildLibrary(outdir: string): Promise<void> {
  const parts = readFileSync("src/index.ts", "utf8").matchAll(/^export \{[^}]*\} from "\.\/(.+)\.js";/gm);
  const { outputFiles } = await build({
    entryPoints: [
      ...ENTRIES.map((name) => ({ in: `src/${name}.ts`, out: name })),
      ...[...parts].map(([, path]) => ({ in: `src/${path}.ts`, out: `${PARTS}/${path}` })),
    ],
    outdir,
    bundle: true,
    format: "esm",
    target: "node20",
    platform: "neutral",
    // Chevrotain is no dependency, and so is bundled: its hundreds of modules would take long to import one by one.
    external: ["node:*", ...Object.keys({ ...packageJson.dependencies, ...packageJson.peerDependencies })],
    mainFields: ["module", "main"],
    splitting: true,
    chunkNames: "shared/[name]-[hash]",
    write: false,
    logLevel: "warning",
  });
  mkdirSync(join(outdir, "shared"), { recursive: true });
  // The extra entries only re-export, and nothing imports them.
  const unwanted = resolve(outdir, PARTS);
  for (const { path, contents } of outputFiles) if (!path.startsWith(unwanted)) writeFileSync(path, contents);
}
