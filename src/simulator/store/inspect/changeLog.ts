import type { LedgerState } from "../store.js";

/** Up to this many keys, a total is summed afresh. */
const FEW_KEYS = 100;

/** Which keys of one collection changed at which versions. It holds no values, since the ledger has them. */
export class ChangeLog {
  /** The keys in order of first appearance. A key keeps its position for good. */
  readonly keys: string[] = [];
  private readonly versionsByKey = new Map<string, number[]>();
  private readonly changedKeys: string[] = [];
  private readonly changeVersions: number[] = [];
  private lastTotal?: { readonly version: number; readonly total: bigint };

  /** Versions must not descend. */
  add(key: string, version: number): void {
    const versions = this.versionsByKey.get(key);
    if (versions) versions.push(version);
    else {
      this.versionsByKey.set(key, [version]);
      this.keys.push(key);
    }
    this.changedKeys.push(key);
    this.changeVersions.push(version);
  }

  /** How many keys had appeared by a version. */
  sizeAt(version: number): number {
    return countUpTo(this.keys, version, (key) => this.firstChange(key) ?? 0);
  }

  firstChange(key: string): number | undefined {
    return this.versionsByKey.get(key)?.[0];
  }

  /** The last version up to the given one that changed the key, or without a key, any key. */
  lastChange(version: number, key?: string): number | undefined {
    const versions = key === undefined ? this.changeVersions : (this.versionsByKey.get(key) ?? []);
    return versions[countUpTo(versions, version, Number) - 1];
  }

  /** The keys that changed after one version, up to and with another. */
  changedBetween(after: number, last: number): Set<string> {
    const end = (version: number): number => countUpTo(this.changeVersions, version, Number);
    return new Set(this.changedKeys.slice(end(after), end(last)));
  }

  /** Lists the keys that had appeared by a version with their positions, from `start` or the newest downwards. */
  *newestFirst(version: number, start: number = Infinity): Generator<[position: number, key: string]> {
    for (let position = Math.min(start, this.sizeAt(version) - 1); position >= 0; position--)
      yield [position, this.keys[position] ?? ""];
  }

  /**
   * Sums an amount over the keys in a state. A long log reads only the keys that changed since the version of its
   * last total, so every call on it must give the same `amountOf`.
   */
  total(
    state: LedgerState,
    latest: LedgerState,
    amountOf: (state: LedgerState, key: string) => bigint,
  ): bigint {
    const sum = (keys: Iterable<string>, at: LedgerState): bigint =>
      [...keys].reduce((total, key) => total + amountOf(at, key), 0n);
    const { version } = state;
    const last = this.lastTotal;
    const size = this.sizeAt(version);
    const isAfresh = !last || size <= FEW_KEYS;
    const keys = isAfresh
      ? this.keys.slice(0, size)
      : this.changedBetween(Math.min(last.version, version), Math.max(last.version, version));
    const total = sum(keys, state) + (isAfresh ? 0n : last.total - sum(keys, latest.at(last.version)));
    this.lastTotal = { version, total };
    return total;
  }
}

/** Counts the items that are at most `limit`, by bisection. They must ascend. */
export function countUpTo<Item>(
  items: readonly Item[],
  limit: number,
  numberOf: (item: Item) => number,
): number {
  let low = 0;
  for (let high = items.length; low < high;) {
    const middle = (low + high) >>> 1;
    if (numberOf(items[middle] as Item) <= limit) low = middle + 1;
    else high = middle;
  }
  return low;
}
