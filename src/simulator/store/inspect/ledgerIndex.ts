import { FUNGIBLE_RESOURCE, NON_FUNGIBLE_RESOURCE } from "../../../native/resource.js";
import { ONE } from "../../../values/decimal.js";
import {
  entityFacts,
  entityTypeOf,
  isAccount,
  isEntity,
  isGlobal,
  isVault,
  type NodeId,
} from "../../../values/entity.js";
import { XRD } from "../../../values/wellKnown.js";
import { VAULT_IDS } from "../../engine/builtInFields.js";
import { ownedNodes } from "../../engine/kernel/workspace.js";
import {
  collectionPartition,
  INFO_PARTITION,
  MODULE_PARTITIONS,
  storedInfo,
} from "../../engine/partitions.js";
import type { EmittedEvent, Payment } from "../../engine/transaction.js";
import type { VersionRecord } from "../record.js";
import type { LedgerState } from "../store.js";
import { ChangeLog, countUpTo } from "./changeLog.js";
import { Holdings, isStore, vaultAmount, vaultResource } from "./holdings.js";

export interface Ancestors {
  readonly parent: NodeId;
  /** The nearest one that is not a key-value store. */
  readonly owner: NodeId;
  readonly global: NodeId;
}

interface Placement {
  readonly parent: NodeId;
  readonly isRoyaltyVault: boolean;
}

export const VAULT_IDS_PARTITION: number = collectionPartition("Main", VAULT_IDS.collection);
/** How many of the last records, and of each one's changes, are compared to notice a roll-back. */
const COMPARED = { records: 8, changes: 100 } as const;

/**
 * What can be learnt only from a ledger's whole history: when each entry changed, and who holds what. It lives in
 * memory, reads each record once, and answers for every version up to the last that it has read.
 */
export class LedgerIndex {
  /** The keys are validators. */
  readonly validators: ChangeLog = new ChangeLog();
  private version: number;
  private fingerprint: string | undefined;
  private readonly created = new Map<NodeId, number>();
  private readonly placements = new Map<NodeId, Placement>();
  private readonly partitions = new Map<string, ChangeLog>();
  private readonly holdingsByEntity = new Map<NodeId, Holdings>();
  private readonly vaultsByResource = new Map<NodeId, ChangeLog>();
  private readonly holdersByResource = new Map<NodeId, ChangeLog>();
  private readonly vaultsById = new Map<string, ChangeLog>();
  private readonly burns = new Map<NodeId, { version: number; total: bigint }[]>();

  /** `first` is the first version that has a record. That is genesis, unless the ledger is a fork. */
  constructor(readonly first: number) {
    this.version = first - 1;
  }

  /** Reads the new records, and returns the index to use from now on: a new one if the ledger was rolled back. */
  update(latest: LedgerState): LedgerIndex {
    const isCurrent =
      this.version <= latest.version &&
      (!this.fingerprint || this.fingerprint === this.takeFingerprint(latest));
    if (!isCurrent) return new LedgerIndex(this.first).update(latest);
    while (this.version < latest.version) {
      const record = latest.record(this.version + 1);
      if (record) this.add(record, latest.at(record.version));
      this.version++;
      this.fingerprint = undefined;
    }
    this.fingerprint ??= this.takeFingerprint(latest);
    return this;
  }

  /** Whether the node was there at a version, and the records tell its whole history. */
  covers(node: NodeId, version: number): boolean {
    return (this.created.get(node) ?? Infinity) <= version;
  }

  changes(node: NodeId, partition: number): ChangeLog {
    return this.partitions.get(node + partition) ?? new ChangeLog();
  }

  holdings(entity: NodeId): Holdings {
    return this.holdingsByEntity.get(entity) ?? new Holdings();
  }

  /** The keys are all of a resource's vaults, those for royalties too. */
  vaults(resource: NodeId): ChangeLog {
    return this.vaultsByResource.get(resource) ?? new ChangeLog();
  }

  /** The keys are the entities whose `holdings` have the resource. */
  holders(resource: NodeId): ChangeLog {
    return this.holdersByResource.get(resource) ?? new ChangeLog();
  }

  /** The keys are the vaults that the non-fungible entered or left. `key` is its key in a vault. */
  moves(resource: NodeId, key: string): ChangeLog {
    return this.vaultsById.get(resource + key) ?? new ChangeLog();
  }

  /** Set-up work has no events, so only what transactions burnt is counted. */
  burnt(resource: NodeId, version: number): bigint {
    const burns = this.burns.get(resource) ?? [];
    return burns[countUpTo(burns, version, (burn) => burn.version) - 1]?.total ?? 0n;
  }

  /** Returns undefined for a global entity. Where the records do not show a parent, the global entity counts as it. */
  ancestors(state: LedgerState, node: NodeId): Ancestors | undefined {
    const global = isGlobal(node) ? undefined : holderOf(state, node);
    if (!global) return undefined;
    const parentOf = (child: NodeId): NodeId => this.placements.get(child)?.parent ?? global;
    let owner = parentOf(node);
    while (isStore(owner)) owner = parentOf(owner);
    return { parent: parentOf(node), owner, global };
  }

