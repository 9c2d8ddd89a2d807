import { encode } from "../../../sbor/encode.js";
import { SCRYPTO } from "../../../sbor/flavour.js";
import type { Fields, Type } from "../../../sbor/type.js";
import { kindOf, type Value } from "../../../sbor/value.js";
import { formatAddress } from "../../../values/address.js";
import { toHex } from "../../../values/bytes.js";
import { formatDecimal, PRECISE_DECIMAL } from "../../../values/decimal.js";
import type { Network } from "../../../values/network.js";

/** Members that are `undefined` are left out of the response. */
export type ProgrammaticJson = Readonly<Record<string, unknown>>;

/** A ledger value in the network's programmatic JSON, with the names that `type` has for it. */
export function toProgrammatic(value: Value, network: Network, type?: Type): ProgrammaticJson {
  return write(value, network, type);
}

export function rawHex(value: Value): string {
  return toHex(encode(value, SCRYPTO));
}

function write(value: Value, network: Network, given?: Type, fieldName?: string): ProgrammaticJson {
  const type = given?.kind === kindOf(value) || given?.kind === "Any" ? given : undefined;
  return { kind: value.kind, type_name: type?.name, field_name: fieldName, ...content(value, network, type) };
}

function fields(values: readonly Value[], network: Network, given: Fields | undefined): ProgrammaticJson[] {
  const type = given?.fields.length === values.length ? given : undefined;
  return values.map((value, index) => write(value, network, type?.fields[index], type?.fieldNames?.[index]));
}

function content(value: Value, network: Network, type: Type | undefined): ProgrammaticJson {
  const element = type?.kind === "Array" ? type.element : undefined;
  switch (value.kind) {
    case "Tuple":
      return { fields: fields(value.fields, network, type?.kind === "Tuple" ? type : undefined) };
    case "Enum": {
      const variant = type?.kind === "Enum" ? type.variants.get(value.variant) : undefined;
      return {
        variant_id: String(value.variant),
        variant_name: variant?.name,
        fields: fields(value.fields, network, variant),
      };
    }
    case "Bytes":
      return { element_kind: "U8", element_name: element?.name, hex: toHex(value.value) };
    case "Array":
      return {
        element_kind: value.elementKind,
        element_name: element?.name,
        elements: value.elements.map((item) => write(item, network, element)),
      };
    case "Map": {
      const map = type?.kind === "Map" ? type : undefined;
      return {
        key_kind: value.keyKind,
        key_type_name: map?.key.name,
        value_kind: value.valueKind,
        value_type_name: map?.value.name,
        entries: value.entries.map(([key, entry]) => ({
          key: write(key, network, map?.key),
          value: write(entry, network, map?.value),
        })),
      };
    }
    case "Bool":
      return { value: value.value };
    case "Decimal":
      return { value: formatDecimal(value.value) };
    case "PreciseDecimal":
      return { value: formatDecimal(value.value, PRECISE_DECIMAL) };
    case "Reference":
    case "Own":
      return { value: formatAddress(value.value, network) };
    default:
      return { value: String(value.value) };
  }
}
