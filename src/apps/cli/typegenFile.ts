import { createRequire } from "node:module";
import type * as Prettier from "prettier";
import { clientModule } from "../../manifest/builder/client/module.js";
import type { JsonFlag } from "./command.js";
import { printJson, printSource } from "./output.js";
import { readPackageFile } from "./packageFile.js";

/** Prettier is loaded from its own package, since in the command's bundle it would slow every start. */
async function laidOut(code: string): Promise<string> {
  const require = createRequire(import.meta.url);
  const plugins = ["babel", "estree"].map((name) => require(`prettier/plugins/${name}`) as Prettier.Plugin);
  const { format } = require("prettier/standalone") as Pick<typeof Prettier, "format">;
  return format(code, { parser: "babel-ts", plugins, printWidth: 100 });
}

export async function typegenFile(path: string, flags: JsonFlag): Promise<void> {
  const text = await laidOut(clientModule(readPackageFile(path)));
  if (flags.json) printJson({ text });
  else printSource(text);
}
