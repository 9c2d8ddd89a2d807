import type { ManifestKind } from "../language/program.js";
import type { LocatedDiagnostic } from "../syntax/locate.js";

/**
 * What a manifest does if it succeeds, as far as its text tells. An entity is written as its address, or else as
 * its placeholder, as `NamedAddress("name")` or in words.
 */
export interface Explanation {
  /** If false, the diagnostics say why, and the other lists are empty. */
  readonly readable: boolean;
  /** The version of Scrypto that it was read as. An old manifest is explained as it would be migrated. */
  readonly dialect: string;
  readonly kind: ManifestKind;
  readonly network: string;
  readonly controls: readonly Control[];
  readonly warnings: readonly SignerWarning[];
  readonly accounts: readonly AccountSummary[];
  readonly proofs: readonly ProofSummary[];
  readonly feeLocks: readonly FeeLock[];
  readonly signers: readonly SignerSummary[];
  readonly unknowns: readonly OpenQuestion[];
  /** What `check` finds. No comment in the manifest silences any. */
  readonly diagnostics: readonly LocatedDiagnostic[];
  readonly steps: readonly StepSummary[];
}

/** A change to who may do what, or a proof that other code is handed. */
export interface Control {
  readonly code:
    | "securify"
    | "owner-role"
    | "owner-keys"
    | "role"
    | "deposit-rule"
    | "recovery"
    | "recall"
    | "freeze"
    | "royalty"
    | "lock"
    | "proof";
  readonly message: string;
  readonly line: number;
}

/** Resources that a signer could lose: paid to somebody else, burnt, or claimed from a locker. */
export interface SignerWarning {
  readonly code: "payout" | "burn" | "claim";
  readonly message: string;
  readonly line: number;
}

/** A proof that is made of what an account, an access controller or a bucket holds. */
export interface ProofSummary {
  readonly source: Party;
  /** Absent for an access controller, whose badge the text does not name. */
  readonly of?: Portion;
  readonly line: number;
}

/** Both are totals. What is withdrawn and deposited again is in both. */
export interface AccountSummary {
  readonly account: string;
  readonly leaves: readonly Portion[];
  readonly reaches: readonly Portion[];
}

/** How much of a resource. */
export interface Portion {
  /** `null` stands for any resources that are not listed beside it. */
  readonly resource: string | null;
  readonly bound: "exact" | "atLeast" | "atMost" | "between" | "unknown";
  /** Only if exact: a decimal, or a sum with placeholders such as `${price} + 1`. */
  readonly amount?: string;
  readonly min: string;
  /** `null` if there is no limit. */
  readonly max: string | null;
  /** The non-fungibles that are certainly among it. */
  readonly ids: readonly string[];
}

/** The most that one call lets the network take. It is no part of what `leaves` an account. */
export interface FeeLock {
  readonly payer: string;
  readonly locked: Portion;
  readonly line: number;
}

/** An account whose owner must approve, and the calls that need it. */
export interface SignerSummary {
  readonly account: string;
  readonly calls: readonly { readonly method: string; readonly line: number }[];
}

/** Something that the text does not tell. */
export interface OpenQuestion {
  /** `call`, `refund`, `yield`, `unreadable`, `placeholder`, `migrated`, or a code of the migration. */
  readonly code: string;
  readonly message: string;
  readonly line: number;
}

export interface StepSummary {
  readonly line: number;
  /** As in today's dialect. */
  readonly instruction: string;
  readonly call?: { readonly target: string; readonly name: string };
  /** What a call of a built-in does, in words. For a project's own, what its types and terms are. */
  readonly description?: string;
  readonly movements: readonly Transfer[];
  /** After the instruction. */
  readonly worktop: readonly Portion[];
}

export interface Transfer {
  readonly from: Party;
  readonly to: Party;
  readonly resources: readonly Portion[];
}

export interface Party {
  readonly kind:
    "account" | "component" | "vault" | "bucket" | "child" | "parent" | "worktop" | "mint" | "burn";
  /** Absent where there is only one of the kind. */
  readonly name?: string;
}
