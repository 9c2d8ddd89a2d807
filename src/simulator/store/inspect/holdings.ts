import {
  entityFacts,
  isEntity,
  isFungibleResource,
  isGlobal,
  isVault,
  type NodeId,
} from "../../../values/entity.js";
import { VAULT_BALANCE } from "../../engine/builtInFields.js";
import { ownedNodes } from "../../engine/kernel/workspace.js";
import {
  collectionPartition,
  fieldKey,
  MODULE_PARTITIONS,
  STORE_PARTITION,
  storedInfo,
} from "../../engine/partitions.js";
import type { StateReader } from "../../engine/store.js";
import { ChangeLog } from "./changeLog.js";

/** The vaults under one entity, by resource. */
export class Holdings {
  /** The keys of these two are resources. */
  readonly fungible: ChangeLog = new ChangeLog();
  readonly nonFungible: ChangeLog = new ChangeLog();
  /** The keys of each log are vaults. */
  readonly vaults = new Map<NodeId, ChangeLog>();

  add(resource: NodeId, vault: NodeId, version: number): void {
    const known = this.vaults.get(resource);
    const vaults = known ?? new ChangeLog();
    if (!known) {
      this.vaults.set(resource, vaults);
      (isFungibleResource(resource) ? this.fungible : this.nonFungible).add(resource, version);
    }
    vaults.add(vault, version);
  }
}

/** A vault of either kind keeps its amount in this field. One that does not exist yet holds nothing. */
export function vaultAmount(state: StateReader, vault: NodeId): bigint {
  const value = state.get(vault, MODULE_PARTITIONS.Main, fieldKey(VAULT_BALANCE.field))?.value;
  return value ? VAULT_BALANCE.codec.decode(value) : 0n;
}

export function vaultResource(state: StateReader, vault: NodeId): NodeId | undefined {
  const info = storedInfo(state, vault);
  return info?.kind === "Object" ? info.outer : undefined;
}

export function isStore(node: NodeId): boolean {
  return isEntity(node, "InternalKeyValueStore");
}

/** Finds an entity's vaults by reading all that it owns, for an entity that is older than the ledger's records. */
export function scanHoldings(state: StateReader, entity: NodeId): Holdings {
  const holdings = new Holdings();
  const kind = entityFacts(entity)?.class;
  const queue = kind === "package" || kind === "resource" || isVault(entity) ? [] : [entity];
  for (const owner of queue) {
    for (const node of children(state, owner)) {
      const resource = isVault(node) ? vaultResource(state, node) : undefined;
      if (resource) holdings.add(resource, node, 0);
      else if (isGlobal(entity) || isStore(node)) queue.push(node);
    }
  }
  return holdings;
}

/** An object owns nodes only in its first field or its first collection. */
function children(state: StateReader, node: NodeId): NodeId[] {
  const partition = isStore(node) ? STORE_PARTITION : collectionPartition("Main", 0);
  const substates = Array.from(state.keys(node, partition), (key) => state.get(node, partition, key));
  if (!isStore(node)) substates.push(state.get(node, MODULE_PARTITIONS.Main, fieldKey(0)));
  return substates.flatMap((substate) => ownedNodes(substate?.value));
}
