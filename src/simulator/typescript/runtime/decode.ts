import { fail } from "../../engine/failure.js";
import type { Fields, Type } from "../../../sbor/type.js";
import { type EnumValue, type MapValue, type Value } from "../../../sbor/value.js";
import { globalId } from "../../../sbor/wellKnownTypes.js";
import { toDecimal } from "../../../values/exact.js";
import { PRECISE_DECIMAL } from "../../../values/decimal.js";
import { formatGlobalId } from "../../../values/nonFungibleId.js";
import type { DeclaredType } from "../declared.js";
import type { Session } from "./session.js";
import { ANY, isChoice, isGlobalId, optionOf } from "./shapes.js";

/** A ledger value as user code sees it. It fits `type`, which may be `Any`. */
export function decode(session: Session, value: Value, type: DeclaredType): unknown {
  switch (value.kind) {
    case "Decimal":
      return toDecimal(value.value);
    case "PreciseDecimal":
      return toDecimal(value.value, PRECISE_DECIMAL);
    case "Reference":
      return type.data ? session.collection(value.value, type.data) : session.address(value.value);
    case "Own":
      return session.handle(value.value, type);
    case "Bytes":
      return type.isList || "distinct" in type
        ? collect([...value.value], type)
        : Uint8Array.from(value.value);
    case "Array":
      return collect(
        value.elements.map((item) => decode(session, item, type.kind === "Array" ? type.element : ANY)),
        type,
      );
    case "Map":
      return decodeMap(session, value, type);
    case "Tuple":
      if (isGlobalId(type)) return formatGlobalId(globalId.decode(value), session.system.network);
      if (type.kind !== "Tuple") return value.fields.map((field) => decode(session, field, ANY));
      return type.fields.length > 0 || type.fieldNames
        ? decodeFields(session, value.fields, type)
        : undefined;
    case "Enum":
      return decodeEnum(session, value, type);
    case "U8":
    case "U16":
    case "U32":
    case "I8":
    case "I16":
    case "I32":
      return Number(value.value);
    default:
      return value.value;
  }
}

function distinct<C extends { readonly size: number }>(collection: C, count: number): C {
  return collection.size === count
    ? collection
    : fail("DuplicateKey", "a set or a map lists the same key twice");
}

function collect(items: unknown[], type: Type): unknown {
  return "distinct" in type ? distinct(new Set(items), items.length) : items;
}

function decodeMap(session: Session, { entries }: MapValue, type: Type): unknown {
  const { key, value } = type.kind === "Map" ? type : { key: ANY, value: ANY };
  return distinct(
    new Map(entries.map(([k, v]) => [decode(session, k, key), decode(session, v, value)])),
    entries.length,
  );
}

function decodeFields(session: Session, values: readonly Value[], { fields, fieldNames }: Fields): object {
  const items = values.map((value, index) => decode(session, value, fields[index] ?? ANY));
  return fieldNames ? Object.fromEntries(fieldNames.map((name, index) => [name, items[index]])) : items;
}

function decodeEnum(session: Session, value: EnumValue, type: Type): unknown {
  const some = optionOf(type);
  if (some) return value.fields[0] && decode(session, value.fields[0], some);
  const variant = type.kind === "Enum" ? type.variants.get(value.variant) : undefined;
  if (variant && isChoice(type)) return variant.name;
  const fields = decodeFields(session, value.fields, variant ?? { fields: [] });
  if (variant) return { ...fields, kind: variant.name };
  // Without a schema its variant has no name, so it is kept as it came, to be passed on.
  const data = Object.freeze({ ...fields, kind: value.variant });
  session.originals.set(data, value);
  return data;
}
