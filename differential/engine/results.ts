import type { Difference } from "./compare.js";
import type { Outcome } from "./outcome.js";
import type { Step } from "./step.js";

/** Steps from genesis, of which the last showed a difference. */
export interface Case {
  /** As it was when the case was found. */
  readonly difference: Difference;
  readonly steps: readonly Step[];
  /** The reference's answer to the last step. */
  readonly expected: Outcome;
}

export interface EpisodeResult {
  readonly seed: number;
  /** How often each thing happened, by group: statuses, errors, calls that were tried, and so on. */
  readonly counts: Record<Group, Record<string, number>>;
  /** Our fee over the reference's, by the label of the transaction. */
  readonly feeRatios: Record<string, number[]>;
  /** The first of each kind of difference. */
  readonly cases: Case[];
  /** A line of JSON for each transaction that paid a fee. */
  readonly feeLines: string[];
}

export type Group = "statuses" | "errors" | "differences" | "tried" | "succeeded" | "notes";

export function noCounts(): EpisodeResult["counts"] {
  return { statuses: {}, errors: {}, differences: {}, tried: {}, succeeded: {}, notes: {} };
}
