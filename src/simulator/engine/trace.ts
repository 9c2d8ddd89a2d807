import type { BlueprintId } from "../../native/signature.js";
import type { NodeId } from "../../values/entity.js";
import type { Signatures } from "./builtInFields.js";
import type { Contents } from "./containers.js";
import type { Intent } from "./intent.js";

/** One call on the stack. */
export interface CallSite {
  readonly blueprint: BlueprintId;
  readonly name: string;
  readonly object?: NodeId;
}

export type Holder =
  | { readonly kind: "worktop" | "burn" | "parent" }
  | { readonly kind: "bucket" | "child"; readonly name: string }
  /** What an instruction calls: an object, a vault, or the package of a function. */
  | { readonly kind: "entity"; readonly node: NodeId };

export interface Move {
  readonly from: Holder;
  readonly to: Holder;
  readonly contents: Contents;
}

/** What one intent has in hand. Buckets and proofs are by their numbers in the program. */
export interface Holdings {
  readonly worktop: readonly Contents[];
  readonly buckets: ReadonlyMap<number, Contents>;
  readonly proofs: ReadonlyMap<number, Contents>;
  readonly authZone: readonly Contents[];
  readonly signatures: Signatures;
}

/** One instruction. Steps are in the order in which they began. */
export interface Step {
  readonly intent: Intent;
  readonly instruction: number;
  /**
   * The calls, without the bookkeeping on buckets, proofs and auth zones. The instruction's own call has
   * depth 0.
   */
  readonly calls: (CallSite & { readonly depth: number })[];
  readonly moves: Move[];
  completed: boolean;
  /** The holdings after the instruction, or before it if it did not complete. */
  holdings: Holdings;
}
