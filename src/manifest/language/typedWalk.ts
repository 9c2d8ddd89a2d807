import type { Fields, Type } from "../../sbor/type.js";
import type { ValueNode } from "./ast.js";

/** A value, and what is expected in its place. */
export interface Slot {
  readonly node: ValueNode;
  readonly type: Type;
  /** The name of its parameter or field. Items of arrays and maps have none. */
  readonly name?: string;
  readonly parent?: Slot;
}

/** Whether a node is a bare `${name}`, which stands for any number of values. */
export function isSpreadNode(node: ValueNode): boolean {
  return node.kind === "Unknown" && node.binds === "values";
}

/** Pairs arguments with parameters, or values with fields, as far as their positions are known. */
export function fieldSlots(
  nodes: readonly ValueNode[],
  { fields, fieldNames }: Fields,
  parent?: Slot,
): Slot[] {
  const spread = nodes.findIndex(isSpreadNode);
  return (spread < 0 ? nodes : nodes.slice(0, spread)).flatMap((node, index) => {
    const type = fields[index];
    return type ? { node, type, name: fieldNames?.[index], parent } : [];
  });
}

/** The fields that a tuple, or an enum's variant, should have. */
export function expectedFields({ node, type }: Slot): Fields | undefined {
  if (node.kind === "Tuple" && type.kind === "Tuple") return type;
  return node.kind === "Enum" && type.kind === "Enum" ? type.variants.get(node.variant) : undefined;
}

function childSlots(parent: Slot): Slot[] {
  const { node, type } = parent;
  if (node.kind === "Array" && type.kind === "Array")
    return node.elements.map((element) => ({ node: element, type: type.element, parent }));
  if (node.kind === "Map" && type.kind === "Map") {
    return node.entries.flatMap(([key, value]) => [
      { node: key, type: type.key, parent },
      { node: value, type: type.value, parent },
    ]);
  }
  const fields = expectedFields(parent);
  return fields && "fields" in node ? fieldSlots(node.fields, fields, parent) : [];
}

/**
 * Visits a value and every typed value inside it, in source order. Return `false` to skip a value's children.
 */
export function walkTyped(slot: Slot, visit: (slot: Slot) => unknown): void {
  if (visit(slot) !== false) for (const child of childSlots(slot)) walkTyped(child, visit);
}

/** The names that lead to a slot, such as `resource_roles.mint_roles.minter`. */
export function pathOf({ name, parent }: Slot): string {
  // The name of a variant's only field is our own invention, so messages leave it out.
  const isSole = parent?.node.kind === "Enum" && parent.node.fields.length === 1;
  return [parent && pathOf(parent), !isSole && name].filter(Boolean).join(".");
}
