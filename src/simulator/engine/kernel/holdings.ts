import { isVault, type NodeId } from "../../../values/entity.js";
import { amountOf, resourceOf } from "../containers.js";
import { MissingCode } from "../failure.js";
import { collectionPartition, fieldKey, MODULE_PARTITIONS, STORE_PARTITION } from "../partitions.js";
import type { Frame } from "./frame.js";
import type { Kernel } from "./kernel.js";
import { visibleNode } from "./ownership.js";
import { type Node, ownedNodes } from "./workspace.js";

/** Returns the objects that a node's main state owns. Its modules are left out. */
function children(kernel: Kernel, node: Node): NodeId[] {
  const { workspace } = kernel;
  const { info } = node;
  const at = (partition: number, key: string): readonly NodeId[] =>
    ownedNodes(workspace.read(node, partition, key)?.value);
  const within = (partition: number): NodeId[] =>
    workspace.scan(node, partition, Infinity).flatMap((key) => at(partition, key));
  if (info.kind === "Opaque") throw new MissingCode(node.id);
  if (info.kind === "KeyValueStore") return within(STORE_PARTITION);
  if (info.kind !== "Object") return [];
  const { fields, collections } = kernel.definition(info.blueprint);
  return [
    ...fields.flatMap((_, index) => at(MODULE_PARTITIONS.Main, fieldKey(index))),
    ...collections.flatMap((_, index) => within(collectionPartition("Main", index))),
  ];
}

export function holdings(frame: Frame, entity: NodeId, resource: NodeId): bigint {
  // The running code may not be able to see these vaults, so a trusted frame reads them.
  const reader = frame.child({ actor: frame.actor, caller: frame.origin.caller });
  const sum = (id: NodeId): bigint => {
    if (isVault(id)) return resourceOf(reader, id) === resource ? amountOf(reader, id) : 0n;
    return children(frame.kernel, visibleNode(reader, id)).reduce((total, child) => total + sum(child), 0n);
  };
  return sum(entity);
}
