import type { Value, ValueKind } from "./value.js";

/** An address is an `Address` in a manifest, and a `Reference` on the ledger and to the codecs. */
export function withAddressesAs(wanted: "Address" | "Reference", root: Value): Value {
  const kind = (old: ValueKind): ValueKind => (old === "Address" || old === "Reference" ? wanted : old);
  const convert = (value: Value): Value => {
    switch (value.kind) {
      case "Address":
      case "Reference":
        return { kind: wanted, value: value.value };
      case "Tuple":
      case "Enum":
        return { ...value, fields: value.fields.map(convert) };
      case "Array":
        return { ...value, elementKind: kind(value.elementKind), elements: value.elements.map(convert) };
      case "Map": {
        const entries = value.entries.map(([key, entry]) => [convert(key), convert(entry)] as const);
        return { ...value, keyKind: kind(value.keyKind), valueKind: kind(value.valueKind), entries };
      }
      default:
        return value;
    }
  };
  return convert(root);
}
