import type { ModuleId } from "../../../sbor/wellKnownTypes.js";
import { entityFacts, type NodeId } from "../../../values/entity.js";
import { CONSENSUS_MANAGER, TRANSACTION_TRACKER } from "../../../values/wellKnown.js";
import { ALWAYS_VISIBLE } from "../../../values/wellKnownSet.js";
import { manager } from "../../builtins/consensus/state.js";
import { type Clock, CONSENSUS_CLOCK } from "../../engine/builtInFields.js";
import type { ObjectInfo } from "../../engine/nodeInfo.js";
import { collectionPartition, fieldKey, MODULE_PARTITIONS, storedInfo } from "../../engine/partitions.js";
import type { Substate } from "../../engine/store.js";
import { newMemoryStore } from "../../run/ledger.js";
import type { LedgerState } from "../../store/store.js";
import type { PinnedState } from "../gateway/answers.js";
import { MAIN, type Partition, type RemoteNode, stored, withField } from "./node.js";

let genesis: LedgerState | undefined;

function ourGenesis(): LedgerState {
  return (genesis ??= newMemoryStore());
}

/** What our genesis says of a resource that every network starts with. */
export function genesisResource(resource: NodeId): ObjectInfo | undefined {
  const info = ALWAYS_VISIBLE.has(resource) ? storedInfo(ourGenesis(), resource) : undefined;
  return info?.kind === "Object" ? info : undefined;
}

const PARTITIONS = Object.keys(MODULE_PARTITIONS).flatMap((module) => [
  MODULE_PARTITIONS[module as ModuleId],
  collectionPartition(module as ModuleId, 0),
]);

/**
 * The built-in packages, the consensus manager and the transaction tracker stay ours, with the network's clock.
 * Returns undefined for any other node.
 */
export function genesisNode(node: NodeId, pinned: PinnedState, intents: Partition): RemoteNode | undefined {
  const ours = ourGenesis();
  const info = storedInfo(ours, node);
  const holder = info?.kind === "Object" ? info.holder : undefined;
  if (!info || !holder || !ALWAYS_VISIBLE.has(holder) || entityFacts(holder)?.class === "resource")
    return undefined;
  const copy = (number: number): Partition => ({
    get: (key) => ours.get(node, number, key),
    keys: () => ours.keys(node, number),
  });
  const partitions = Object.fromEntries(PARTITIONS.map((number) => [number, copy(number)]));
  if (node === TRANSACTION_TRACKER)
    return { info, partitions: { ...partitions, [collectionPartition("Main", 0)]: intents } };
  if (node !== CONSENSUS_MANAGER) return { info, partitions };
  const clock = (): Substate => stored(CONSENSUS_CLOCK.codec.encode(clockAt(pinned)));
  return {
    info,
    partitions: { ...partitions, [MAIN]: withField(copy(MAIN), CONSENSUS_CLOCK.field, clock) },
    caveats: [
      {
        code: "fork-consensus",
        about: node,
        when: "read",
        partition: MAIN,
        key: fieldKey(manager.config.index),
      },
    ],
  };
}

export function clockAt({ epoch, proposer_round_timestamp: time }: PinnedState): Clock {
  return { epoch: BigInt(epoch), milliseconds: BigInt(Date.parse(time)) };
}
