import type { NodeId } from "../../values/entity.js";
import { XRD } from "../../values/wellKnown.js";
import type { Manifest, ValueNode } from "../language/ast.js";
import type { Entity } from "./model.js";

export function atAddress(address: NodeId): Entity {
  return { kind: "address", key: address, address };
}

export function entityOf(node: ValueNode, { names }: Manifest): Entity {
  if (node.kind === "Address") return atAddress(node.value);
  if (node.kind === "NamedAddress") {
    return { kind: "named", key: `named ${node.value}`, name: names.address[node.value] ?? `${node.value}` };
  }
  if (node.kind === "Unknown" && node.binds !== "values") {
    return { kind: "placeholder", key: `${node.type} ${node.template}`, template: node.template };
  }
  return { kind: "unknown", key: `unknown ${node.span.start}` };
}

/**
 * Whether two resources with different keys may be the same. Unless `strict`, that needs one to have no name.
 */
export function mayBeSame(a: Entity, b: Entity, strict: boolean): boolean {
  if (isNameless(a) || isNameless(b)) return true;
  if (!strict) return false;
  if (a.kind === "placeholder" || b.kind === "placeholder") return true;
  // An address can be worked out before its resource is created.
  return a.kind !== b.kind && a.key !== XRD && b.key !== XRD;
}

export function isNameless({ kind }: Entity): boolean {
  return kind === "unknown" || kind === "inVault";
}
