import { forEachLeaf, type Value } from "../../sbor/value.js";
import { isGlobal, type NodeId } from "../../values/entity.js";
import { ALWAYS_VISIBLE } from "../../values/wellKnownSet.js";
import { fail } from "../failure.js";
import type { Frame } from "./frame.js";
import { findOrVirtualize } from "./virtualize.js";
import { type Node, ownedNodes } from "./workspace.js";

/** Trusted code sees everything. Other code sees what it owns, was given, or has open. */
export function canSee(frame: Frame, id: NodeId): boolean {
  if (
    !frame.known ||
    frame.known.has(id) ||
    frame.owned.has(id) ||
    id === frame.zone ||
    ALWAYS_VISIBLE.has(id)
  )
    return true;
  for (const slot of frame.kernel.openSlots) if (slot.frame === frame && slot.children.has(id)) return true;
  return false;
}

export function visibleNode(frame: Frame, id: NodeId): Node {
  if (!canSee(frame, id))
    fail(
      "NodeNotVisible",
      (name) => `${frame.actor.blueprint.name} was never given a reference to ${name(id)}`,
    );
  return findOrVirtualize(frame, id);
}

/** Lets untrusted code use the references in a value that it has received. */
export function learnReferences({ known }: Frame, value: Value | undefined): void {
  if (known && value) forEachLeaf(value, (leaf) => leaf.kind === "Reference" && known.add(leaf.value));
}

/** Untrusted code cannot make up a reference. */
export function checkReferences(frame: Frame, value: Value, code: (id: NodeId) => string): void {
  if (!frame.known) return;
  forEachLeaf(value, (leaf) => {
    if (leaf.kind !== "Reference") return;
    const id = leaf.value;
    if (isGlobal(id) ? canSee(frame, id) : frame.known?.has(id) && id !== frame.actor.self) return;
    fail(code(id), (name) => `${frame.actor.blueprint.name} was never given a reference to ${name(id)}`);
  });
}

/** Takes an object out of a frame's hands. */
export function release(frame: Frame, id: NodeId): Node {
  const { workspace, openSlots } = frame.kernel;
  for (const slot of openSlots) {
    if (slot.node.id === id) fail("SubstateBorrowed", "an object cannot move while a part of it is open");
  }
  const node = frame.owned.delete(id) ? workspace.peek(id) : undefined;
  return node ?? fail("OwnNotFound", (name) => `${frame.actor.blueprint.name} does not own ${name(id)}`);
}

/** Moves the objects in a call's arguments or result, and gives the receiver its references. */
export function passValue(from: Frame, to: Frame, value: Value): Node[] {
  checkReferences(from, value, (id) => (isGlobal(id) ? "GlobalRefNotFound" : "DirectRefNotFound"));
  learnReferences(to, value);
  return ownedNodes(value).map((id) => {
    const node = release(from, id);
    to.owned.add(id);
    return node;
  });
}

/** Settles who owns what when one value replaces another in a node's state. */
export function exchange(
  frame: Frame,
  node: Node,
  before: Value | undefined,
  after: Value | undefined,
): void {
  const [old, owned] = [ownedNodes(before), ownedNodes(after)];
  if (after) checkReferences(frame, after, () => "RefNotFound");
  if (old.length + owned.length > 0) {
    const [had, has] = [new Set(old), new Set(owned)];
    if (has.size < owned.length) fail("ContainsDuplicateOwns", "one object cannot be kept in two places");
    for (const id of has) if (!had.has(id)) release(frame, id);
    for (const id of had) {
      if (has.has(id)) continue;
      if (node.stored)
        fail("CantDropNodeInStore", (name) => `${name(id)} is stored, and can never be taken out of state`);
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

/** A proof refers to the buckets and vaults that it locks, and so pins them. */
function borrow({ kernel }: Frame, value: Value | undefined, change: 1 | -1): void {
  if (!value) return;
  forEachLeaf(value, (leaf) => {
    const lender = leaf.kind === "Reference" && !isGlobal(leaf.value) && kernel.workspace.peek(leaf.value);
    if (lender) lender.borrowers += change;
  });
}
