import type { LocatedDiagnostic, Place } from "../../manifest/syntax/locate.js";
import type { Switches } from "../run/switches.js";
import type { Plain, Readable } from "../store/inspect/readable.js";
import type { TraceStep } from "./trace.js";

/**
 * What a transaction did, as plain JSON data. Addresses are on the manifest's network. Amounts are exact, with
 * no exponent and no trailing zeros.
 */
export interface Receipt {
  /**
   * A `failure` pays its fee and changes nothing else, and a `rejected` transaction pays nothing. An
   * `incomplete` one reached code that the ledger lacks: the receipt shows what it had done by then.
   */
  readonly status: "success" | "failure" | "rejected" | "incomplete";
  /** Why the transaction stopped. It is absent on success. */
  readonly error?: ReceiptError;
  /**
   * What would happen if the missing code, values or parent were supplied. It is never the outcome itself.
   */
  readonly whatIf?: WhatIf;
  /** The `txid_…` of a signed transaction. */
  readonly transactionId?: string;
  /** The network and the state version that a run on a fork started from. */
  readonly fork?: { readonly network: string; readonly stateVersion: number };
  /** The switches that were on. It is absent if none was. */
  readonly switches?: Switches;
  /** What a subintent that was run by itself needs from a parent. */
  readonly parentNeeds?: readonly ParentNeed[];
  /** One step for each instruction that began. It is present only if the run had `trace` on. */
  readonly trace?: readonly TraceStep[];
  /** Whether the ledger has changed. */
  readonly committed: boolean;
  /** What a scratch ledger supplied. The outcome holds only where all of it is true. */
  readonly assumptions: readonly ReceiptAssumption[];
  /** One entry for each vault that changed. Fees and royalties are left out. */
  readonly balanceChanges: readonly BalanceChange[];
  /** The addresses of the global entities that were created, in order of allocation. */
  readonly newEntities: readonly string[];
  readonly events: readonly ReceiptEvent[];
  /**
   * What the root manifest's calls to packages and its queries of built-ins returned. It is absent if there
   * is nothing.
   */
  readonly returns?: readonly ReceiptReturn[];
  readonly logs: readonly { readonly level: string; readonly message: string }[];
  readonly fee: ReceiptFee;
  /** Every reason why the manifests were refused before execution, and warnings about their characters and assumed signers. */
  readonly diagnostics: readonly (LocatedDiagnostic & Pick<ReceiptError, "child">)[];
  /**
   * Display names by address, such as a symbol or a `${placeholder}`. Do not use them to identify an entity.
   */
  readonly labels: Readonly<Record<string, string>>;
}

/** An ordinary run in which unknown calls and placeholders are filled in as its assumptions say. */
export interface WhatIf extends Omit<Receipt, "whatIf"> {
  readonly status: "success" | "failure" | "rejected";
  /** What is unknown, and what follows if it is filled in, in a sentence or two. */
  readonly summary: string;
}

export interface ReceiptAssumption {
  readonly code: string;
  readonly message: string;
  /** The line of the call or the placeholder that the assumption is about. */
  readonly line?: number;
  /** The id of the child whose text that line is in. */
  readonly child?: string;
  /** The placeholder that was given a sample value, and that value. */
  readonly variable?: { readonly name: string; readonly value: string };
}

export interface ReceiptEvent {
  readonly name: string;
  readonly emitter: string;
  /**
   * The payload, with its field names. Decimals and integers of more than 32 bits are strings, and bytes are
   * hex.
   */
  readonly data: Plain;
  /** The data on one line, for display. Only an event of a published package has it. */
  readonly text?: string;
}

export interface ReceiptReturn extends Readable {
  readonly line: number;
  readonly blueprint: string;
  /** The name of the function or method. */
  readonly name: string;
}

/** What a subintent must be sent, what it hands over, or what it checks of its parent. */
export interface ParentNeed extends Place {
  readonly kind: "receives" | "gives" | "verifies";
  readonly message: string;
}

/** Why a transaction did not succeed. It has a line and a column if an instruction is involved. */
export interface ReceiptError extends Partial<Place> {
  /** The reference engine's innermost error name, where it has one. */
  readonly code: string;
  readonly message: string;
  /** Where Rust code panicked, such as `src/lib.rs:12:9`. */
  readonly location?: string;
  /**
   * Whether it stopped before any instruction ran, in the instruction at this place, or after the last one.
   */
  readonly stage: "validation" | "instruction" | "end";
  /** How many instructions of that manifest never began. It is absent in `validation`, where none did. */
  readonly notRun?: number;
  /** The id of the child whose text the place is in. */
  readonly child?: string;
  /**
   * The call stack, from the manifest's own call down to the one that stopped. A function has no `address`.
   */
  readonly calls: readonly { readonly blueprint: string; readonly name: string; readonly address?: string }[];
}

/** `owner` is the global entity that holds the vault. A fungible has an `amount`, and a non-fungible has ids. */
export type BalanceChange = {
  readonly owner: string;
  readonly vault: string;
  readonly resource: string;
  /** Set in a what-if when this is only a lower bound, which grows with what an unknown call returns. */
  readonly orMore?: true;
} & (
  | { readonly amount: string; readonly added?: never; readonly removed?: never }
  | { readonly amount?: never; readonly added: readonly string[]; readonly removed: readonly string[] }
);

/** The fee in XRD. Royalties are exact, and the other parts are estimates. */
export interface ReceiptFee {
  readonly total: string;
  readonly execution: string;
  readonly finalization: string;
  readonly storage: string;
  readonly tip: string;
  readonly royalties: string;
  /** The vaults that paid. The list is empty if nothing is paid, or if a scratch ledger pays. */
  readonly payers: readonly { readonly owner: string; readonly vault: string; readonly amount: string }[];
}

export function noFee(): ReceiptFee {
  return {
    total: "0",
    execution: "0",
    finalization: "0",
    storage: "0",
    tip: "0",
    royalties: "0",
    payers: [],
  };
}
