import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build, type BuildOptions } from "esbuild";

const SOURCE = "src/apps/playground";

async function bundle(entry: string, inputs: string[], options: BuildOptions = {}): Promise<string> {
  const { outputFiles, metafile } = await build({
    ...options,
    entryPoints: [join(SOURCE, entry)],
    bundle: true,
    minify: true,
    write: false,
    metafile: true,
    logLevel: "warning",
  });
  inputs.push(...Object.keys(metafile.inputs));
  return outputFiles.map(({ text }) => text).join("");
}

/** The one script may run, and start its worker. Styles are inline because CodeMirror writes its own. */
function policyFor(script: string): string {
  return [
    "default-src 'none'",
    `script-src 'sha256-${createHash("sha256").update(script).digest("base64")}'`,
    "worker-src blob:",
    "style-src 'unsafe-inline'",
    "img-src data:",
    "base-uri 'none'",
    "form-action 'none'",
  ].join("; ");
}

/** Writes the whole playground as one file, and gives the files that went in. */
export async function buildPlayground(outdir: string): Promise<string[]> {
  const inputs: string[] = [];
  const [worker, style] = await Promise.all([
    bundle("worker/main.ts", inputs),
    bundle("styles/main.css", inputs),
  ]);
  const page = await bundle("main.ts", inputs, {
    define: { WORKER_SOURCE: JSON.stringify(worker) },
    loader: { ".rtm": "text" },
  });
  // esbuild escapes `</script`, but `<!--` also changes where a browser ends the element.
  const script = page.replaceAll("<!--", "\\x3c!--");
  const parts: Readonly<Record<string, string>> = {
    policy: `<meta http-equiv="Content-Security-Policy" content="${policyFor(script)}" />`,
    style: `<style>${style}</style>`,
    script: `<script>${script}</script>`,
  };
  const template = readFileSync(join(SOURCE, "page.html"), "utf8");
  mkdirSync(outdir, { recursive: true });
  writeFileSync(
    join(outdir, "playground.html"),
    template.replace(/<!-- (\w+) -->/g, (comment, name: string) => parts[name] ?? comment),
  );
  return inputs;
}
