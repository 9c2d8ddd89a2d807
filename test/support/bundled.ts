import { cpSync, mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { build } from "esbuild";

/** What a user's plain esbuild makes of these exports, with the library of `dist` installed as rtmkit. */
export async function bundleOf(names: string, dist: string): Promise<string> {
  const project = mkdtempSync(join(tmpdir(), "rtm-"));
  try {
    const installed = join(project, "node_modules/rtmkit");
    mkdirSync(installed, { recursive: true });
    cpSync("package.json", join(installed, "package.json"));
    for (const part of ["index.js", "shared"])
      cpSync(join(dist, part), join(installed, "dist", part), { recursive: true });
    const { outputFiles } = await build({
      stdin: {
        contents: `import { ${names} } from "rtmkit"; globalThis.rtmkit = { ${names} };`,
        resolveDir: project,
      },
      nodePaths: [resolve("node_modules")],
      bundle: true,
      minify: true,
      write: false,
    });
    return outputFiles.map(({ text }) => text).join("");
  } finally {
    rmSync(project, { recursive: true });
  }
}
