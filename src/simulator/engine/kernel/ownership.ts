// Upstream defines what a frame owns and can see in `kernel/call_frame.rs`.

import type { ErrorCode } from "../../../native/errors/codes.js";
import { type ArrayValue, forEachLeaf, tupleValue, type Value } from "../../../sbor/value.js";
import { isGlobal, type NodeId } from "../../../values/entity.js";
import { ALWAYS_VISIBLE } from "../../../values/wellKnownSet.js";
import { fail } from "../failure.js";
import type { NodeInfo } from "../nodeInfo.js";
import type { Frame } from "./frame.js";
import { countHandledValues } from "./memory.js";
import { findOrVirtualize } from "./virtualize.js";
import { mentionsNodes, type Node, ownedNodes } from "./workspace.js";

/** Trusted code sees everything. Other code sees what it owns, was given, or has open. */
export function canSee(frame: Frame, id: NodeId): boolean {
  return !frame.known || frame.known.has(id) || holds(frame, id) || ALWAYS_VISIBLE.has(id);
}

/** Whether the frame has the object itself, rather than a reference to it. */
export function holds({ owned, zone, borrowed, actor }: Frame, id: NodeId): boolean {
  return owned.has(id) || id === zone || id === actor.self || Boolean(borrowed?.get(id));
}

/** Code that reads a node's type may use the addresses in it. That is how it learns a bucket's resource. */
export function learnType({ known }: Frame, info: NodeInfo): void {
  if (!known) return;
  if ("blueprint" in info) known.add(info.blueprint.package);
  if (info.kind === "Object" && info.outer) known.add(info.outer);
  if (info.kind === "Reservation") known.add(info.address);
}

/** Whether the frame was given a vault's address, which allows only the vault's direct methods. */
export function hasDirectAccess({ known, actor }: Frame, id: NodeId): boolean {
  return !isGlobal(id) && id !== actor.self && (known?.has(id) ?? true);
}

/** Untrusted code cannot look up an address that it was never given (`process_input_substate_key` in `call_frame.rs`). */
export function checkKeyVisible(frame: Frame, key: Value): void {
  checkReferences(frame, key, () => "NodeNotVisible");
}

/** Untrusted code cannot put an address that it was never given into a new node's type. */
export function checkPackageKnown(frame: Frame, address: NodeId): void {
  checkReferences(frame, { kind: "Reference", value: address }, () => "RefNotFound");
}

export function visibleNode(frame: Frame, id: NodeId): Node {
  if (!canSee(frame, id))
    fail(
      "NodeNotVisible",
      (name) => `${frame.actor.blueprint.name} was never given a reference to ${name(id)}`,
    );
  const node = findOrVirtualize(frame, id);
  learnType(frame, node.info);
  return node;
}

/** Lets untrusted code use the references in a value that it has received. */
export function learnReferences({ known }: Frame, value: Value | undefined): void {
  if (known && value) forEachLeaf(value, (leaf) => leaf.kind === "Reference" && known.add(leaf.value));
}

/** Untrusted code cannot make up a reference. */
function checkReferences(frame: Frame, value: Value, code: (id: NodeId) => ErrorCode): void {
  if (!frame.known) return;
  forEachLeaf(value, (leaf) => {
    if (leaf.kind !== "Reference") return;
    const id = leaf.value;
    if (isGlobal(id) ? canSee(frame, id) : hasDirectAccess(frame, id)) return;
    fail(code(id), (name) => `${frame.actor.blueprint.name} was never given a reference to ${name(id)}`);
  });
}

/** Removes an object from those that the frame owns, and fails if it cannot be moved. */
export function release(frame: Frame, id: NodeId): Node {
  const node = frame.owned.delete(id) ? frame.kernel.workspace.peek(id) : undefined;
  if (node?.locks?.size)
    fail("SubstateBorrowed", "an object cannot be moved while its state is being read or written");
  return node ?? fail("OwnNotFound", (name) => `${frame.actor.blueprint.name} does not own ${name(id)}`);
}

/** Moves the objects in a call's arguments or result, and gives the receiver its references. */
export function passValue(from: Frame, to: Frame, value: Value): Node[] {
  if (from.known || to.known) {
    checkReferences(from, value, unknownReferenceCode);
    learnReferences(to, value);
    countHandledValues(from.known ? from : to, value);
  }
  const moved: Node[] = [];
  for (const id of ownedNodes(value)) {
    moved.push(release(from, id));
    to.owned.add(id);
  }
  return moved;
}

function unknownReferenceCode(id: NodeId): ErrorCode {
  return isGlobal(id) ? "GlobalRefNotFound" : "DirectRefNotFound";
}

/** Transfers ownership between the frame and a node when one value replaces another in the node's state. */
export function transferOwnership(
  frame: Frame,
  node: Node,
  before: Value | undefined,
  after: Value | undefined,
): void {
  countHandledValues(frame, after);
  if (!mentionsNodes(before) && !mentionsNodes(after)) return;
  if (!frame.known && before?.kind === "Array" && after?.kind === "Array")
    [before, after] = withoutSharedStart(before, after);
  const [old, owned] = [ownedNodes(before), ownedNodes(after)];
  if (after) checkReferences(frame, after, () => "RefNotFound");
  if (old.length + owned.length > 0) {
    const [had, has] = [new Set(old), new Set(owned)];
    if (has.size < owned.length) fail("ContainsDuplicateOwns", "one object cannot be kept in two places");
    for (const id of has) if (!had.has(id)) release(frame, id);
    for (const id of had) {
      if (has.has(id)) continue;
      if (node.stored)
        fail(
          "CantDropNodeInStore",
          (name) => `${name(id)} has been stored, so it can never be removed or moved`,
        );
      frame.owned.add(id);
    }
  }
  const holder = node.stored && "holder" in node.info ? node.info.holder : undefined;
  if (holder && after) frame.kernel.workspace.storeContents(after, holder, "NonGlobalRefNotAllowed");
  else {
    borrow(frame, before, -1);
    borrow(frame, after, 1);
  }
}

/** An auth zone may hold many proofs, so the leading elements that did not change are skipped. */
function withoutSharedStart(before: ArrayValue, after: ArrayValue): [Value, Value] {
  const [old, now] = [before.elements, after.elements];
  let shared = 0;
  while (shared < old.length && old[shared] === now[shared]) shared++;
  return [tupleValue(old.slice(shared)), tupleValue(now.slice(shared))];
}

/** A proof refers to the buckets and vaults that it locks, and so pins them. */
function borrow({ kernel }: Frame, value: Value | undefined, change: 1 | -1): void {
  if (!value) return;
  forEachLeaf(value, (leaf) => {
    const lender = leaf.kind === "Reference" && !isGlobal(leaf.value) && kernel.workspace.peek(leaf.value);
    if (lender) lender.borrowers += change;
  });
}
