import type { ManifestKind } from "../language/program.js";
import type { LocatedDiagnostic } from "../syntax/locate.js";

/**
 * What a manifest does if it succeeds, as far as its text tells. An entity is written as its address, or else as
 * its placeholder, as `NamedAddress("name")` or in words.
 */
export interface Explanation {
  /**
   * Whether the manifest could be explained. If not, the diagnostics say why, and the other lists are empty.
   */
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
  /** What `check` finds. An `rtm-ignore` comment in the manifest silences nothing here. */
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
  /** What the proof shows. It is absent for an access controller, whose badge the text does not name. */
  readonly of?: Portion;
  readonly line: number;
}

/** The totals that leave and reach an account. What is withdrawn and deposited again is in both. */
export interface AccountSummary {
  readonly account: string;
  readonly leaves: readonly Portion[];
  readonly reaches: readonly Portion[];
}

/** An amount of a resource, as far as the text tells it. */
export interface Portion {
  /** `null` stands for any resources that are not listed beside it. */
  readonly resource: string | null;
  readonly bound: "exact" | "atLeast" | "atMost" | "between" | "unknown";
  /**
   * It is present only if `bound` is `"exact"`, and is a decimal or a sum with placeholders, such as
   * `${price} + 1`.
   */
  readonly amount?: string;
  readonly min: string;
  /** It is `null` if there is no limit. */
  readonly max: string | null;
  /** The non-fungibles that are certainly among it. */
  readonly ids: readonly string[];
}

/** The most that one call lets the network take as a fee. It is not counted in what `leaves` an account. */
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
  /**
   * It is `call`, `refund`, `yield`, `unreadable`, `placeholder`, `migrated`, or one of a migration's codes.
   */
  readonly code: string;
  readonly message: string;
  readonly line: number;
}

export interface StepSummary {
  readonly line: number;
  /** The instruction's name in today's dialect. */
  readonly instruction: string;
  readonly call?: { readonly target: string; readonly name: string };
  /**
   * What a call of a built-in does, in words. For the project's own code, it gives the types, access rule and
   * royalty.
   */
  readonly description?: string;
  readonly movements: readonly Transfer[];
  /** What is on the worktop after the instruction. */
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
  /** It is absent where there is only one of the kind, as with the worktop. */
  readonly name?: string;
}
