import { readFileSync } from "node:fs";
import { resolve } from "node:path";

const { name, exports } = JSON.parse(readFileSync("package.json", "utf8"));

/** The source file of each entry point of the package, by the name that a user imports. */
export const ENTRY_POINTS: Record<string, string> = Object.fromEntries(
  Object.entries<{ types?: string }>(exports).flatMap(([path, { types }]) =>
    types
      ? [[name + path.slice(1), resolve(types.replace("dist/types", "src").replace(/\.d\.ts$/, ".ts"))]]
      : [],
  ),
);
