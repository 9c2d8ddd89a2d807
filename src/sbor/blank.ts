import { FAUCET, PACKAGE_PACKAGE, XRD } from "../values/wellKnown.js";
import type { NodeRule, Type } from "./type.js";
import { arrayValue, enumValue, tupleValue, UNIT, type Value } from "./value.js";

/** Every ledger has these entities, so they are safe defaults. */
const BLANK_ADDRESSES: Partial<Record<NodeRule["is"], string>> = {
  GlobalResourceManager: XRD,
  GlobalPackage: PACKAGE_PACKAGE,
};

/** A type may refer to itself, so even its simplest variant may nest without end. */
const MAX_DEPTH = 16;

/** The plainest value of a type: zero, empty, or the variant with the fewest fields. No object is made up. */
export function blankValue(type: Type, depth: number = 0): Value {
  if (depth > MAX_DEPTH) return UNIT;
  const blank = (inner: Type): Value => blankValue(inner, depth + 1);
  switch (type.kind) {
    case "Any":
    case "Own":
      return UNIT;
    case "Bool":
      return { kind: "Bool", value: false };
    case "String":
      return { kind: "String", value: "" };
    case "NonFungibleLocalId":
      return { kind: "NonFungibleLocalId", value: "#1#" };
    case "Reference":
      return { kind: "Reference", value: (type.rule && BLANK_ADDRESSES[type.rule.is]) ?? FAUCET };
    case "Tuple":
      return tupleValue(type.fields.map(blank));
    case "Enum": {
      const [plainest] = [...type.variants].sort(([, a], [, b]) => a.fields.length - b.fields.length);
      return plainest ? enumValue(plainest[0], plainest[1].fields.map(blank)) : UNIT;
    }
    case "Array":
      return arrayValue(
        kindOfType(type.element),
        Array.from({ length: Number(type.bounds?.min ?? 0n) }, () => blank(type.element)),
      );
    case "Map":
      return { kind: "Map", keyKind: kindOfType(type.key), valueKind: kindOfType(type.value), entries: [] };
    default:
      return { kind: type.kind, value: 0n };
  }
}

function kindOfType({ kind }: Type): Exclude<Type["kind"], "Any"> {
  return kind === "Any" ? "Tuple" : kind;
}
