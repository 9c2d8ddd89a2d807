import { Lines } from "../syntax/lines.js";
import { type Place, placeOf } from "../syntax/locate.js";
import type { Detection } from "./detect.js";

/** What a manifest's text shows about its dialect, as plain data. */
export interface LocatedDetection {
  /** It is `mixed` if no one dialect fits, and `doubtful` if only the number or order of operands is old. */
  readonly verdict: "current" | "old" | "mixed" | "doubtful";
  /** The oldest and the newest dialect that fit best. */
  readonly from: string;
  readonly to: string;
  /** The first place of each name or form that only these `dialects` have. */
  readonly marks: readonly ({ readonly reason: string; readonly dialects: readonly string[] } & Place)[];
}

export function locateDetection({ verdict, range, marks }: Detection, text: string): LocatedDetection {
  const lines = new Lines(text);
  return {
    verdict,
    ...range,
    marks: marks.map(({ reason, dialects, span }) => ({ reason, dialects, ...placeOf(span, lines) })),
  };
}
