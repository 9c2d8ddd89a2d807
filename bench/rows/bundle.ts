import { dirname } from "node:path";
import { fileURLToPath } from "node:url";
import { runInNewContext } from "node:vm";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { bundleOf } from "../../test/support/bundled.js";
import { entryPoint, rtmkit } from "../built.js";
import { Manifests } from "../manifests.js";
import type { Figure } from "../row.js";

const LIMIT = 140_000;

export default async function bundle(): Promise<Figure[]> {
  const code = await bundleOf("check, compile", dirname(fileURLToPath(entryPoint("index"))));
  const text = new Manifests().transfer();
  const bytes: unknown = runInNewContext(`${code}; rtmkit.compile(text).bytes`, {
    text,
    TextEncoder,
    TextDecoder,
  });
  if (!bytes || String(bytes) !== String(rtmkit.compile(text).bytes))
    throw new Error("The bundle gives other bytes.");
  const size = gzipSync(code).length;
  return [
    {
      work: "Browser bundle of parse, check and compile",
      peer: `toolkit: ${((await toolkitSize()) / 1e6).toFixed(1)} MB gzipped`,
      ours: `${(size / 1e3).toFixed(1)} kB gzipped`,
      target: { text: `under ${LIMIT / 1e3} kB gzipped`, met: size < LIMIT },
    },
  ];
}

async function toolkitSize(): Promise<number> {
  const { outputFiles } = await build({
    stdin: {
      contents: 'export { RadixEngineToolkit } from "@radixdlt/radix-engine-toolkit";',
      resolveDir: ".",
    },
    format: "esm",
    bundle: true,
    minify: true,
    write: false,
  });
  return outputFiles.reduce((sum, { contents }) => sum + gzipSync(contents).length, 0);
}
