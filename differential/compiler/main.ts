// npx tsx differential/compiler/main.ts [--seed N] [--count N]
import { parseArgs } from "node:util";
import { Reference } from "../reference.js";
import { compareCompilers, describeComparison } from "./compare.js";

const { values } = parseArgs({
  options: { seed: { type: "string", default: "1" }, count: { type: "string", default: "20000" } },
});
if (!/^\d+$/.test(values.seed) || !/^[1-9]\d*$/.test(values.count)) {
  console.error("--seed takes a whole number, and --count one above zero.");
  process.exit(2);
}

const reference = Reference.start();
try {
  const comparison = await compareCompilers(reference, Number(values.seed), Number(values.count));
  console.log(describeComparison(comparison));
  process.exitCode = comparison.differences.length > 0 ? 1 : 0;
} finally {
  await reference.close();
}
