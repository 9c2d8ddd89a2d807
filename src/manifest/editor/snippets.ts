import { parametersOf } from "../../native/signature.js";
import type { Fields, Type } from "../../sbor/type.js";
import { VARIANTS } from "../language/enums.js";
import { FORMS } from "../language/lower/instruction.js";
import { type FixedOperandType, OPERAND_FORMS } from "../language/lower/operand.js";
import { ownedKind, qualifiedVariant, typeName } from "../language/typeNames.js";
import type { Analysis } from "./analysis.js";
import { callableOf, type KnownCall } from "./callee.js";
import type { Statement } from "./looseParser.js";

// A template is manifest text with «fields» to fill in. Of a user's text, only identifiers go into one.

export type EnumType = Type & { readonly kind: "Enum" };

const FIELD = /«(.*?)»/g;
/** Deeper tuples are left as one field. */
const MAX_DEPTH = 2;

/** `snippet` has numbered fields, as in `${1:amount}`, and `text` is for editors that lack those. */
export function expand(template: string): { text: string; snippet: string } {
  let count = 0;
  return {
    text: template.replace(FIELD, "$1"),
    snippet: template.replace(FIELD, (_, hint: string) => `\${${++count}:${hint}}`),
  };
}

export function instructionTemplate(analysis: Analysis, name: string): string {
  const operands = FORMS.get(name)?.slots.map(([slot, type]) => operandTemplate(slot, type)) ?? [];
  const span = { start: 0, end: 0 };
  const bare: Statement = {
    name: { kind: "word", text: name, head: span },
    operands: [],
    span,
    closed: false,
  };
  return `${[name, ...operands, ...argumentTemplates(callableOf(analysis, bare))].join(" ")};`;
}

export function argumentTemplates(callable: KnownCall | undefined): string[] {
  return fieldTemplates(parametersOf(callable), 0);
}

export function operandTemplate(name: string, operand: FixedOperandType): string {
  const { type, shape, defines } = OPERAND_FORMS[operand];
  if (shape) return valueTemplate(shape, name);
  return type === "String" ? `"«${name}»"` : `${type}("«${defines ? "name" : name}»")`;
}

function fieldTemplates({ fields, fieldNames }: Fields, depth: number): string[] {
  return fields.map((type, index) => valueTemplate(type, fieldNames?.[index], depth));
}

export function valueTemplate(type: Type, name: string = "value", depth: number = 0): string {
  switch (type.kind) {
    case "Any":
      return `«${name}»`;
    case "Bool":
      return "«false»";
    case "String":
      return `"«${name}»"`;
    case "Decimal":
    case "PreciseDecimal":
    case "NonFungibleLocalId":
      return `${type.kind}("«${name}»")`;
    case "Reference":
      return `Address("«${name}»")`;
    case "Own":
      return `${ownedKind(type.rule) ?? "Bucket"}("«${name}»")`;
    case "Enum":
      return type.name === "Option"
        ? "«None»"
        : `Enum<«${writtenVariant(type, [...type.variants.keys()][0] ?? 0)}»>()`;
    case "Tuple":
      if (type.name === "NonFungibleGlobalId") return `${type.name}("«${name}»")`;
      return `Tuple(${depth < MAX_DEPTH ? fieldTemplates(type, depth + 1).join(", ") : `«${name}»`})`;
    case "Array":
      if (typeName(type) === "Array<Bucket>") return '«Expression("ENTIRE_WORKTOP")»';
      return type.element.kind === "U8" ? `Bytes("«${name}»")` : `${typeName(type)}(«»)`;
    case "Map":
      return `${typeName(type)}(«»)`;
    default:
      return `«0»${type.kind.toLowerCase()}`;
  }
}

/** The compiler knows the names of only some enums. The others go by number. */
export function writtenVariant(type: EnumType, variant: number): string {
  const name = qualifiedVariant(type, variant);
  return VARIANTS.get(name) === variant ? name : `${variant}u8`;
}

export function variantTemplate(type: EnumType, variant: number, fields: Fields): string {
  const inside = fieldTemplates(fields, 0).join(", ");
  if (type.name === "Option") return variant === 0 ? "None" : `Some(${inside})`;
  return `Enum<${writtenVariant(type, variant)}>(${inside})`;
}
