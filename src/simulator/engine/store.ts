import type { Value } from "../../sbor/value.js";
import type { NodeId } from "../../values/entity.js";

/** One field or entry. A locked one can never be written again, even if it has no value. */
export interface Substate {
  readonly value: Value | undefined;
  readonly locked: boolean;
}

/** The committed state: nodes, each with numbered partitions of substates under hex keys. See `partitions.ts`. */
export interface StateReader {
  get(node: NodeId, partition: number, key: string): Substate | undefined;
  /** Whether a commit has ever set or removed the substate. A reader that has no history omits this. */
  wasWritten?(node: NodeId, partition: number, key: string): boolean;
  /** Is told each hash that new ids come from, so that a reader of a remote ledger need not ask about them. */
  noteDerived?(hash: string): void;
  /** Lists a partition's keys in ascending order. */
  keys(node: NodeId, partition: number): Iterable<string>;
}

/** One node's changes, by partition and key. `undefined` deletes a substate. */
export type NodeChanges = Map<number, Map<string, Substate | undefined>>;

export type Changes = ReadonlyMap<NodeId, NodeChanges>;

/** Copies a map several times as fast as `new Map(map)`, which goes through an iterator. */
export function copyOf<Key, Item>(map: ReadonlyMap<Key, Item> | undefined): Map<Key, Item> {
  const copy = new Map<Key, Item>();
  map?.forEach((item, key) => copy.set(key, item));
  return copy;
}
