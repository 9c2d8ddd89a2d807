import { AUTH_ZONE } from "../../../native/containers.js";
import type { NodeId } from "../../../values/entity.js";
import { listed, withArticle } from "../../../values/text.js";
import { call } from "../calls.js";
import { bucketContents, describeContents, dropProof, isBucket, isProof } from "../containers.js";
import { fail, type Namer } from "../failure.js";
import type { Frame } from "./frame.js";

/**
 * Drops the proofs that a frame still has (`auto_drop` in `system/system_callback.rs`). Anything else that it
 * owns would be lost, which is an error (`kernel/kernel.rs`).
 */
export function closeFrame(frame: Frame): void {
  if (frame.owned.size === 0 && !frame.zone) return;
  frame.known = undefined;
  for (const id of [...frame.owned]) if (isProof(frame.info(id))) dropProof(frame, id);
  const { zone, fees } = frame;
  // The network empties an auth zone without a call.
  if (zone)
    for (const proof of fees.unmetered(() => call(frame, zone, AUTH_ZONE.calls.drain, {})))
      dropProof(frame, proof);
  if (frame.owned.size === 0) return;
  const left = fees.unmetered(() => [...frame.owned].map((id) => describeLeftover(frame, id)));
  const who = frame.origin.definition
    ? `${frame.actor.blueprint.name} neither stored nor returned`
    : "the manifest never used";
  fail("OrphanedNodes", (name) => `${who} ${listed(left.map((describe) => describe(name)))}`);
}

function describeLeftover(frame: Frame, id: NodeId): (name: Namer) => string {
  const info = frame.info(id);
  if (isBucket(info)) {
    const contents = bucketContents(frame, id);
    return (name) => `a bucket of ${describeContents(contents, name)}`;
  }
  if (info.kind === "Reservation") return (name) => `the reservation of ${name(info.address)}`;
  return () => withArticle(info.kind === "Object" ? info.blueprint.name : "key-value store");
}
