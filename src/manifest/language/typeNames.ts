import { describeType, type NodeRule, type Type } from "../../sbor/type.js";
import type { ValueKind } from "../../sbor/value.js";
import { withArticle } from "../../values/text.js";
import type { ValueNode } from "./ast.js";
import { type EnumName, ENUMS } from "./enums.js";

// How messages name types and values: as a manifest writes them.

/** The enums that a schema and a manifest call by different names. */
export const WRITTEN_ENUMS: ReadonlyMap<string | undefined, EnumName> = new Map([
  ["ProofRule", "BasicRequirement"],
  ["AccessRuleNode", "CompositeRequirement"],
  ["MetadataValue", "Metadata"],
]);

/** What stands between `<` and `>` for items of this type. */
function writtenKind(type: Type): string {
  if (type.kind === "Reference") return "Address";
  if (type.kind !== "Own") return type.kind;
  return ownedKind(type.rule) ?? "Own";
}

/** Returns the constructor, such as `Bucket`, that can stand for an owned object with this rule. */
export function ownedKind(rule: NodeRule | undefined): string | undefined {
  return /(?:Bucket|Proof|AddressReservation)$/.exec(rule?.blueprint ?? rule?.is ?? "")?.[0];
}

export function typeName(type: Type): string {
  switch (type.kind) {
    case "Enum": {
      const some = type.name === "Option" ? type.variants.get(1)?.fields[0] : undefined;
      // The test stops endless recursion, since a schema may hold an option of itself.
      if (some && some.name !== "Option") return `Option<${typeName(some)}>`;
      return WRITTEN_ENUMS.get(type.name) ?? describeType(type);
    }
    case "Array":
      return type.element.kind === "U8" ? "Bytes value" : `Array<${writtenKind(type.element)}>`;
    case "Map":
      return `Map<${writtenKind(type.key)}, ${writtenKind(type.value)}>`;
    case "Reference":
    case "Own":
    case "Tuple":
      return describeType(type);
    default:
      return type.kind;
  }
}

export function variantName(type: Type & { readonly kind: "Enum" }, variant: number): string {
  const written = WRITTEN_ENUMS.get(type.name);
  const name = written && Object.entries(ENUMS[written]).find(([, number]) => number === variant)?.[0];
  return name ?? type.variants.get(variant)?.name ?? String(variant);
}

export function qualifiedVariant(type: Type & { readonly kind: "Enum" }, variant: number): string {
  return `${WRITTEN_ENUMS.get(type.name) ?? describeType(type)}::${variantName(type, variant)}`;
}

function generic(name: string, ...kinds: ValueKind[]): string {
  return `${name}<${kinds.join(", ")}>`;
}

export function describeNode(node: ValueNode): string {
  if (node.kind === "Array") return withArticle(generic("Array", node.elementKind));
  if (node.kind === "Map") return withArticle(generic("Map", node.keyKind, node.valueKind));
  const kind = node.kind === "Unknown" ? (node.type ?? "placeholder") : node.kind;
  return withArticle(kind === "Bytes" ? "Bytes value" : kind);
}
