import { detectDialect, type Detection } from "../dialect/detect.js";
import { type Dialect, isBefore } from "../language/dialect.js";
import type { SyntaxTree } from "../syntax/tree.js";
import type { Context, MigrateOptions } from "./context.js";

/** Detects the dialect to migrate from. If the target is 0.5, the source is no newer, and is usually 0.4. */
export function detectSource(tree: SyntaxTree, { from, to, fee }: MigrateOptions): Detection {
  const detection = detectDialect(tree, from);
  if (from !== undefined || to !== "0.5") return detection;
  const fitting = detection.fitting.filter((dialect) => !isBefore("0.5", dialect));
  const [oldest, newest] = [fitting[0], fitting.at(-1)];
  if (!oldest || !newest) return detection;
  // A fee lock shows that a manifest is at 0.5 already. If the wallet adds the lock, only its ids can show
  // that.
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

/**
 * Whether the manifest's best reading is older than this dialect, and rests on more than the shape of
 * operands.
 */
export function readsAsBefore({ detection }: Context, dialect: Dialect): boolean {
  return detection.verdict !== "doubtful" && isBefore(detection.dialect, dialect);
}

/** Whether `readsAsBefore` holds, and nothing in the manifest contradicts it. */
export function isWhollyBefore(context: Context, dialect: Dialect): boolean {
  const { verdict, marks } = context.detection;
  const allows = ({ strength, dialects }: (typeof marks)[number]): boolean =>
    strength === "hint" || dialects.some((other) => isBefore(other, dialect));
  return readsAsBefore(context, dialect) && (verdict !== "mixed" || marks.every(allows));
}

/** Whether the range of dialects that fit the manifest overlaps this one. */
export function mayBeWithin({ detection: { range } }: Context, from: Dialect, to: Dialect): boolean {
  return !isBefore(range.to, from) && !isBefore(to, range.from);
}
