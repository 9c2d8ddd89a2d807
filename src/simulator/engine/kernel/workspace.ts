import type { ErrorCode } from "../../../native/errors/codes.js";
import { encodedSize } from "../../../sbor/measure.js";
import { forEachLeaf, type Value } from "../../../sbor/value.js";
import { isGlobal, type NodeId } from "../../../values/entity.js";
import { EXECUTION } from "../costs.js";
import { fail } from "../failure.js";
import type { Meter } from "../feeReserve.js";
import { isKeptEmpty, isPreloaded } from "../fees/builtInShapes.js";
import type { NodeInfo } from "../nodeInfo.js";
import { INFO_KEY, INFO_PARTITION, infoSubstate, storedInfo, TRANSIENT_PARTITION } from "../partitions.js";
import { type Changes, copyOf, type NodeChanges, type StateReader, type Substate } from "../store.js";

/** A node that this transaction has touched. */
export interface Node {
  readonly id: NodeId;
  info: NodeInfo;
  readonly isNew: boolean;
  /** It is global, or inside something global, and can never move again. */
  stored: boolean;
  readonly transient: boolean;
  /** How many proofs point at it. */
  borrowers: number;
  /** The open substates, by partition and key. Each has its number of readers, or is open for writing. */
  locks?: Map<string, number | "write">;
  readonly writes: NodeChanges;
  reads: NodeChanges | undefined;
}

const NO_NODES: readonly NodeId[] = [];

/** Whether the value owns or refers to any node. Most values do not, and skip the checks of ownership. */
export function mentionsNodes(value: Value | undefined): boolean {
  switch (value?.kind) {
    case "Own":
    case "Reference":
      return true;
    case "Tuple":
    case "Enum":
      return value.fields.some(mentionsNodes);
    case "Array":
      return value.elements.some(mentionsNodes);
    case "Map":
      return value.entries.some((entry) => entry.some(mentionsNodes));
    default:
      return false;
  }
}

export function ownedNodes(value: Value | undefined): readonly NodeId[] {
  return value && mentionsNodes(value) ? collectOwned(value) : NO_NODES;
}

function collectOwned(value: Value): NodeId[] {
  const owned: NodeId[] = [];
  forEachLeaf(value, (leaf) => leaf.kind === "Own" && owned.push(leaf.value));
  return owned;
}

function partitionOf(substates: NodeChanges, partition: number): Map<string, Substate | undefined> {
  let found = substates.get(partition);
  if (!found) substates.set(partition, (found = new Map()));
  return found;
}

/** The overlay on which one transaction works. Dropping it is the rollback. */
export class Workspace {
  private readonly nodes = new Map<NodeId, Node>();

  constructor(
    readonly base: StateReader,
    private readonly meter: Meter,
  ) {}

  find(id: NodeId): Node | undefined {
    const known = this.nodes.get(id);
    if (known && !known.isNew) this.meter.readOnce(id);
    if (known) return known;
    const info = storedInfo(this.base, id);
    this.meter.readOnce(id, info ? EXECUTION.readFound : EXECUTION.readMissing);
    return info && this.add(id, info, false, false);
  }

  /** Returns a node that the transaction has already touched, and charges nothing. */
  peek(id: NodeId): Node | undefined {
    return this.nodes.get(id);
  }

  touched(): Iterable<Node> {
    return this.nodes.values();
  }

  create(id: NodeId, info: NodeInfo, transient: boolean): Node {
    return this.add(id, info, true, transient);
  }

  remove({ id }: Node): void {
    this.nodes.delete(id);
  }

