import { type Dialect, isBefore } from "../language/dialect.js";
import type { Context } from "./context.js";

/** The best reading of the manifest is older than this dialect, and rests on more than the shape of operands. */
export function readsAsBefore({ detection }: Context, dialect: Dialect): boolean {
  return detection.verdict !== "doubtful" && isBefore(detection.dialect, dialect);
}

/** As `readsAsBefore`, and nothing in the manifest says otherwise. */
export function isWhollyBefore(context: Context, dialect: Dialect): boolean {
  const { verdict, marks } = context.detection;
  const allows = ({ strength, dialects }: (typeof marks)[number]): boolean =>
    strength === "hint" || dialects.some((other) => isBefore(other, dialect));
  return readsAsBefore(context, dialect) && (verdict !== "mixed" || marks.every(allows));
}

/** Some dialect between these two fits the manifest. */
export function mayBeWithin({ detection: { range } }: Context, from: Dialect, to: Dialect): boolean {
  return !isBefore(range.to, from) && !isBefore(to, range.from);
}
