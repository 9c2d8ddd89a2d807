import { metadataValue } from "../../native/modules.js";
import type { BlueprintId } from "../../native/signature.js";
import * as t from "../../sbor/codec.js";
import type { Administration } from "../../simulator/engine/execute.js";
import { Failure } from "../../simulator/engine/failure.js";
import { collectionPartition, entryKey } from "../../simulator/engine/partitions.js";
import { LedgerCore, newMemoryStore } from "../../simulator/run/ledger.js";
import { inventAddress } from "../../simulator/setup/scratch/invent.js";
import type { Started } from "../../simulator/setup/state/target.js";
import { packagesWithSubstitutes } from "../../simulator/setup/substitutes/component.js";
import { type Mock, readMocks } from "../../simulator/setup/substitutes/mock.js";
import type { LedgerReader } from "../../simulator/store/inspect/reader.js";
import type { MemoryStore } from "../../simulator/store/memoryStore.js";
import { BLUEPRINT, type DeclaredBlueprint } from "../../simulator/typescript/declared.js";
import { formatAddress } from "../../values/address.js";
import { entityFacts, isAccount, type EntityType, type NodeId } from "../../values/entity.js";
import type { KeyHash } from "../../values/keys.js";
import type { Network } from "../../values/network.js";
import { OptionError } from "../../values/optionError.js";
import { printable } from "../../values/text.js";
import { FAUCET, XRD } from "../../values/wellKnown.js";
import type { ForkAccess } from "../forkOption.js";
import { CURRENT, Directory, type Kind } from "./directory.js";
import type { AnyBlueprint } from "./typed.js";

/** A bench's ledger and names. */
export class World {
  readonly store: MemoryStore;
  readonly core: LedgerCore;
  readonly directory: Directory;
  /** Those of each TypeScript package. It is replaced, and never changed. */
  blueprints: ReadonlyMap<NodeId, readonly AnyBlueprint[]> = new Map();
  /** How many TypeScript packages it has had, restores notwithstanding. */
  publications: number = 0;

  readonly network: Network;
  readonly mocks: readonly Mock[];
  /** The keys that a starting state gave to its accounts. */
  readonly owners: ReadonlyMap<NodeId, KeyHash>;

  /** A starting state has its own network. */
  constructor(
    network: Network,
    mocks: readonly Mock[],
    started?: Started,
    readonly fork?: ForkAccess,
  ) {
    this.network = started?.names.network ?? network;
    this.mocks = [...mocks, ...readMocks(started?.mocks)];
    this.owners = started?.names.owners ?? new Map();
    this.store = (started?.core.store as MemoryStore | undefined) ?? newMemoryStore(network);
    this.core = new LedgerCore(this.store, undefined, packagesWithSubstitutes);
    this.directory = new Directory(this.network, (node) => this.titlesOf(node));
    if (started) this.adopt(started.names.nodes);
    fork?.track(this);
  }

  get current(): NodeId {
    return this.directory.current;
  }

  readonly address = (node: NodeId): string => formatAddress(node, this.network);

  /** Of the latest state. */
  reader(): LedgerReader {
    return this.core.read((reader) => reader);
  }

  /** It knows more than the ledger's schema, such as that a list is a set. Nothing for WebAssembly. */
  declaration(id: BlueprintId): DeclaredBlueprint | undefined {
    const blueprint = this.blueprints.get(id.package)?.find(({ name }) => name === id.name);
    return (blueprint as { readonly [BLUEPRINT]?: DeclaredBlueprint } | undefined)?.[BLUEPRINT];
  }

  /** As `Directory.find`, but the entity must be on the ledger, so that a wrong address never reads as empty. */
  existing(text: string, kind?: Kind): NodeId {
    const node = this.directory.find(text, kind);
    if (this.reader().info(node)) return node;
    throw new OptionError(`The bench has nothing at ${this.address(node)}.`);
  }

  /** Makes up an address, which a fork then need not ask its network about. */
  invent(type: EntityType, name: string): NodeId {
    const node = inventAddress(type, `bench ${name}`);
    this.store.noteDerived(node);
    return node;
  }

  /** An address that a new entity is to have. */
  vacant(address: string, kind: Kind): NodeId {
    this.directory.parse(address);
    const node = this.directory.find(address, kind);
    if (!this.reader().info(node)) return node;
    throw new OptionError(`${address} is taken by ${this.directory.nameOf(node) ?? "another entity"}.`);
  }

  /** Work that needs no fee and no badge. `action` follows "Cannot" in the error. */
  setUp<T>(action: string, work: (system: Administration) => T): T {
    return this.attempt(action, () => this.core.administer(work));
  }

  /** Turns the engine's refusal of some work into an `OptionError`. */
  attempt<T>(action: string, work: () => T): T {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      const reason = error.explain((node) => this.directory.nameOf(node) ?? this.address(node));
      throw new OptionError(printable(`Cannot ${action} (${error.code}): ${reason}.`));
    }
  }

  /** Gives a function that goes back to this moment. */
  mark(): () => void {
    const [snapshot, restoreNames, blueprints] = [
      this.store.snapshot(),
      this.directory.mark(),
      this.blueprints,
    ];
    return () => {
      this.store.restore(snapshot);
      restoreNames();
      this.blueprints = blueprints;
    };
  }

  private adopt(named: ReadonlyMap<string, NodeId>): void {
    const own = [...named].filter(([, node]) => node !== XRD && node !== FAUCET);
    for (const [name, node] of own) {
      // That account becomes the current one, which has this name anyway.
      if (name !== CURRENT || !isAccount(node)) this.directory.checkFree(name);
      this.directory.add(name, node);
    }
    this.directory.note(own.map(([, node]) => node));
  }

  private titlesOf(node: NodeId): string[] {
    if (entityFacts(node)?.class !== "resource") return [];
    return ["symbol", "name"].flatMap((key) => {
      const stored = this.store.get(node, collectionPartition("Metadata", 0), entryKey(t.string.encode(key)));
      const entry = stored?.value && metadataValue.decode(stored.value);
      return entry?.kind === "String" && entry.value ? [entry.value] : [];
    });
  }
}
