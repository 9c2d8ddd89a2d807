import type { NodeId } from "../../../values/entity.js";
import { bucketContents, type Contents, isBucket, proofContents } from "../containers.js";
import { FREE } from "../feeReserve.js";
import { Frame } from "../kernel/frame.js";
import { Kernel } from "../kernel/kernel.js";
import { copyOf, type NodeChanges } from "../store.js";

/**
 * Copies a bucket or a proof as it is now. Its contents are read from the copy, so reading costs the
 * transaction nothing.
 */
export function snapshotOf({ kernel, actor }: Frame, container: NodeId): () => Contents {
  const node = kernel.workspace.peek(container);
  if (!node) throw new TypeError("A bucket or a proof of the manifest is gone");
  const { environment } = kernel;
  const { info } = node;
  const state: NodeChanges = new Map();
  node.writes.forEach((substates, partition) => state.set(partition, copyOf(substates)));
  return () => {
    const observer = new Kernel(environment, FREE, true);
    const { writes } = observer.workspace.create(container, info, true);
    for (const [partition, substates] of state) writes.set(partition, substates);
    return (isBucket(info) ? bucketContents : proofContents)(new Frame(observer, { actor }), container);
  };
}
