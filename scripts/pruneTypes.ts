import { readdirSync, readFileSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import packageJson from "../package.json" with { type: "json" };

// tsc declares every module that the entry points run. Users need only those that their types name.

const FOLDER = "dist/types";

const needed = new Set(Object.values(packageJson.exports).map(({ types }) => join(types)));
for (const file of needed)
  for (const [, path] of readFileSync(file, "utf8").matchAll(/(?:from |import[ (])"(\.[^"]*)\.js"/g))
    needed.add(join(dirname(file), `${path}.d.ts`));

for (const name of readdirSync(FOLDER, { recursive: true, encoding: "utf8" }))
  if (name.endsWith(".d.ts") && !needed.has(join(FOLDER, name))) rmSync(join(FOLDER, name));
