import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";

/**
 * Imports a file of `engine/`, which uses what the package does not export. It is bundled as the package is,
 * since tsx names every closure as it is made, and that would be most of the time.
 */
export async function bundled<Module>(name: string): Promise<Module> {
  const outfile = resolve(`node_modules/.cache/bench/${name}.mjs`);
  const entryPoints = [`bench/engine/${name}.ts`];
  await build({ entryPoints, outfile, bundle: true, format: "esm", platform: "node", packages: "external" });
  return import(pathToFileURL(outfile).href);
}
