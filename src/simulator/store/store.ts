import type { NodeId } from "../../values/entity.js";
import type { Network } from "../../values/network.js";
import type { Changes, StateReader } from "../engine/store.js";
import type { Origin, VersionRecord } from "./record.js";

/** What a ledger had committed at one version. */
export interface LedgerState extends StateReader {
  /** The number of commits so far. Genesis is the first. */
  readonly version: number;
  /** Fixed when the ledger is made. */
  readonly network: Network;
  /** Lists keys in ascending order, from the first that is greater than `after`. */
  keys(node: NodeId, partition: number, after?: string): Iterable<string>;
  /** Returns undefined for a version that is later than this one. */
  record(version: number): VersionRecord | undefined;
  /** Returns the state at this version or an earlier one. */
  at(version: number): LedgerState;
}

export interface Update {
  readonly commit?: Changes;
  /** If this is absent, the version is recorded as set-up work. */
  readonly origin?: Origin;
}

export interface Store {
  /** Runs `work` on a state that does not change meanwhile. The state must not be used afterwards. */
  read<T>(work: (state: LedgerState) => T): T;
  /** Runs `work` with all other writers shut out. If it gives changes, they become the next version, all or none. */
  update<T extends Update>(work: (state: LedgerState) => T): T;
  /** Drops the versions after the one that `choose` gives, with all other writers shut out. */
  rollBack(choose: (state: LedgerState) => number): void;
}

/** A stored ledger cannot be used as asked. The message is fit to print. */
export class LedgerError extends Error {}

export const GENESIS_VERSION = 1;

export function checkVersion(version: number, latest: number, earliest: number = GENESIS_VERSION): void {
  if (!Number.isInteger(version) || version < earliest || version > latest)
    throw new LedgerError(`The ledger has no version ${version}. Choose from ${earliest} to ${latest}.`);
}

/** Merges two ascending series lazily. A key that is in both comes once. */
export function* mergeKeys(first: Iterable<string>, second: Iterable<string>): Generator<string> {
  const others = second[Symbol.iterator]();
  let other = others.next();
  for (const key of first) {
    for (; !other.done && other.value <= key; other = others.next()) if (other.value < key) yield other.value;
    yield key;
  }
  for (; !other.done; other = others.next()) yield other.value;
}
