import type { NodeId } from "../../../values/entity.js";
import { bucketContents, type Contents, isBucket, proofContents } from "../containers.js";
import { FREE } from "../feeReserve.js";
import { Frame } from "../kernel/frame.js";
import { Kernel } from "../kernel/kernel.js";
import { copyOf } from "../store.js";

/**
 * Copies a bucket or a proof as it is now. Its contents are read from the copy, so reading costs the
 * transaction nothing.
 */
export function snapshotOf({ kernel, actor }: Frame, container: NodeId): () => Contents {
  const node = kernel.workspace.peek(container);
  if (!node) throw new TypeError("A bucket or a proof of the manifest is gone");
  const { environment } = kernel;
  const { info } = node;
  const state = Array.from(node.writes, ([partition, substates]) => [partition, copyOf(substates)] as const);
  return () => {
    const observer = new Kernel(environment, FREE, true);
    const { writes } = observer.workspace.create(container, info, true);
    for (const [partition, substates] of state) writes.set(partition, substates);
    return (isBucket(info) ? bucketContents : proofContents)(new Frame(observer, { actor }), container);
  };
}
