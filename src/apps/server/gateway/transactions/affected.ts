import { addressesIn } from "../../../../manifest/language/addresses.js";
import { sameValue } from "../../../../sbor/equal.js";
import { VAULT_BALANCE } from "../../../../simulator/engine/builtInFields.js";
import {
  fieldKey,
  INFO_PARTITION,
  MODULE_PARTITIONS,
  storedInfo,
} from "../../../../simulator/engine/partitions.js";
import type { SubstateId, VersionRecord } from "../../../../simulator/store/record.js";
import type { LedgerState } from "../../../../simulator/store/store.js";
import { isEntity, isGlobal, type NodeId } from "../../../../values/entity.js";
import { CONSENSUS_MANAGER, FAUCET, TRANSACTION_TRACKER } from "../../../../values/wellKnown.js";
import { stateBefore } from "../../core/balanceChanges.js";
import type { Notarized } from "../../core/notarized.js";

type Change = "created" | "updated";

/** The global entity that a node is or lies in. The node of the ledger's own indexes has none. */
export function globalAncestor(state: LedgerState, node: NodeId): NodeId | undefined {
  if (isGlobal(node)) return node;
  const info = storedInfo(state, node);
  return info && "holder" in info ? info.holder : undefined;
}

/** A node's information is written once, when it is made. */
export function newNodes({ changed }: VersionRecord): NodeId[] {
  return changed.filter(([, partition]) => partition === INFO_PARTITION).map(([node]) => node);
}

/**
 * Lists the global entities whose state changed, in the Gateway's order, since dApps pick from it by position.
 *
 * `AffectedGlobalEntitiesProcessor.cs` meets the created substates first and then the others. Within each
 * group, nodes come in the order in which the engine first touched them (`track/track.rs`). It reads the
 * consensus manager, then the transaction tracker, then the entities that the manifest names, and only then
 * runs (`system/system_callback.rs`). On the network, every transaction creates an entry in the tracker and
 * updates the validators' rewards in the consensus manager.
 */
export function affectedEntities(record: VersionRecord, state: LedgerState, read?: Notarized): NodeId[] {
  const changes = changesByNode(record, state);
  const made = new Set(newNodes(record));
  const intents = read ? [read.root, ...read.subintents] : [];
  const named = intents.flatMap(({ program }) => program.instructions.flatMap(addressesIn));
  const first = record.kind === "transaction" ? [CONSENSUS_MANAGER, TRANSACTION_TRACKER] : [];
  if (record.kind === "transaction") {
    changes.set(CONSENSUS_MANAGER, "updated").set(TRANSACTION_TRACKER, "created");
    // The network's faucet adds an entry to a store whenever it gives XRD away.
    for (const { owner, vault } of record.vaultChanges) if (owner === FAUCET) changes.set(vault, "created");
  }
  // What a new entity owns reaches the network's track only after that entity does.
  const inOrder = [...changes.keys()].filter(
    (node) => isGlobal(node) || !made.has(globalAncestor(state, node) ?? ""),
  );
  const touched = [...first, ...named.filter((node) => !made.has(node)), ...inOrder];
  const nodes = ["created", "updated"].flatMap((group) =>
    touched.filter((node) => changes.get(node) === group),
  );
  return [...new Set(nodes.flatMap((node) => globalAncestor(state, node) ?? []))];
}

/** A node leaves out a write that changes nothing (`compute_ledger_state_changes` in its `staging/result.rs`). */
function changesByNode(record: VersionRecord, state: LedgerState): Map<NodeId, Change> {
  const after = state.at(record.version);
  const before = stateBefore(record, state);
  const made = new Set(newNodes(record));
  const moved = record.kind === "transaction" && [
    ...record.vaultChanges,
    ...record.fee.payments,
    ...record.fee.recipients,
  ];
  const movedVaults = moved && new Set(moved.map(({ vault }) => vault));
  const changeOf = (id: SubstateId): Change | undefined => {
    if (made.has(id[0])) return "created";
    // Balances have the longest histories, and the record spares us looking through them.
    if (movedVaults && isBalance(id)) return movedVaults.has(id[0]) ? "updated" : undefined;
    const [old, current] = [before?.get(...id), after.get(...id)];
    if (!old) return current && "created";
    return old.locked === current?.locked && sameValue(old.value, current.value) ? undefined : "updated";
  };
  const changes = new Map<NodeId, Change>();
  for (const id of record.changed) {
    const change = changes.get(id[0]) === "created" ? undefined : changeOf(id);
    if (change) changes.set(id[0], change);
  }
  return changes;
}

function isBalance([node, partition, key]: SubstateId): boolean {
  return (
    isEntity(node, "InternalFungibleVault") &&
    partition === MODULE_PARTITIONS.Main &&
    key === fieldKey(VAULT_BALANCE.field)
  );
}
