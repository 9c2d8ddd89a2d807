import { RULE_CLASSES, type Bounds, type Fields, type NodeRule, type Type } from "../../sbor/type.js";
import { utf8 } from "../../values/bytes.js";
import { type EntityClass, entityFacts } from "../../values/entity.js";
import { listed, plural, withArticle } from "../../values/text.js";
import type { Details, Diagnostic } from "../syntax/diagnostic.js";
import type { AddressNode, EnumNode, NameNode, TupleNode, ValueNode } from "./ast.js";
import { type LanguageCode, languageError } from "./codes.js";
import { expectedFields, isSpreadNode, type Slot, walkTyped } from "./typedWalk.js";
import { describeNode, ownedKind, qualifiedVariant, typeName, variantName } from "./typeNames.js";
import { keysOf } from "./walk.js";

/** What is known of an entity beyond the class that its address shows. */
export interface Entities {
  /** Returns the entity's noun if it is certainly not what the rule asks for. */
  readonly contradict: (node: AddressNode | NameNode<"NamedAddress">, rule: NodeRule) => string | undefined;
}

/** A mismatch is only a warning if the value may still fit when it runs. */
export interface Mismatch extends Diagnostic {
  readonly slot: Slot;
}

/** The kind that the engine sees for each constructor, where the two differ. */
const LEDGER_KINDS: Readonly<Record<string, Type["kind"]>> = {
  Address: "Reference",
  NamedAddress: "Reference",
  Bucket: "Own",
  Proof: "Own",
  AddressReservation: "Own",
  Expression: "Array",
  Blob: "Array",
  Bytes: "Array",
  NonFungibleGlobalId: "Tuple",
};

/**
 * Finds every place where a value departs from its type. A gap fits anything that its constructor allows, so
 * `Decimal("${x}")` is not an address. Without `entities`, the value is read as the compiler reads an
 * operand, which refuses named addresses.
 */
export function findMismatches(root: Slot, entities?: Entities): Mismatch[] {
  const mismatches: Mismatch[] = [];
  walkTyped(root, (slot) => {
    const found = ownMismatch(slot, entities);
    if (found) mismatches.push({ ...found, slot });
    return !found;
  });
  return mismatches;
}

/** Whether a value is of the right kind, whatever is inside it. */
export function fitsKind(node: ValueNode, type: Type): boolean {
  if (node.kind === "Invalid" || isSpreadNode(node)) return true;
  const written = node.kind === "Unknown" ? node.type : node.kind;
  return written === undefined || isKind(written, type);
}

function isKind(written: string, { kind }: Type): boolean {
  return kind === "Any" || (LEDGER_KINDS[written] ?? written) === kind;
}

function ownMismatch(slot: Slot, entities: Entities | undefined): Diagnostic | undefined {
  const { node, type } = slot;
  if (!fitsKind(node, type) || !hasItemKinds(node, type)) return wrongType(slot);
  if (type.kind === "Any") return undefined;
  switch (node.kind) {
    case "Tuple":
    case "Enum":
      return fieldMismatch(node, slot);
    case "Address":
    case "NamedAddress":
      return node.kind === "NamedAddress" && !entities
        ? wrongType(slot)
        : entityMismatch(node, type, entities);
    case "Bucket":
    case "Proof":
    case "AddressReservation":
      return canOwn(node.kind, type) ? undefined : wrongType(slot);
    case "Expression":
      return expressionMismatch(node.value === "ENTIRE_WORKTOP" ? "Bucket" : "Proof", slot);
    default:
      return boundsMismatch(slot) ?? repeatMismatch(slot);
  }
}

function hasItemKinds(node: ValueNode, type: Type): boolean {
  if (node.kind === "Map" && type.kind === "Map")
    return isKind(node.keyKind, type.key) && isKind(node.valueKind, type.value);
  if (type.kind !== "Array") return true;
  if (node.kind === "Bytes" || node.kind === "Blob") return isKind("U8", type.element);
  if (node.kind === "Expression") return isKind("Own", type.element);
  return node.kind !== "Array" || isKind(node.elementKind, type.element);
}

function canOwn(written: string, type: Type): boolean {
  return type.kind !== "Own" || !type.rule || ownedKind(type.rule) === written;
}

function error(code: LanguageCode, { node }: Slot, message: string, details?: Details): Diagnostic {
  return languageError(code, node.span, message, details);
}

function wrongType(slot: Slot): Diagnostic {
  const message = `Expected ${withArticle(typeName(slot.type))}, not ${describeNode(slot.node)}`;
  return error("wrong-type", slot, message, { hint: howToWrite(slot) });
}

function howToWrite({ node, type }: Slot): string | undefined {
  if (type.kind === "Enum" && type.name === "Option") return "Write Some(…) around the value, or None.";
  if (type.kind === "Enum") return wrapHint(node, type) ?? variantsHint(type);
  if (type.kind === "Own" && canOwn("Bucket", type)) {
    if (node.kind === "String") return 'Write Bucket("…").';
    if (node.kind === "Expression" && node.value === "ENTIRE_WORKTOP")
      return "That gives a list of buckets. Take one with TAKE_ALL_FROM_WORKTOP, or call a method that takes a batch.";
  }
  if (type.kind === "Tuple") return fieldsHint(type);
  if (type.kind === "Decimal" && (node.kind === "String" || /^[IU]\d/.test(node.kind)))
    return 'Write Decimal("…").';
  return type.kind === "Reference" && node.kind === "String" ? 'Write Address("…").' : undefined;
}

