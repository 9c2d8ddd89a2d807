import { duration, type Figure } from "../row.js";

/** A measure of a small case and of one that is ten times as large. */
export interface Pair<T = number> {
  readonly small: T;
  readonly large: T;
}

/** A large case fits the processor's caches less well. Anything quadratic would show as ten times. */
const TOLERANCE = 2;

/** The measures are of one unit of work, so they should not grow. */
export function steady(
  work: string,
  { small, large }: Pair,
  show: (measure: number) => string = duration,
): Figure {
  return {
    work,
    ours: `${show(small)} → ${show(large)}`,
    target: { text: `under ${TOLERANCE} times as much`, met: large < TOLERANCE * small },
  };
}
