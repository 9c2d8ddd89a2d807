import { hasErrors } from "../../manifest/syntax/diagnostic.js";
import { parseTree, type TreeOptions } from "../../manifest/tree/parseTree.js";
import { readSource } from "./files.js";
import { EXIT } from "./outcome.js";
import { printJson } from "./output.js";

export type ParseFlags = TreeOptions;

export async function parseFile(path: string, flags: ParseFlags): Promise<void> {
  const tree = parseTree((await readSource(path)).text, flags);
  process.exitCode = hasErrors(tree.diagnostics) ? EXIT.failed : EXIT.fine;
  printJson(tree);
}
