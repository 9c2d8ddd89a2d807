import { type Bounds, describeType, type Fields, type NodeRule, type Type } from "./type.js";
import { WELL_KNOWN_TYPES } from "./wellKnownTypes.js";

// Types as text. A schema's names are identifiers, but a rule may name a blueprint with any text.

/** No value is nested more deeply. */
const MAX_DEPTH = 64;
/** A schema can describe a type that is far larger than itself, so a text has room for only so many parts. */
const MOST_PARTS = { message: 60, listing: 5000 } as const;
type Purpose = keyof typeof MOST_PARTS;

export const LEFT_OUT = "…";

const BY_RULE: Readonly<Partial<Record<NodeRule["is"], string>>> = {
  Global: "GlobalAddress",
  GlobalPackage: "PackageAddress",
  GlobalComponent: "ComponentAddress",
  GlobalResourceManager: "ResourceAddress",
  GlobalTyped: "Global",
  Internal: "InternalAddress",
  InternalTyped: "Internal",
  TypedObject: "Owned",
};

export function isWellKnown(type: Type): boolean {
  return [...WELL_KNOWN_TYPES.values()].includes(type);
}

/** What an `Option` or a `Result` holds. Nothing for any other type, even one of those names. */
function genericArguments(type: Type): Type[] | undefined {
  if (type.kind !== "Enum") return undefined;
  const variants = [0, 1].map((number) => type.variants.get(number));
  const shape = variants.map((variant) => `${variant?.name} ${variant?.fields.length}`).join();
  const isGeneric =
    type.variants.size === 2 &&
    ["Option None 0,Some 1", "Result Ok 1,Err 1"].includes(`${type.name} ${shape}`);
  return isGeneric ? variants.flatMap((variant) => variant?.fields ?? []) : undefined;
}

/** Whether it is a struct or an enum whose name alone tells a reader nothing. */
export function needsDefinition(type: Type): boolean {
  const isComposite = type.kind === "Tuple" || type.kind === "Enum";
  return isComposite && type.name !== undefined && !genericArguments(type) && !isWellKnown(type);
}

function boundsText({ min, max }: Bounds = {}): string {
  if (min === undefined && max === undefined) return "";
  return `[${min === max ? min : `${min ?? ""}..${max ?? ""}`}]`;
}

class TypeWriter {
  private readonly open: Type[] = [];
  private readonly defined = new Set<Type>();

  constructor(
    private readonly defines: (type: Type) => boolean,
    private room: number,
  ) {}

  text(type: Type): string {
    if (needsDefinition(type) && (this.defined.has(type) || !this.defines(type))) return type.name ?? "";
    if (this.room-- <= 0 || this.open.length > MAX_DEPTH || this.open.includes(type)) return LEFT_OUT;
    this.defined.add(type);
    this.open.push(type);
    const text = this.structure(type);
    this.open.pop();
    return text;
  }

  private structure(type: Type): string {
    if (type.name !== undefined && isWellKnown(type)) return type.name;
    const bounds = "bounds" in type ? boundsText(type.bounds) : "";
    switch (type.kind) {
      case "Array":
        return (type.element.kind === "U8" ? "Bytes" : `Array<${this.text(type.element)}>`) + bounds;
      case "Map":
        return `Map<${this.text(type.key)}, ${this.text(type.value)}>${bounds}`;
      case "Tuple":
        return (type.name ?? "Tuple") + (this.fields(type) || "()");
      case "Enum": {
        const parts = genericArguments(type);
        if (parts) return `${type.name}<${parts.map((part) => this.text(part)).join(", ")}>`;
        const variants = this.each([...type.variants], ([number, variant], index) => {
          return `${variant.name}${this.fields(variant)}${number === index ? "" : ` = ${number}`}`;
        });
        return `${type.name ?? "Enum"} { ${variants.join(" | ")} }`;
      }
      case "Reference":
      case "Own": {
        if (!type.rule) return type.kind;
        const { is, blueprint } = type.rule;
        return (BY_RULE[is] ?? is) + (blueprint === undefined ? "" : `<${blueprint}>`);
      }
      default:
        return type.kind + bounds;
    }
  }

  private fields({ fields, fieldNames }: Fields): string {
    const label = (index: number): string => (fieldNames ? `${fieldNames[index]}: ` : "");
    const list = this.each(fields, (field, index) => label(index) + this.text(field)).join(", ");
    return list && (fieldNames ? ` { ${list} }` : `(${list})`);
  }

  private each<Item>(items: readonly Item[], write: (item: Item, index: number) => string): string[] {
    const texts: string[] = [];
    for (const item of items) {
      if (this.room <= 0) return [...texts, LEFT_OUT];
      texts.push(write(item, texts.length));
    }
    return texts;
  }
}

/** With structs and enums by their names: `Array<Tuple(Order, Bucket)>`. */
export function typeText(type: Type, purpose: Purpose = "message"): string {
  return new TypeWriter(() => false, MOST_PARTS[purpose]).text(type);
}

/** One struct or enum, with the others in it by their names: `Order { side: Side, price: Decimal }`. */
export function definitionText(root: Type, purpose: Purpose = "message"): string {
  return new TypeWriter((type) => type === root, MOST_PARTS[purpose]).text(root);
}

/** With each struct and enum written out where it first comes up: `Array<Order { side: Side { Buy | Sell } }>`. */
export function fullTypeText(type: Type, purpose: Purpose = "message"): string {
  return new TypeWriter(() => true, MOST_PARTS[purpose]).text(type);
}

/** As `describeType`, and it also says what a list, a map, an option or a bare tuple holds. */
export function describeWithParts(type: Type): string {
  const isBareTuple = type.kind === "Tuple" && type.name === undefined && type.fields.length > 0;
  const hasParts = isBareTuple || type.kind === "Array" || type.kind === "Map" || genericArguments(type);
  const isBytes = type.kind === "Array" && type.element.kind === "U8";
  return hasParts && !isBytes ? typeText(type) : describeType(type);
}
