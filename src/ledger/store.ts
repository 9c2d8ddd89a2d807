import type { Changes, StateReader } from "../engine/store.js";

/** What a ledger has committed. */
export interface LedgerState extends StateReader {
  /** The number of commits so far. A store that has none is given genesis. */
  readonly version: number;
}

export interface Store {
  /** Runs `work` on a state that does not change meanwhile. */
  read<T>(work: (state: LedgerState) => T): T;
  /** Runs `work` with all other writers shut out. If it gives changes, they become the next version, all or none. */
  update<T extends { readonly commit?: Changes }>(work: (state: LedgerState) => T): T;
}

/** A stored ledger cannot be used. The message is fit to print. */
export class LedgerError extends Error {}
