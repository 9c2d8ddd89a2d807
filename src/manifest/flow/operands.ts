import { NON_ZERO } from "../../native/constraints.js";
import { ONE } from "../../values/decimal.js";
import type { ValueNode } from "../language/ast.js";
import { ENUMS } from "../language/enums.js";
import { isSpreadNode } from "../language/typedWalk.js";
import { isGap, keysOf } from "../language/walk.js";
import type { Quantity } from "./model.js";
import { ANY, atLeast, atMost, exactly, intersect, quantity, symbol } from "./quantity.js";

/** Whether it may stand for any number of values, so that those after it have no known position. */
export function mayBeSpread(node: ValueNode): boolean {
  return isSpreadNode(node) || (node.kind === "Invalid" && !node.type);
}

/** Whether a gap may hide a bucket, a proof or an expression. */
export function mayHoldObjects(node: ValueNode): boolean {
  const holders = [undefined, "Tuple", "Enum", "Array", "Map", "Expression", "Bucket", "Proof"];
  return isGap(node) && holders.includes(node.type);
}

export function amountOf(node: ValueNode | undefined): Quantity {
  if (node?.kind === "Decimal") return node.value < 0n ? ANY : exactly(node.value);
  return node?.kind === "Unknown" && node.type === "Decimal" ? symbol(node.template) : ANY;
}

/** Counts an array of ids, or a map from ids to data. If `strict`, a placeholder may be any id. */
export function idsOf(node: ValueNode | undefined, strict: boolean): Quantity {
  const items = node && keysOf(node);
  if (!items) return ANY;
  const known = items.flatMap((item) => {
    if (item.kind === "NonFungibleLocalId") return item.value;
    return item.kind === "Unknown" && !strict && !mayBeSpread(item) ? item.template : [];
  });
  const ids = new Set(known);
  if (known.length === items.length) return quantity({ ids, possibleIds: ids });
  return intersect(quantity({ ids, min: items.every(mayBeSpread) ? 0n : ONE }), atMost(countOf(items)));
}

export function countOf(items: readonly ValueNode[]): Quantity {
  return items.some(mayBeSpread) ? ANY : exactly(BigInt(items.length) * ONE);
}

/** The quantities that meet a constraint. */
export function constraintOf(node: ValueNode, strict: boolean): Quantity {
  if (node.kind !== "Enum") return ANY;
  const [first] = node.fields;
  const variants = ENUMS.ResourceConstraint;
  switch (node.variant) {
    case variants.NonZeroAmount:
      return quantity({ min: NON_ZERO });
    case variants.ExactAmount:
      return amountOf(first);
    case variants.AtLeastAmount:
      return atLeast(amountOf(first));
    case variants.ExactNonFungibles:
      return idsOf(first, strict);
    case variants.AtLeastNonFungibles:
      return atLeast(idsOf(first, strict));
    default:
      return first?.kind === "Tuple" && !first.fields.some(mayBeSpread) ? general(first.fields, strict) : ANY;
  }
}

function general([required, lower, upper, allowed]: readonly ValueNode[], strict: boolean): Quantity {
  const inside = (node: ValueNode | undefined): ValueNode | undefined =>
    node?.kind === "Enum" ? node.fields[0] : undefined;
  const isNonZero = lower?.kind === "Enum" && lower.variant === ENUMS.LowerBound.NonZero;
  const allowlist = idsOf(inside(allowed), strict).possibleIds;
  return quantity({
    min: isNonZero ? NON_ZERO : amountOf(inside(lower)).min,
    max: amountOf(inside(upper)).max,
    ids: idsOf(required, strict).ids,
    // An empty list does not limit a fungible.
    possibleIds: allowlist?.size ? allowlist : undefined,
  });
}
