import type { Fields, Type } from "../../../sbor/type.js";
import type { EnumValue, TupleValue, Value } from "../../../sbor/value.js";
import { formatAddress } from "../../../values/address.js";
import { toHex } from "../../../values/bytes.js";
import { formatDecimal, PRECISE_DECIMAL } from "../../../values/decimal.js";
import { entityFacts, type NodeId } from "../../../values/entity.js";
import { quote } from "../../../values/text.js";
import { type EnumName, ENUMS } from "../../language/enums.js";
import { NAME_KINDS, type NameType } from "../../language/names.js";
import type { Program } from "../../language/program.js";
import { WRITTEN_ENUMS } from "../../language/typeNames.js";

/** What the text of a value depends on. */
export interface TextContext extends Pick<Program, "network" | "names"> {
  /** The addresses and amounts that are written as a placeholder, with its name. */
  readonly placeholders?: ReadonlyMap<Value, string>;
  readonly placeholderOf?: ((node: NodeId) => string) | undefined;
}

/** Quotes a string. It escapes `${`, which would be read back as a placeholder. */
export function stringText(text: string): string {
  return quote(text).replaceAll("${", "\\u0024{");
}

/** Writes a name, or its number if no instruction defines it. */
export function nameText(type: NameType, number: number, { names }: TextContext): string {
  const name = names[NAME_KINDS[type]][number];
  return `${type}(${name === undefined ? `${number}u32` : stringText(name)})`;
}

/** Writes a value on one line. The type only gives enums their names, so the value need not fit it. */
export function valueText(value: Value, type: Type | undefined, context: TextContext): string {
  const placeholder = context.placeholders?.get(value);
  if (placeholder) return `${value.kind}("\${${placeholder}}")`;
  switch (value.kind) {
    case "Bool":
      return String(value.value);
    case "String":
      return stringText(value.value);
    case "Bytes":
      return `Bytes("${toHex(value.value)}")`;
    case "Decimal":
      return `Decimal("${formatDecimal(value.value)}")`;
    case "PreciseDecimal":
      return `PreciseDecimal("${formatDecimal(value.value, PRECISE_DECIMAL)}")`;
    case "Address":
      return `Address("${addressText(value.value, context)}")`;
    case "NonFungibleLocalId":
    case "Expression":
    case "Blob":
      return `${value.kind}("${value.value}")`;
    case "Bucket":
    case "Proof":
    case "AddressReservation":
    case "NamedAddress":
      return nameText(value.kind, value.value, context);
    case "Tuple":
      return tupleText(value, type?.kind === "Tuple" ? type : undefined, context);
    case "Enum":
      return enumText(value, type, context);
    case "Array": {
      const element = type?.kind === "Array" ? type.element : undefined;
      return `Array<${value.elementKind}>(${value.elements.map((item) => valueText(item, element, context)).join(", ")})`;
    }
    case "Map": {
      const map = type?.kind === "Map" ? type : undefined;
      const entries = value.entries.map(
        ([key, entry]) => `${valueText(key, map?.key, context)} => ${valueText(entry, map?.value, context)}`,
      );
      return `Map<${value.keyKind}, ${value.valueKind}>(${entries.join(", ")})`;
    }
    default:
      return `${value.value}${value.kind.toLowerCase()}`;
  }
}

function addressText(node: NodeId, { network, placeholderOf }: TextContext): string {
  return placeholderOf ? `\${${placeholderOf(node)}}` : formatAddress(node, network);
}

/** With too many or too few fields, no field is sure to be the one that the type describes. */
export function fieldTexts(
  fields: readonly Value[],
  type: Fields | undefined,
  context: TextContext,
): string[] {
  const types = type?.fields.length === fields.length ? type.fields : [];
  return fields.map((field, index) => valueText(field, types[index], context));
}

function tupleText({ fields }: TupleValue, type: Fields | undefined, context: TextContext): string {
  const [resource, id, extra] = fields;
  const isResource = resource?.kind === "Address" && entityFacts(resource.value)?.class === "resource";
  if (isResource && id?.kind === "NonFungibleLocalId" && !extra)
    return `NonFungibleGlobalId("${addressText(resource.value, context)}:${id.value}")`;
  return `Tuple(${fieldTexts(fields, type, context).join(", ")})`;
}

function enumText({ variant, fields }: EnumValue, type: Type | undefined, context: TextContext): string {
  const known = type?.kind === "Enum" ? type.variants.get(variant) : undefined;
  const content = fieldTexts(fields, known, context).join(", ");
  const name = known?.fields.length === fields.length ? variantName(type?.name ?? "", variant) : undefined;
  if (name === "Option::None") return "None";
  return name === "Option::Some" ? `Some(${content})` : `Enum<${name ?? `${variant}u8`}>(${content})`;
}

function variantName(typeName: string, variant: number): string | undefined {
  const name = WRITTEN_ENUMS.get(typeName) ?? typeName;
  if (!Object.hasOwn(ENUMS, name)) return undefined;
  const found = Object.entries(ENUMS[name as EnumName]).find(([, number]) => number === variant);
  return found && `${name}::${found[0]}`;
}