/** Suggests wrapping a bare value in the variant that is named after its kind, as metadata needs. */
function wrapHint(node: ValueNode, type: Type & { readonly kind: "Enum" }): string | undefined {
  const kind = node.kind === "Unknown" ? node.type : node.kind;
  const variant = [...type.variants.keys()].find((number) => variantName(type, number) === kind);
  return variant === undefined
    ? undefined
    : `Write Enum<${qualifiedVariant(type, variant)}>(…) around the value.`;
}

function variantsHint(type: Type & { readonly kind: "Enum" }): string {
  const variants = [...type.variants.keys()].map((number) => `${variantName(type, number)} (${number}u8)`);
  return `Its variants are ${listed(variants)}.`;
}

function fieldsHint({ fields, fieldNames }: Fields): string | undefined {
  const names = fields.length > 1 && fieldNames ? fieldNames.map((name) => `\`${name}\``) : undefined;
  const items = names ?? fields.map((type) => withArticle(typeName(type)));
  return fields.length > 0 ? `It holds ${listed(items)}.` : undefined;
}

function fieldMismatch(node: TupleNode | EnumNode, slot: Slot): Diagnostic | undefined {
  const { type } = slot;
  const expected = expectedFields(slot);
  if (expected && (node.fields.length === expected.fields.length || node.fields.some(isSpreadNode)))
    return undefined;
  let name = type.name ?? "This tuple";
  if (node.kind === "Enum" && type.kind === "Enum") {
    if (!expected)
      return error("unknown-variant", slot, `${typeName(type)} has no variant ${node.variant}`, {
        hint: variantsHint(type),
      });
    name = qualifiedVariant(type, node.variant);
  }
  const message = `${name} needs ${plural(expected?.fields.length ?? 0, "field")}, not ${node.fields.length}`;
  return error("wrong-type", slot, message, { hint: expected && fieldsHint(expected) });
}

function entityMismatch(
  node: AddressNode | NameNode<"NamedAddress">,
  type: Type,
  entities: Entities | undefined,
): Diagnostic | undefined {
  const rule = "rule" in type ? type.rule : undefined;
  if (!rule) return undefined;
  const noun = entities?.contradict(node, rule);
  const message = `Expected ${withArticle(typeName(type))}, not that of ${withArticle(noun ?? "")}`;
  if (noun) return languageError("wrong-entity-type", node.span, message);
  return node.kind === "Address" ? wrongEntity(node, RULE_CLASSES[rule.is] ?? []) : undefined;
}

export function wrongEntity(
  { value, span }: AddressNode,
  classes: readonly EntityClass[],
): Diagnostic | undefined {
  const facts = entityFacts(value);
  if (facts && classes.includes(facts.class)) return undefined;
  const expected = classes.map((name) => withArticle(name === "internal" ? "vault" : name));
  const message = `Expected the address of ${listed(expected, "or")}, not of ${withArticle(facts?.noun ?? "unknown entity")}`;
  return languageError("wrong-entity-type", span, message);
}

/** An expression for the wrong kind of object still fits if it turns out to be empty, so this only warns. */
function expressionMismatch(gives: string, slot: Slot): Diagnostic | undefined {
  if (slot.type.kind !== "Array" || canOwn(gives, slot.type.element)) return undefined;
  const message = `Expected ${withArticle(typeName(slot.type))}, and this gives an Array<${gives}>`;
  return { ...error("wrong-type", slot, message), severity: "warning" };
}

function sizeOf(node: ValueNode): readonly [what: string, size: bigint | number] | undefined {
  if (node.kind === "String") return ["length in bytes", utf8(node.value).length];
  if (node.kind === "Bytes") return ["length in bytes", node.value.length];
  const items = keysOf(node);
  if (items) return items.some(isSpreadNode) ? undefined : ["length", items.length];
  return "value" in node && typeof node.value === "bigint" ? ["value", node.value] : undefined;
}

function boundsMismatch(slot: Slot): Diagnostic | undefined {
  const bounds: Bounds | undefined = "bounds" in slot.type ? slot.type.bounds : undefined;
  const measured = bounds && sizeOf(slot.node);
  if (!measured) return undefined;
  const [what, size] = measured;
  const { min = size, max = size } = bounds;
  if (size >= min && size <= max) return undefined;
  const limit = min === max ? min : size < min ? `at least ${min}` : `at most ${max}`;
  return error("wrong-type", slot, `The ${what} must be ${limit}, not ${size}`);
}

function repeatMismatch({ node, type }: Slot): Diagnostic | undefined {
  if (!("distinct" in type)) return undefined;
  const keys = keysOf(node) ?? [];
  const seen = new Map<unknown, ValueNode>();
  for (const key of keys) {
    if (!("value" in key)) continue;
    const first = seen.get(key.value);
    seen.set(key.value, key);
    if (!first) continue;
    const labels = [{ span: first.span, message: "it is first listed here" }];
    return languageError("duplicate-entry", key.span, `The same ${key.kind} is listed twice`, { labels });
  }
  return undefined;
}
