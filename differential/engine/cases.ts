import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { hash, toHex, utf8 } from "../../src/values/bytes.js";
import { compare, type Difference } from "./compare.js";
import { OurEngine } from "./ours.js";
import type { Packages } from "./packages.js";
import type { Case } from "./results.js";
import { isTransaction } from "./step.js";

/** Gives the file's path. The same steps always go to the same file. */
export function saveCase(folder: string, found: Case): string {
  const kind = found.difference.kind.replace(/\W+/g, "-");
  const path = join(folder, `${kind}-${toHex(hash(utf8(JSON.stringify(found.steps)))).slice(0, 6)}.json`);
  mkdirSync(folder, { recursive: true });
  writeFileSync(path, `${JSON.stringify(found, undefined, 2)}\n`);
  return path;
}

/** Runs a case on our engine alone, and gives the difference that is left. */
export function replay({ steps, expected }: Case, packages: Packages): Difference | undefined {
  const last = steps.at(-1);
  if (!last || !isTransaction(last)) throw new TypeError("a case must end with a transaction");
  const engine = new OurEngine(packages);
  for (const step of steps.slice(0, -1)) {
    if (isTransaction(step)) engine.execute(step);
    else engine.moveClock(step);
  }
  return compare(last, engine.execute(last).outcome, expected);
}
