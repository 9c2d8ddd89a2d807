import { relative, sep } from "node:path";
import { STANDARD_INPUT } from "../files.js";

/**
 * Returns the path from the current folder with `/`, as a repository names its files. Standard input has
 * none.
 */
export function repositoryPath(path: string): string | undefined {
  return path === STANDARD_INPUT ? undefined : relative(".", path).split(sep).join("/") || ".";
}
