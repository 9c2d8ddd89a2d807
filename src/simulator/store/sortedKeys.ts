const RUN_LENGTH = 256;

/** Strings in ascending order. They are kept in short runs, so that a change moves few of them. */
export class SortedKeys {
  /** No run is empty. */
  private readonly runs: string[][] = [];

  /** The keys must be distinct. */
  constructor(keys: readonly string[]) {
    const sorted = keys.toSorted();
    for (let start = 0; start < sorted.length; start += RUN_LENGTH)
      this.runs.push(sorted.slice(start, start + RUN_LENGTH));
  }

  /** The least key that is greater than `key`, or the least of all. */
  after(key: string | undefined): string | undefined {
    if (key === undefined) return this.runs[0]?.[0];
    const index = this.runOf(key);
    const run = this.runs[index] ?? [];
    return run[countWhile(run, (other) => other <= key)] ?? this.runs[index + 1]?.[0];
  }

  /** Adds or removes a key, and does nothing if it is already as asked. */
  set(key: string, isMember: boolean): void {
    const index = this.runOf(key);
    const run = this.runs[index] ?? [];
    const position = countWhile(run, (other) => other < key);
    if ((run[position] === key) === isMember) return;
    if (isMember) run.splice(position, 0, key);
    else run.splice(position, 1);
    if (run.length === 0) this.runs.splice(index, 1);
    else this.runs[index] = run;
    if (run.length > 2 * RUN_LENGTH) this.runs.splice(index + 1, 0, run.splice(RUN_LENGTH));
  }

  private runOf(key: string): number {
    return Math.max(countWhile(this.runs, (run) => (run[0] ?? "") <= key) - 1, 0);
  }
}

/** A binary search: `test` must hold for the first items and for no later one. */
function countWhile<T>(items: readonly T[], test: (item: T) => boolean): number {
  let low = 0;
  for (let high = items.length; low < high;) {
    const middle = (low + high) >>> 1;
    if (test(items[middle] as T)) low = middle + 1;
    else high = middle;
  }
  return low;
}