  /** The network writes some substates without reading them. With `isMissFree`, finding nothing costs nothing. */
  read(node: Node, partition: number, key: string, isMissFree: boolean = false): Substate | undefined {
    const written = node.writes.get(partition);
    if (written?.has(key)) return written.get(key);
    // The network asks its database even about an object that this transaction has stored.
    if (!node.stored || partition === TRANSIENT_PARTITION) return undefined;
    const reads = partitionOf((node.reads ??= new Map()), partition);
    const seen = reads.get(key);
    if (seen || reads.has(key)) return seen;
    const substate = node.isNew ? undefined : this.base.get(node.id, partition, key);
    if ((substate || !isMissFree) && !isPreloaded(node.id, partition, key)) {
      const isFound = substate ?? isKeptEmpty(this.base, node.id, partition, key);
      const bytes = substate?.value ? encodedSize(substate.value) : 0;
      this.meter.execute(
        isFound ? EXECUTION.readFound + Math.floor(bytes * EXECUTION.readByte) : EXECUTION.readMissing,
      );
    }
    reads.set(key, substate);
    return substate;
  }

  write(node: Node, partition: number, key: string, substate: Substate | undefined): void {
    partitionOf(node.writes, partition).set(key, substate);
  }

  /** The keys touched in this transaction come first, as on the network (`scan_keys` in `track.rs`). */
  scan(node: Node, partition: number, limit: number): string[] {
    const touched = new Map([...(node.reads?.get(partition) ?? []), ...(node.writes.get(partition) ?? [])]);
    const keys = [...touched.keys()]
      .filter((key) => touched.get(key))
      .sort()
      .slice(0, limit);
    for (const key of node.isNew || keys.length === limit ? [] : this.base.keys(node.id, partition)) {
      // The network pays for each entry that it passes and for one more, and caches none of them.
      this.meter.execute(EXECUTION.readFound);
      if (keys.length >= limit) break;
      if (!touched.has(key)) keys.push(key);
    }
    return keys;
  }

  /** Puts a new node, and all that it owns, into the global entity `holder` for good. */
  store(node: Node, holder: NodeId): void {
    this.storeAll([node], holder);
  }

  storeContents(value: Value, holder: NodeId, referenceError: ErrorCode): void {
    this.storeAll(this.enqueueContents([], value, referenceError), holder);
  }

  /** What a commit would write. */
  changes(): Changes {
    const changes = new Map<NodeId, NodeChanges>();
    for (const { id, info, isNew, stored, writes } of this.nodes.values()) {
      if (!stored || (!isNew && writes.size === 0)) continue;
      const kept = copyOf(writes);
      kept.delete(TRANSIENT_PARTITION);
      if (isNew) kept.set(INFO_PARTITION, new Map([[INFO_KEY, infoSubstate(info)]]));
      if (kept.size > 0) changes.set(id, kept);
    }
    return changes;
  }

  /** Uses a queue, since objects may be nested too deeply for recursion. */
  private storeAll(queue: Node[], holder: NodeId): void {
    for (const node of queue) {
      if (node.transient)
        fail(
          "CannotPersistPinnedNode",
          "a bucket, a proof or anything else that lasts only for one transaction cannot be stored",
        );
      if (node.borrowers > 0)
        fail("NodeBorrowed", "a vault cannot be stored while a proof of it exists; drop the proof first");
      node.stored = true;
      if ("holder" in node.info) node.info = { ...node.info, holder };
      for (const partition of node.writes.values()) {
        for (const substate of partition.values())
          if (substate?.value) this.enqueueContents(queue, substate.value, "ContainsNonGlobalRef");
      }
    }
  }

  private enqueueContents(queue: Node[], value: Value, referenceError: ErrorCode): Node[] {
    forEachLeaf(value, (leaf) => {
      if (leaf.kind === "Reference" && !isGlobal(leaf.value))
        fail(referenceError, "stored data can refer only to global addresses");
      const child = leaf.kind === "Own" ? this.nodes.get(leaf.value) : undefined;
      if (child && !child.stored) queue.push(child);
    });
    return queue;
  }

  private add(id: NodeId, info: NodeInfo, isNew: boolean, transient: boolean): Node {
    const node: Node = {
      id,
      info,
      isNew,
      stored: !isNew,
      transient,
      borrowers: 0,
      locks: undefined,
      writes: new Map(),
      reads: undefined,
    };
    this.nodes.set(id, node);
    return node;
  }
}
