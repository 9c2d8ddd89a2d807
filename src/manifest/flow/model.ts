import type { NodeId } from "../../values/entity.js";
import type { Span } from "../syntax/diagnostic.js";

/**
 * What `followFlow` finds: how resources move if the transaction succeeds. It takes the manifest at
 * its word: different names are different things, and a placeholder is what the evidence suggests.
 * Only a `certain` problem holds without those assumptions. Instructions count from 0, headers included.
 */
export interface Flow {
  /** There is one for each instruction. */
  readonly steps: readonly Step[];
  /** The named buckets that are live after an instruction. Each call takes time linear in the manifest. */
  readonly bucketsAfter: (instruction: number) => readonly LiveBucket[];
  readonly signers: readonly Signer[];
  readonly problems: readonly Problem[];
}

export interface Step {
  /** The worktop after the instruction. */
  readonly worktop: Contents;
  readonly movements: readonly Movement[];
  /** It is set on a call of a method or a function. */
  readonly call?: Call;
  /** The reason why part of what the instruction does is unknown. */
  readonly unknown?: Unknown;
  /** The proof that it makes of what an account, an access controller or a bucket holds. */
  readonly proof?: ProofFacts;
  readonly handovers?: readonly Handover[];
  /** What a locker is told to keep for accounts, or to send to them. */
  readonly awards?: readonly Award[];
}

export interface ProofFacts {
  /** It is absent if the text does not tell what is proved. */
  readonly holding?: Holding;
  /** It is absent if the proof is made from other proofs. */
  readonly source?: Place;
  /** It was popped after a call into unknown code, which may have put another proof on top. */
  readonly isDoubtful?: boolean;
}

/** A proof among the arguments of a call. */
export interface Handover {
  readonly to: Place;
  /** It is undefined if nothing is known of the proof. */
  readonly proof: ProofFacts | undefined;
  /** It goes with the entire auth zone. */
  readonly withZone: boolean;
}

export interface Award {
  readonly account: Entity;
  readonly contents: Contents;
}

export type Unknown =
  /** It calls code that may do anything, and may return whatever its type allows. */
  | "call"
  /** The account may hand the deposit back. */
  | "refund"
  /** Another intent may send anything. */
  | "yield"
  | "unreadable";

export interface Call {
  /** The receiver, or the package of a function. */
  readonly target: Entity;
  /** It is undefined if the name is a placeholder. */
  readonly name: string | undefined;
  /** Whether it is read as a method of an account. */
  readonly onAccount: boolean;
  readonly ownerOnly: boolean;
  /** The account that claims from a locker, whose owner must approve. */
  readonly claimant?: Entity;
  /** The call is to the project's own code, and its result type cannot hold a bucket. */
  readonly returnsNoResources?: boolean;
}

/** An account, component or resource. Equal keys mean the same entity. */
export type Entity = { readonly key: string } & (
  | { readonly kind: "address"; readonly address: NodeId }
  | { readonly kind: "named"; readonly name: string }
  /** The template is as written, such as `${account}`. */
  | { readonly kind: "placeholder"; readonly template: string }
  /** The resource that this instruction creates. */
  | { readonly kind: "created"; readonly instruction: number }
  /** Whichever resource this vault holds. */
  | { readonly kind: "inVault"; readonly vault: Entity }
  | { readonly kind: "unknown" }
);

/** A symbolic amount: `constant` plus each placeholder, as written, times its integer factor. */
export interface Sum {
  readonly constant: bigint;
  readonly terms: ReadonlyMap<string, bigint>;
}

/** What is known of an amount. Amounts are in attos, even for non-fungibles. */
export interface Quantity {
  readonly min: bigint;
  /** It is undefined if there is no limit. */
  readonly max: bigint | undefined;
  /** It is undefined if only the bounds are known. It has no terms if `min` equals `max`. */
  readonly exact: Sum | undefined;
  /** The ids that are certainly among it, as written, such as `#1#` or `#${id}#`. */
  readonly ids: ReadonlySet<string>;
  /** Every id that may be among it, or undefined if any may. */
  readonly possibleIds: ReadonlySet<string> | undefined;
}

export interface Holding {
  readonly resource: Entity;
  readonly quantity: Quantity;
}

export interface Contents {
  /** None of them is certainly empty. */
  readonly holdings: readonly Holding[];
  /** Anything else may be here too. */
  readonly open: boolean;
}

export interface LiveBucket {
  readonly name: string;
  readonly contents: Contents;
}

export type Place =
  /** A `component` is also a package whose function is called. A `vault` is recalled from. */
  | { readonly kind: "account" | "component" | "vault"; readonly entity: Entity }
  | { readonly kind: "bucket" | "child"; readonly name: string }
  | { readonly kind: "worktop" | "mint" | "burn" | "parent" };

export interface Movement {
  readonly from: Place;
  readonly to: Place;
  readonly contents: Contents;
}

/** An account or identity whose owner must approve: by a signature, or by a badge if it has been securified. */
export interface Signer {
  readonly account: Entity;
  /** The indexes of the calls that need the approval. */
  readonly instructions: readonly number[];
}

/** What the flow rules report. */
export type Problem = {
  readonly instruction: number;
  readonly span: Span;
  /** The transaction cannot succeed, whatever the placeholders and the ledger. */
  readonly certain: boolean;
  /** The earlier instruction that explains it. */
  readonly cause: number | undefined;
} & ProblemDetail;

export type ProblemDetail =
  | ({ readonly kind: "take" } & Mismatch)
  | ({ readonly kind: "assertion"; readonly place: "worktop" | "bucket" | "returns" } & Mismatch)
  | { readonly kind: "emptyTake"; readonly resource: Entity }
  | { readonly kind: "leftover"; readonly holdings: readonly Holding[] }
  | { readonly kind: "unclaimed" | "zero" | "locked" }
  | { readonly kind: "unsigned"; readonly account: Entity; readonly method: string };

export interface Mismatch {
  readonly resource: Entity;
  readonly held: Quantity;
  readonly wanted: Quantity;
}