  /** Every read of the state comes before the first entry in a log, so a read that throws can be tried again. */
  private add({ version, changed, ...origin }: VersionRecord, state: LedgerState): void {
    const created = changed.flatMap(([node, partition]) => (partition === INFO_PARTITION ? [node] : []));
    this.place(created, changed, state);
    const vaults = new Map<NodeId, { resource?: NodeId; ancestors?: Ancestors }>();
    for (const [node] of changed)
      if (isVault(node) && !vaults.has(node))
        vaults.set(node, { resource: vaultResource(state, node), ancestors: this.ancestors(state, node) });

    for (const node of created) {
      this.created.set(node, version);
      if (isEntity(node, "GlobalValidator")) this.validators.add(node, version);
    }
    for (const [node, partition, key] of changed) {
      if (partition === INFO_PARTITION || !entityTypeOf(node)) continue;
      logIn(this.partitions, node + partition).add(key, version);
      const resource = partition === VAULT_IDS_PARTITION ? vaults.get(node)?.resource : undefined;
      if (resource) logIn(this.vaultsById, resource + key).add(node, version);
    }
    for (const [vault, { resource, ancestors }] of vaults)
      if (resource && ancestors) this.addBalance(resource, vault, ancestors, version);
    if (origin.kind !== "transaction") return;
    for (const event of origin.events) this.addBurn(event.emitter, burntBy(event), version);
    // The simulator has no vault for validators' rewards, so all of a fee but its royalties leaves the supply.
    this.addBurn(XRD, sumOf(origin.fee.payments) - sumOf(origin.fee.recipients), version);
  }

  /** A stored node never moves, so its parent is among what was written by the version that first had it. */
  private place(created: readonly NodeId[], changed: VersionRecord["changed"], state: LedgerState): void {
    // An account owns only vaults, and owns them directly.
    const unplaced = new Set(
      created.filter((node) => !isGlobal(node) && !isAccount(holderOf(state, node) ?? node)),
    );
    for (const [parent, partition, key] of changed) {
      if (unplaced.size === 0) return;
      if (isVault(parent) || partition === INFO_PARTITION) continue;
      const isRoyaltyVault =
        partition === MODULE_PARTITIONS.Royalty || entityFacts(parent)?.class === "package";
      for (const node of ownedNodes(state.get(parent, partition, key)?.value))
        if (unplaced.delete(node)) this.placements.set(node, { parent, isRoyaltyVault });
    }
  }

  /** A vault counts for its owner and its global entity, unless it is for royalties (`EntityResourceProcessor.cs`). */
  private addBalance(resource: NodeId, vault: NodeId, { owner, global }: Ancestors, version: number): void {
    logIn(this.vaultsByResource, resource).add(vault, version);
    if (this.placements.get(vault)?.isRoyaltyVault) return;
    for (const entity of new Set([global, owner])) {
      const holdings = this.holdings(entity);
      this.holdingsByEntity.set(entity, holdings);
      holdings.add(resource, vault, version);
      logIn(this.holdersByResource, resource).add(entity, version);
    }
  }

  private addBurn(resource: NodeId, amount: bigint, version: number): void {
    if (amount === 0n) return;
    const burns = this.burns.get(resource) ?? [];
    burns.push({ version, total: (burns.at(-1)?.total ?? 0n) + amount });
    this.burns.set(resource, burns);
  }

  /** Records have no identity, so versions that took the place of others are told by what they changed. */
  private takeFingerprint(latest: LedgerState): string {
    const parts: unknown[] = [this.version];
    for (
      let version = this.version;
      version > Math.max(this.version - COMPARED.records, this.first - 1);
      version--
    ) {
      const record = latest.record(version);
      parts.push(record?.clock?.milliseconds, record?.changed.length);
      for (const id of record?.changed.slice(0, COMPARED.changes) ?? [])
        parts.push(id, isVault(id[0]) && vaultAmount(latest.at(version), id[0]));
    }
    return parts.join();
  }
}

function logIn(logs: Map<string, ChangeLog>, key: string): ChangeLog {
  const log = logs.get(key) ?? new ChangeLog();
  logs.set(key, log);
  return log;
}

function sumOf(payments: readonly Payment[]): bigint {
  return payments.reduce((sum, { amount }) => sum + amount, 0n);
}

function holderOf(state: LedgerState, node: NodeId): NodeId | undefined {
  const info = storedInfo(state, node);
  return info && "holder" in info ? info.holder : undefined;
}

/** Users cannot burn XRD, so an event for it would count a part of the fee twice. */
function burntBy({ name, emitter, payload }: EmittedEvent): bigint {
  if (entityFacts(emitter)?.class !== "resource" || emitter === XRD) return 0n;
  if (name === "BurnFungibleResourceEvent")
    return FUNGIBLE_RESOURCE.events[name].payload.decode(payload).amount;
  if (name === "BurnNonFungibleResourceEvent")
    return BigInt(NON_FUNGIBLE_RESOURCE.events[name].payload.decode(payload).ids.size) * ONE;
  return 0n;
}
