import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { buildCommand } from "./command.js";
import { buildLibrary } from "./library.js";
import { licences } from "./licences.js";
import { buildPlayground } from "./playground.js";

const outdir: string = process.argv[2] ?? "dist";

rmSync(outdir, { recursive: true, force: true });
const [command, page] = await Promise.all([
  buildCommand(outdir),
  // A build into another folder is a quick one for trying the command, and goes without the page.
  outdir === "dist" ? buildPlayground(outdir) : [],
  buildLibrary(outdir),
]);
// The library bundles only Chevrotain and what that imports, which the command has too.
writeFileSync(join(outdir, "LICENSES.txt"), licences([...command, ...page]));
