import type { Changes, NodeChanges, Substate } from "../engine/store.js";
import type { NodeId } from "../values/entity.js";
import type { LedgerState, Store } from "./store.js";

/** Changes held in memory, over a state that stays as it is. So a new one costs nothing. */
export class MemoryStore implements Store, LedgerState {
  version: number;
  private readonly nodes = new Map<NodeId, NodeChanges>();

  constructor(private readonly base?: LedgerState) {
    this.version = base?.version ?? 0;
  }

  get(node: NodeId, partition: number, key: string): Substate | undefined {
    const own = this.nodes.get(node)?.get(partition);
    return own?.has(key) ? own.get(key) : this.base?.get(node, partition, key);
  }

  keys(node: NodeId, partition: number): Iterable<string> {
    const all = new Set([
      ...(this.base?.keys(node, partition) ?? []),
      ...(this.nodes.get(node)?.get(partition)?.keys() ?? []),
    ]);
    return [...all].filter((key) => this.get(node, partition, key)).sort();
  }

  read<T>(work: (state: LedgerState) => T): T {
    return work(this);
  }

  update<T extends { readonly commit?: Changes }>(work: (state: LedgerState) => T): T {
    const outcome = work(this);
    if (outcome.commit) this.apply(outcome.commit);
    return outcome;
  }

  private apply(changes: Changes): void {
    for (const [node, partitions] of changes) {
      const own: NodeChanges = this.nodes.get(node) ?? new Map();
      this.nodes.set(node, own);
      for (const [partition, substates] of partitions) {
        const kept = own.get(partition) ?? new Map<string, Substate | undefined>();
        own.set(partition, kept);
        for (const [key, substate] of substates) kept.set(key, substate);
      }
    }
    this.version++;
  }
}
