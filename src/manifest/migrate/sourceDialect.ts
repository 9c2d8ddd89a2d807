import { type Detection, detectDialect } from "../dialect/detect.js";
import { isBefore } from "../language/dialect.js";
import type { SyntaxTree } from "../syntax/tree.js";
import type { MigrateOptions } from "./context.js";

/** The dialect to migrate from. Whoever asks for 0.5 has nothing newer, and mostly has 0.4. */
export function detectSource(tree: SyntaxTree, { from, to, fee }: MigrateOptions): Detection {
  const detection = detectDialect(tree, from);
  if (from !== undefined || to !== "0.5") return detection;
  const fitting = detection.fitting.filter((dialect) => !isBefore("0.5", dialect));
  const [oldest, newest] = [fitting[0], fitting.at(-1)];
  if (!oldest || !newest) return detection;
  // A fee lock shows that a manifest is at 0.5 already. Where none is added, only its ids can.
  const looksMigrated =
    fee === "wallet" &&
    detection.marks.some(({ dialects }) => dialects.includes("0.5") && !dialects.includes("0.4"));
  return {
    ...detection,
    verdict: detection.verdict === "mixed" ? "mixed" : "old",
    dialect: fitting.includes("0.4") && !looksMigrated ? "0.4" : newest,
    range: { from: oldest, to: newest },
    fitting,
  };
}
