import type { Changes, Substate } from "../engine/store.js";
import type { NodeId } from "../values/entity.js";
import { type Network, SIMULATOR } from "../values/network.js";
import { type Origin, toRecord, type VersionRecord } from "./record.js";
import { checkVersion, type LedgerState, mergeKeys, type Store, type Update } from "./store.js";

/** The values that one substate has had, newest first. */
interface Cell {
  readonly version: number;
  readonly substate: Substate | undefined;
  readonly earlier?: Cell;
}

interface Partition {
  readonly cells: Map<string, Cell>;
  /** Made by the first scan after a key has come. It may still list keys that were rolled back. */
  sorted?: string[];
}

interface Commit {
  readonly version: number;
  readonly changes: Changes;
  readonly origin?: Origin;
  readonly parent?: Commit;
}

/** Stays good whatever is committed, rolled back or restored later. */
export interface Snapshot {
  readonly head?: Commit;
}

/** Versions held in memory, over a state that stays as it is. So a new one costs nothing. */
export class MemoryStore implements Store, LedgerState {
  version: number;
  private readonly baseVersion: number;
  private readonly nodes = new Map<NodeId, Map<number, Partition>>();
  private readonly commits: Commit[] = [];

  constructor(
    private readonly base?: LedgerState,
    readonly network: Network = base?.network ?? SIMULATOR,
  ) {
    this.version = this.baseVersion = base?.version ?? 0;
  }

  get(node: NodeId, partition: number, key: string, version: number = this.version): Substate | undefined {
    let cell = this.nodes.get(node)?.get(partition)?.cells.get(key);
    while (cell && cell.version > version) cell = cell.earlier;
    return cell ? cell.substate : this.baseAt(version)?.get(node, partition, key);
  }

  *keys(node: NodeId, partition: number, after?: string, version: number = this.version): Generator<string> {
    const own = keysAfter(this.nodes.get(node)?.get(partition), after);
    for (const key of mergeKeys(own, this.baseAt(version)?.keys(node, partition, after) ?? []))
      if (this.get(node, partition, key, version)) yield key;
  }

  record(version: number): VersionRecord | undefined {
    const commit = this.commitOf(version);
    return commit ? toRecord(version, commit.changes, commit.origin) : this.base?.record(version);
  }

  at(version: number): LedgerState {
    checkVersion(version, this.version);
    return {
      version,
      network: this.network,
      get: (node, partition, key) => this.get(node, partition, key, version),
      keys: (node, partition, after?: string) => this.keys(node, partition, after, version),
      record: (wanted) => (wanted <= version ? this.record(wanted) : undefined),
      at: (earlier) => {
        checkVersion(earlier, version);
        return this.at(earlier);
      },
    };
  }

  read<T>(work: (state: LedgerState) => T): T {
    return work(this);
  }

  update<T extends Update>(work: (state: LedgerState) => T): T {
    const outcome = work(this);
    const { commit: changes, origin } = outcome;
    if (changes) this.apply({ version: this.version + 1, changes, origin, parent: this.commits.at(-1) });
    return outcome;
  }

  /** No further than the base. */
  rollBack(choose: (state: LedgerState) => number): void {
    const version = choose(this);
    checkVersion(version, this.version, this.base?.version);
    this.dropAfter(version);
  }

  snapshot(): Snapshot {
    return { head: this.commits.at(-1) };
  }

  /** Takes a snapshot of this store. It costs as much as the commits by which the two differ. */
  restore({ head }: Snapshot): void {
    const missing: Commit[] = [];
    let shared = head;
    for (; shared && this.commitOf(shared.version) !== shared; shared = shared.parent) missing.push(shared);
    this.dropAfter(shared?.version ?? this.baseVersion);
    for (const commit of missing.reverse()) this.apply(commit);
  }

  private baseAt(version: number): LedgerState | undefined {
    return version < this.baseVersion ? this.base?.at(version) : this.base;
  }

  private commitOf(version: number): Commit | undefined {
    return this.commits[version - this.baseVersion - 1];
  }

  private apply(commit: Commit): void {
    const { version, changes } = commit;
    for (const [node, partitions] of changes) {
      const own = this.nodes.get(node) ?? new Map<number, Partition>();
      this.nodes.set(node, own);
      for (const [number, substates] of partitions) {
        const partition = own.get(number) ?? { cells: new Map<string, Cell>() };
        own.set(number, partition);
        for (const [key, substate] of substates) {
          const earlier = partition.cells.get(key);
          if (!earlier) partition.sorted = undefined;
          partition.cells.set(key, { version, substate, earlier });
        }
      }
    }
    this.commits.push(commit);
    this.version = version;
  }

  private dropAfter(version: number): void {
    for (const commit of this.commits.splice(version - this.baseVersion).reverse()) {
      for (const [node, partition, key] of toRecord(commit.version, commit.changes).changed) {
        const cells = this.nodes.get(node)?.get(partition)?.cells;
        const earlier = cells?.get(key)?.earlier;
        if (earlier) cells?.set(key, earlier);
        else cells?.delete(key);
      }
    }
    this.version = version;
  }
}

function* keysAfter(partition: Partition | undefined, after: string | undefined): Generator<string> {
  if (!partition) return;
  const sorted = (partition.sorted ??= [...partition.cells.keys()].sort());
  let [low, high] = [0, sorted.length];
  while (after !== undefined && low < high) {
    const middle = (low + high) >>> 1;
    if ((sorted[middle] ?? "") <= after) low = middle + 1;
    else high = middle;
  }
  for (let key = sorted[low]; key !== undefined; key = sorted[++low]) yield key;
}
