import { entityFacts, isEntity, NODE_ID_LENGTH, type NodeId } from "../../values/entity.js";
import type { Network } from "../../values/network.js";
import { ALWAYS_VISIBLE } from "../../values/wellKnownSet.js";
import { INFO_KEY, INFO_PARTITION, infoSubstate } from "../engine/partitions.js";
import type { Changes, Substate } from "../engine/store.js";
import { environment } from "../run/ledger.js";
import { KEEPER } from "../setup/substitutes/substituteCode.js";
import { LedgerReader } from "../store/inspect/reader.js";
import type { VersionRecord } from "../store/record.js";
import { LedgerError, type LedgerState } from "../store/store.js";
import type { PinnedState } from "./gateway/answers.js";
import type { Knowledge } from "./knowledge.js";
import { translateEntity } from "./translate/entity.js";
import { committedIntents } from "./translate/intents.js";
import { type Caveat, type Context, listing, type Partition, type RemoteNode } from "./translate/node.js";
import { clockAt, genesisNode } from "./translate/wellKnown.js";

/** An id keeps this many hex digits of the hash that it comes from. */
const DERIVED_DIGITS = 2 * (NODE_ID_LENGTH - 1);

/**
 * The network at one version, in our layouts. A read of what has not been fetched throws, and is on record. Its
 * version is the network's, so the seeds of the fork's new addresses are ones that the network has not used.
 */
export class RemoteState implements LedgerState {
  readonly version: number;
  readonly network: Network;
  private readonly nodes = new Map<NodeId, RemoteNode | undefined>();
  /** The engine caches by the identity of a value, so each is made once. */
  private readonly substates = new Map<string, Substate | undefined>();
  private readonly introduced = new Map<NodeId, (() => RemoteNode) | undefined>();
  private readonly derived = new Set<string>();
  private readonly context: Context;
  private readonly intents: Partition;

  /** With `takesIntentsAsNew`, the network is not asked whether it has committed a signed transaction. */
  constructor(
    private readonly knowledge: Knowledge,
    private readonly pinned: PinnedState,
    takesIntentsAsNew: boolean = false,
  ) {
    this.version = pinned.state_version;
    this.network = knowledge.network;
    this.context = {
      knowledge,
      introduce: (node, translate) => void this.introduced.set(node, translate),
      typeOf: (source) => new LedgerReader(environment(this)).resolve(source),
      isNew: (hex) => this.derived.has(hex.slice(-DERIVED_DIGITS)),
    };
    this.noteDerived(KEEPER);
    this.intents = takesIntentsAsNew ? listing(() => []) : committedIntents(this.context, this.version);
  }

  get(id: NodeId, partition: number, key: string): Substate | undefined {
    return this.knowledge.recording(() => {
      const node = this.node(id);
      if (!node) return undefined;
      for (const caveat of node.caveats ?? [])
        if (caveat.when === "read" && covers(caveat, partition, key))
          this.knowledge.assume(caveat.code, caveat.about);
      const place = `${id} ${partition} ${key}`;
      if (!this.substates.has(place)) {
        const isInfo = partition === INFO_PARTITION && key === INFO_KEY;
        this.substates.set(place, isInfo ? infoSubstate(node.info) : node.partitions[partition]?.get(key));
      }
      return this.substates.get(place);
    });
  }

  keys(id: NodeId, partition: number, after: string = ""): string[] {
    const keys = this.knowledge.recording(() => new Set(this.node(id)?.partitions[partition]?.keys()));
    return [...keys].filter((key) => key > after).sort();
  }

  noteDerived(hash: string): void {
    this.derived.add(hash.slice(-DERIVED_DIGITS));
  }

  /** Records the assumptions under which these changes could be made. */
  noteChanges(changes: Changes): void {
    for (const [id, partitions] of changes) {
      for (const { code, about, when, partition } of this.nodes.get(id)?.caveats ?? []) {
        const keys = when === "read" ? [] : [...(partitions.get(partition)?.keys() ?? [])];
        if (keys.some((key) => when === "write" || !this.get(id, partition, key)))
          this.knowledge.assume(code, about);
      }
    }
  }

  /** Lets the next request fetch an entity along with the one that it is for. */
  expect(node: NodeId): void {
    const isOurs = ALWAYS_VISIBLE.has(node) && entityFacts(node)?.class !== "resource";
    if (!isOurs && !this.context.isNew(node)) this.knowledge.expect("entity", this.knowledge.address(node));
  }

  /** A fork has no history before its own version. */
  record(version: number): VersionRecord | undefined {
    if (version !== this.version) return undefined;
    const description = `Forked ${this.network.name} at state version ${version}`;
    return { kind: "setup", description, version, changed: [], clock: clockAt(this.pinned) };
  }

  at(version: number): LedgerState {
    if (version === this.version) return this;
    throw new LedgerError(
      `The ledger is a fork that starts at version ${this.version}, and has no version ${version}.`,
    );
  }

  private node(id: NodeId): RemoteNode | undefined {
    if (!this.nodes.has(id)) this.nodes.set(id, this.translate(id));
    return this.nodes.get(id);
  }

  private translate(id: NodeId): RemoteNode | undefined {
    const known = this.introduced.get(id)?.() ?? genesisNode(id, this.pinned, this.intents);
    // The ledger's own indexes are no entity.
    if (known || !entityFacts(id) || this.context.isNew(id) || isTransient(id)) return known;
    return translateEntity(this.context, id, this.introduced.has(id));
  }
}

function covers(caveat: Caveat, partition: number, key: string): boolean {
  return caveat.partition === partition && (caveat.key ?? key) === key;
}

/** A bucket or a proof is numbered by `Kernel.newTransientId`, and the engine may look for one that is gone. */
function isTransient(id: NodeId): boolean {
  return isEntity(id, "InternalGenericComponent") && /^..0{40}/.test(id);
}
