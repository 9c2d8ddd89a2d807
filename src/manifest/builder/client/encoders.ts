import { hasNestedFields, isGlobalId, optionOf } from "../../../sbor/data/plain.js";
import type { Fields, Type } from "../../../sbor/type.js";
import { containerOf, type DataTypes, hasUntypedItems } from "./dataTypes.js";
import { Declarations, isAccessRule, isEndlessOption } from "./declarations.js";
import { Identifiers, literal, member } from "./source.js";

const LEAVES: Readonly<Partial<Record<Type["kind"], string>>> = {
  Bool: "bool",
  String: "string",
  Decimal: "decimal",
  PreciseDecimal: "preciseDecimal",
  NonFungibleLocalId: "localId",
  Reference: "address",
};

function itemKind(type: Type): string {
  return literal(type.kind === "Reference" ? "Address" : (containerOf(type) ?? type.kind));
}

/** Writes the code that turns the builder's form of the data into values of `arg`. */
export class Encoders {
  private readonly identifiers = new Identifiers();
  private readonly declarations = new Declarations((name) => `encode${this.identifiers.claim(name)}`);

  constructor(private readonly types: DataTypes) {}

  /** An expression for each field of `data`. */
  fields({ fields, fieldNames }: Fields, data: string): string[] {
    return fields.map((field, index) =>
      this.of(field, fieldNames ? member(data, fieldNames[index] ?? "") : `${data}[${index}]`),
    );
  }

  flush(): string[] {
    return this.declarations.flush((type, name) => {
      const body =
        type.kind === "Enum" && !optionOf(type)
          ? this.variants(type)
          : `return ${this.structure(type, "value")};`;
      return `function ${name}(value: ${this.types.of(type)}): Argument { ${body} }`;
    });
  }

  private of(type: Type, data: string): string {
    if (isAccessRule(type)) return `arg.rule(${data})`;
    const isUnion = type.kind === "Enum" && !optionOf(type);
    const call = (name: string): string => `${name}(${data})`;
    return isUnion
      ? call(this.declarations.nameOf(type))
      : this.declarations.refer(type, call, () => this.structure(type, data));
  }

  private structure(type: Type, data: string): string {
    if (type.kind === "Any" || type.kind === "Own" || hasUntypedItems(type)) return data;
    const [leaf, some] = [LEAVES[type.kind], optionOf(type)];
    if (leaf) return `arg.${leaf}(${data})`;
    if (some)
      return isEndlessOption(type)
        ? `optional(${data}, () => arg.option(null))`
        : `optional(${data}, (some) => ${this.of(some, "some")})`;
    if (type.kind === "Tuple") {
      if (isGlobalId(type)) return `arg.globalId(${data})`;
      return type.fields.length > 0 ? `arg.tuple(${this.fields(type, data).join(", ")})` : `unit(${data})`;
    }
    if (type.kind === "Map") {
      const pair = `[${this.of(type.key, "key")}, ${this.of(type.value, "entry")}]`;
      return `arg.map(${itemKind(type.key)}, ${itemKind(type.value)}, Array.from(${data}).map(([key, entry]) => ${pair}))`;
    }
    if (type.kind !== "Array") return `arg.integer(${literal(type.kind)}, ${data})`;
    const { element } = type;
    if (element.kind === "U8") return `arg.bytes(${data})`;
    if (element.kind === "Own") return `containers(${itemKind(element)}, ${data})`;
    return `arg.array(${itemKind(element)}, ${data}.map((item) => ${this.of(element, "item")}))`;
  }

  private variants(type: Type & { readonly kind: "Enum" }): string {
    const cases = Array.from(type.variants, ([number, variant]) => {
      const name = literal(variant.name ?? "");
      const fields = this.fields(variant, hasNestedFields(variant) ? "value.fields" : "value");
      const test =
        fields.length === 0 ? `value === ${name}` : `typeof value === "object" && value.kind === ${name}`;
      return `if (${test}) return arg.enum(${[number, ...fields].join(", ")});`;
    });
    return [...cases, `return noSuchVariant(${literal(type.name ?? "")}, value);`].join("\n");
  }
}
