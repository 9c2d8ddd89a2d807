import { formatAddress } from "../../values/address.js";
import { PRECISE_DECIMAL } from "../../values/decimal.js";
import { toDecimal } from "../../values/exact.js";
import type { Network } from "../../values/network.js";
import type { Fields, Type } from "../type.js";
import { type EnumValue, INTEGERS, isIntegerKind, type Value } from "../value.js";
import { ANY, type DataType, hasNestedFields, isGlobalId, optionOf } from "./plain.js";

export interface Reading {
  readonly network: Network;
  /**
   * Is called first for every part, and returns `{ data }` for those that it reads itself, such as owned
   * objects.
   */
  readonly special: (value: Value, type: DataType) => { readonly data: unknown } | undefined;
}

/** A value as the data that `toValue` takes for it. The type only gives names, so the value need not fit it. */
export function fromValue(value: Value, type: DataType, reading: Reading): unknown {
  const special = reading.special(value, type);
  if (special) return special.data;
  switch (value.kind) {
    case "Decimal":
      return toDecimal(value.value);
    case "PreciseDecimal":
      return toDecimal(value.value, PRECISE_DECIMAL);
    case "Reference":
      return formatAddress(value.value, reading.network);
    case "Bytes":
      return type.isList || "distinct" in type
        ? collect([...value.value], type)
        : Uint8Array.from(value.value);
    case "Array": {
      const element = type.kind === "Array" ? type.element : ANY;
      return collect(
        value.elements.map((item) => fromValue(item, element, reading)),
        type,
      );
    }
    case "Map": {
      const types = type.kind === "Map" ? type : { key: ANY, value: ANY };
      return new Map(
        value.entries.map(([key, entry]) => [
          fromValue(key, types.key, reading),
          fromValue(entry, types.value, reading),
        ]),
      );
    }
    case "Tuple": {
      const fields = fromFields(value.fields, type.kind === "Tuple" ? type : undefined, reading);
      if (isGlobalId(type)) return Object.values(fields).join(":");
      return value.fields.length === 0 && Array.isArray(fields) ? undefined : fields;
    }
    case "Enum":
      return fromVariant(value, type, reading);
    default:
      return isIntegerKind(value.kind) && INTEGERS[value.kind].bytes <= 4 ? Number(value.value) : value.value;
  }
}

/** A record if the fields have names, and otherwise an array. */
export function fromFields(
  values: readonly Value[],
  type: Fields | undefined,
  reading: Reading,
): unknown[] | Record<string, unknown> {
  const known = type?.fields.length === values.length ? type : undefined;
  const items = values.map((value, index) => fromValue(value, known?.fields[index] ?? ANY, reading));
  const names = known?.fieldNames;
  return names ? Object.fromEntries(names.map((name, index) => [name, items[index]])) : items;
}

function collect(items: unknown[], type: Type): unknown {
  return "distinct" in type ? new Set(items) : items;
}

function fromVariant({ variant, fields }: EnumValue, type: DataType, reading: Reading): unknown {
  const some = optionOf(type);
  if (some) return fields[0] && fromValue(fields[0], some, reading);
  const known = type.kind === "Enum" ? type.variants.get(variant) : undefined;
  const kind = known?.name ?? variant;
  if (fields.length === 0) return type.isTagged ? { kind } : kind;
  const content = fromFields(fields, known, reading);
  return Array.isArray(content) || hasNestedFields(known) ? { kind, fields: content } : { kind, ...content };
}
