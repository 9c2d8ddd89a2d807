import { hasNestedFields, isGlobalId, optionOf } from "../../../sbor/data/plain.js";
import type { Fields, Type } from "../../../sbor/type.js";
import { definitionText } from "../../../sbor/typeText.js";
import { INTEGERS } from "../../../sbor/value.js";
import { ownedKind } from "../../language/typeNames.js";
import { Declarations, isAccessRule, isEndlessOption } from "./declarations.js";
import { comment, type Identifiers, key, literal } from "./source.js";

/**
 * Data has one form for the builder's arguments, one for the bench's, and one for the bench's results. They
 * follow `toValue` and `fromValue`.
 */
export type Side = "builder" | "bench" | "result";

interface Vocabulary {
  /** It is added to the names of structs and enums. */
  readonly suffix: string;
  readonly any: string;
  readonly amount: string;
  readonly address: string;
  /** The types of owned objects, by their kind. */
  readonly owned: Readonly<Record<string, string>>;
  readonly otherOwned: string;
  /** What may stand for a whole list of buckets or proofs. */
  readonly lists: Readonly<Record<string, string>>;
}

const VOCABULARIES: Readonly<Record<Side, Vocabulary>> = {
  builder: {
    suffix: "ForBuilder",
    any: "Argument",
    amount: "Amount | Placeholder",
    address: "AddressArgument",
    owned: {
      Bucket: 'Argument<"Bucket">',
      Proof: 'Argument<"Proof">',
      AddressReservation: 'Argument<"AddressReservation">',
    },
    otherOwned: 'Argument<"Bucket" | "Proof" | "AddressReservation">',
    lists: { Bucket: 'Argument<"Buckets">', Proof: 'Argument<"Proofs">' },
  },
  bench: {
    suffix: "ForBench",
    any: "never",
    amount: "Amount",
    address: "string",
    owned: { Bucket: "Holdings", Proof: "Holdings" },
    otherOwned: "never",
    lists: { Bucket: "Holdings", Proof: "Holdings" },
  },
  result: {
    suffix: "",
    any: "unknown",
    amount: "Decimal",
    address: "string",
    owned: { Bucket: "undefined", Proof: "undefined" },
    otherOwned: "unknown",
    lists: {},
  },
};

/** Returns the constructor, such as `Bucket`, that can stand for a value of this type. */
export function containerOf(type: Type): string | undefined {
  return type.kind === "Own" ? ownedKind(type.rule) : undefined;
}

/** Whether the type leaves the kind of its items open. A manifest must state that for each array or map. */
export function hasUntypedItems(type: Type): boolean {
  const items = type.kind === "Array" ? [type.element] : type.kind === "Map" ? [type.key, type.value] : [];
  return items.some((item) => item.kind === "Any" || (item.kind === "Own" && !containerOf(item)));
}

/** Writes the TypeScript types of one side's data. */
export class DataTypes {
  private readonly words: Vocabulary;
  private readonly isInput: boolean;
  private readonly declarations: Declarations;

  constructor(
    private readonly side: Side,
    identifiers: Identifiers,
  ) {
    this.words = VOCABULARIES[side];
    this.isInput = side !== "result";
    this.declarations = new Declarations((name) => identifiers.claim(name + this.words.suffix));
  }

  of(type: Type): string {
    if (this.isInput && isAccessRule(type)) return "AccessRule";
    return this.declarations.refer(type, String, () => this.structure(type));
  }

  /**
   * Writes a record if the fields have names, and otherwise a tuple. `first` goes before the record's own
   * members.
   */
  fields({ fields, fieldNames }: Fields, first: readonly string[] = []): string {
    if (!fieldNames) return `readonly [${fields.map((field) => this.of(field)).join(", ")}]`;
    const members = fields.map((field, index) => {
      const mark = this.isInput && optionOf(field) ? "?" : "";
      return `readonly ${key(fieldNames[index] ?? "")}${mark}: ${this.of(field)}`;
    });
    return first.length + members.length > 0
      ? `{ ${[...first, ...members].join("; ")} }`
      : "Record<string, never>";
  }

  flush(): string[] {
    return this.declarations.flush(
      (type, name) =>
        `${comment(`\`${definitionText(type)}\``)}export type ${name} = ${this.structure(type)};`,
    );
  }

  private structure(type: Type): string {
    const { words, isInput } = this;
    if (this.side === "builder" && hasUntypedItems(type)) return words.any;
    switch (type.kind) {
      case "Any":
        return words.any;
      case "Bool":
        return "boolean";
      case "String":
      case "NonFungibleLocalId":
        return "string";
      case "Decimal":
      case "PreciseDecimal":
        return words.amount;
      case "Reference":
        return words.address;
      case "Own":
        return words.owned[containerOf(type) ?? ""] ?? words.otherOwned;
      case "Array": {
        if (type.element.kind === "U8") return isInput ? "Uint8Array | string" : "Uint8Array";
        const whole = words.lists[containerOf(type.element) ?? ""];
        return `readonly (${this.of(type.element)})[]${whole ? ` | ${whole}` : ""}`;
      }
      case "Map": {
        const pair = `${this.of(type.key)}, ${this.of(type.value)}`;
        return isInput ? `Entries<${pair}>` : `Map<${pair}>`;
      }
      case "Tuple":
        if (isGlobalId(type)) return "string";
        return !isInput && type.fields.length === 0 && !type.fieldNames ? "undefined" : this.fields(type);
      case "Enum": {
        const some = optionOf(type);
        if (some) return isEndlessOption(type) ? "undefined" : `${this.of(some)} | undefined`;
        return Array.from(type.variants.values(), (variant) => this.variant(variant)).join(" | ") || "never";
      }
      default:
        return INTEGERS[type.kind].bytes <= 4 ? "number" : isInput ? "bigint | number" : "bigint";
    }
  }

  private variant(variant: Fields): string {
    const name = literal(variant.name ?? "");
    if (variant.fields.length === 0) return name;
    const tag = `readonly kind: ${name}`;
    return hasNestedFields(variant)
      ? `{ ${tag}; readonly fields: ${this.fields(variant)} }`
      : this.fields(variant, [tag]);
  }
}
