import type { ManifestTree } from "../manifest/tree/nodes.js";
import { parseTree } from "../manifest/tree/parseTree.js";
import { type ManifestInput, textOf } from "./manifestInput.js";
import { type ManifestOptions, readOptions } from "./manifestOptions.js";
import { warnOfOptions } from "./unknownOptions.js";

/** The options of `parse`. */
export type ParseOptions = Pick<ManifestOptions, "network" | "kind" | "dialect">;

/**
 * Reads a manifest of any dialect into a tree of plain data, with its placeholders and comments. Text with mistakes
 * gives the instructions that could be read, and diagnostics.
 */
export function parse(manifest: ManifestInput, options: ParseOptions = {}): ManifestTree {
  const { network, kind, dialect } = readOptions(options);
  return warnOfOptions(parseTree(textOf(manifest), { network, kind, dialect }), options);
}
