import type { Type } from "../../../sbor/type.js";
import type { DeclaredType } from "../declared.js";

// The ledger types that have a simpler look in TypeScript than their structure gives.

export const ANY: Type = { kind: "Any" };

/** What an `Option` holds. */
export function optionOf(type: DeclaredType): Type | undefined {
  if (type.kind !== "Enum" || type.name !== "Option" || type.isTagged) return undefined;
  return type.variants.get(1)?.fields[0];
}

export function isChoice(type: DeclaredType): boolean {
  return (
    type.kind === "Enum" &&
    !type.isTagged &&
    [...type.variants.values()].every(({ fields }) => fields.length === 0)
  );
}

export function isGlobalId(type: Type): boolean {
  if (type.kind !== "Tuple" || type.name !== "NonFungibleGlobalId") return false;
  return type.fields.map(({ kind }) => kind).join() === "Reference,NonFungibleLocalId";
}
