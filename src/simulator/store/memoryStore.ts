import type { NodeId } from "../../values/entity.js";
import { type Network, SIMULATOR } from "../../values/network.js";
import type { Changes, Substate } from "../engine/store.js";
import { type Origin, SET_UP, type VersionRecord } from "./record.js";
import { SortedKeys } from "./sortedKeys.js";
import { checkVersion, type LedgerState, mergeKeys, type Store, type Update } from "./store.js";

/** The values that one substate has had, newest first. */
interface Cell {
  readonly node: NodeId;
  readonly partition: number;
  readonly key: string;
  readonly version: number;
  readonly substate: Substate | undefined;
  readonly earlier?: Cell;
}

interface Partition {
  readonly cells: Map<string, Cell>;
  /**
   * The keys that have a value now. The first scan of the latest version sorts them, and commits keep them
   * sorted.
   */
  present?: SortedKeys;
  /** Every key that has ever been written, sorted on demand for scans of earlier versions. */
  ever?: SortedKeys;
}

interface Commit {
  readonly version: number;
  /** What it wrote. A list takes a fraction of the memory that the nested maps of `Changes` do. */
  readonly cells: readonly Cell[];
  readonly origin: Origin;
  readonly parent?: Commit;
}

/** A snapshot stays valid whatever is committed, rolled back or restored later. */
export interface Snapshot {
  readonly head?: Commit;
}

/** Holds versions in memory on top of a base state that it never changes, so a new store copies nothing. */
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
    const cell = this.cellAt(node, partition, key, version);
    return cell ? cell.substate : this.baseAt(version)?.get(node, partition, key);
  }

  wasWritten(node: NodeId, partition: number, key: string, version: number = this.version): boolean {
    return Boolean(
      this.cellAt(node, partition, key, version) ?? this.baseAt(version)?.wasWritten?.(node, partition, key),
    );
  }

  noteDerived(hash: string): void {
    this.base?.noteDerived?.(hash);
  }

  *keys(node: NodeId, partition: number, after?: string, version: number = this.version): Generator<string> {
    const own = this.ownKeys(this.nodes.get(node)?.get(partition), after, version);
    for (const key of mergeKeys(own, this.baseAt(version)?.keys(node, partition, after) ?? []))
      if (this.get(node, partition, key, version)) yield key;
  }

  record(version: number): VersionRecord | undefined {
    const commit = this.commitOf(version);
    if (!commit) return this.base?.record(version);
    const changed = commit.cells.map(({ node, partition, key }) => [node, partition, key] as const);
    return Object.assign({}, commit.origin, { version, changed });
  }

  at(version: number): LedgerState {
    checkVersion(version, this.version);
    return {
      version,
      network: this.network,
      get: (node, partition, key) => this.get(node, partition, key, version),
      wasWritten: (node, partition, key) => this.wasWritten(node, partition, key, version),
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
    const { commit: changes, origin = SET_UP } = outcome;
    const version = this.version + 1;
    if (changes)
      this.apply({ version, cells: this.cellsOf(changes, version), origin, parent: this.commits.at(-1) });
    return outcome;
  }

  /** It cannot roll back past the version of its base. */
  rollBack(choose: (state: LedgerState) => number): void {
    const version = choose(this);
    checkVersion(version, this.version, this.base?.version);
    this.dropAfter(version);
  }

  snapshot(): Snapshot {
    return { head: this.commits.at(-1) };
  }

  /** The snapshot must be of this store. The work is proportional to the commits by which the two differ. */
  restore({ head }: Snapshot): void {
    const missing: Commit[] = [];
    let shared = head;
    for (; shared && this.commitOf(shared.version) !== shared; shared = shared.parent) missing.push(shared);
    this.dropAfter(shared?.version ?? this.baseVersion);
    for (const commit of missing.reverse()) this.apply(commit);
  }

  private *ownKeys(
    partition: Partition | undefined,
    after: string | undefined,
    version: number,
  ): Generator<string> {
    if (!partition) return;
    const next = (last: string | undefined): string | undefined =>
      sortedKeys(partition, version === this.version).after(last);
    for (let key = next(after); key !== undefined; key = next(key)) yield key;
  }

  private cellAt(node: NodeId, partition: number, key: string, version: number): Cell | undefined {
    let cell = this.nodes.get(node)?.get(partition)?.cells.get(key);
    while (cell && cell.version > version) cell = cell.earlier;
    return cell;
  }

  private baseAt(version: number): LedgerState | undefined {
    return version < this.baseVersion ? this.base?.at(version) : this.base;
  }

  private commitOf(version: number): Commit | undefined {
    return this.commits[version - this.baseVersion - 1];
  }

  private cellsOf(changes: Changes, version: number): Cell[] {
    const cells: Cell[] = [];
    changes.forEach((partitions, node) =>
      partitions.forEach((substates, partition) =>
        substates.forEach((substate, key) =>
          cells.push({
            node,
            partition,
            key,
            version,
            substate,
            earlier: this.cellAt(node, partition, key, version),
          }),
        ),
      ),
    );
    return cells;
  }

  /** The commit's parent must be the latest commit. */
  private apply(commit: Commit): void {
    for (const cell of commit.cells) setCell(this.partitionOf(cell), cell.key, cell);
    this.commits.push(commit);
    this.version = commit.version;
  }

  private dropAfter(version: number): void {
    for (const { cells } of this.commits.splice(version - this.baseVersion).reverse())
      for (const cell of cells) setCell(this.partitionOf(cell), cell.key, cell.earlier);
    this.version = version;
  }

  private partitionOf({ node, partition: number }: Cell): Partition {
    let partitions = this.nodes.get(node);
    if (!partitions) this.nodes.set(node, (partitions = new Map()));
    let partition = partitions.get(number);
    if (!partition) partitions.set(number, (partition = { cells: new Map() }));
    return partition;
  }
}

function setCell({ cells, present, ever }: Partition, key: string, cell: Cell | undefined): void {
  if (cell) cells.set(key, cell);
  else cells.delete(key);
  present?.set(key, cell?.substate !== undefined);
  ever?.set(key, cell !== undefined);
}

function sortedKeys(partition: Partition, isLatest: boolean): SortedKeys {
  const { cells } = partition;
  return isLatest
    ? (partition.present ??= new SortedKeys([...cells.keys()].filter((key) => cells.get(key)?.substate)))
    : (partition.ever ??= new SortedKeys([...cells.keys()]));
}
