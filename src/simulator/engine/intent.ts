import type { Program } from "../../manifest/language/program.js";
import type { KeyHash } from "../../values/keys.js";
import type { GlobalId } from "../../values/nonFungibleId.js";

/** When an intent may be committed. Starts are inclusive, and ends are exclusive. */
export interface Validity {
  readonly startEpoch: bigint;
  readonly endEpoch: bigint;
  /** Timestamps are in seconds since 1970. */
  readonly minTimestamp?: bigint;
  readonly maxTimestamp?: bigint;
}

export interface Intent {
  /** The intent's hash in hex. The root's is the transaction hash that blueprints see. */
  readonly hash?: string;
  /** An intent that has both a validity and a hash can be committed only once. */
  readonly validity?: Validity;
  readonly program: Program;
  readonly signers: readonly KeyHash[];
  /** Badges that the intent is taken to show with no proof. Only a run on a fork has any. */
  readonly assumedBadges?: readonly GlobalId[];
  /** One for each of the program's `children`. */
  readonly children?: readonly Intent[];
}
