import { NON_ZERO } from "../../native/constraints.js";
import { formatAddress } from "../../values/address.js";
import { formatDecimal } from "../../values/decimal.js";
import { listed, printable, quote } from "../../values/text.js";
import { XRD } from "../../values/wellKnown.js";
import type { Manifest } from "../language/ast.js";
import type { Entity, Holding, Quantity, Sum } from "./model.js";

export function describeEntity(entity: Entity, manifest: Manifest): string {
  switch (entity.kind) {
    case "address":
      return entity.address === XRD ? "XRD" : formatAddress(entity.address, manifest.network);
    case "named":
      return `NamedAddress(${quote(entity.name)})`;
    case "placeholder":
      return printable(entity.template);
    case "created":
      return "the new resource";
    case "inVault":
      return `the resource in ${describeEntity(entity.vault, manifest)}`;
    case "unknown":
      return "an unknown entity";
  }
}

export function describeSum({ constant, terms }: Sum): string {
  const parts = [...terms].map(([template, factor]) => {
    const times = factor < 0n ? -factor : factor;
    return `${factor < 0n ? "-" : "+"} ${times === 1n ? "" : `${times} × `}${printable(template)}`;
  });
  if (constant !== 0n)
    parts.push(constant < 0n ? `- ${formatDecimal(-constant)}` : `+ ${formatDecimal(constant)}`);
  const ordered = [...parts.filter((part) => part[0] === "+"), ...parts.filter((part) => part[0] === "-")];
  return ordered.join(" ").replace(/^\+ /, "") || "0";
}

export function describeQuantity({ min, max, exact, ids, possibleIds }: Quantity): string {
  if (max === 0n) return "none";
  if (ids.size > 0 && ids.size === possibleIds?.size) return listed([...ids].map(printable));
  if (exact) return describeSum(exact);
  if (max === undefined)
    return min <= NON_ZERO ? (min ? "some" : "any amount") : `at least ${formatDecimal(min)}`;
  return min <= NON_ZERO ? `at most ${formatDecimal(max)}` : `${formatDecimal(min)} to ${formatDecimal(max)}`;
}

export function describeHolding({ resource, quantity }: Holding, manifest: Manifest): string {
  return `${describeQuantity(quantity)} of ${describeEntity(resource, manifest)}`;
}
