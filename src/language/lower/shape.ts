import type { ValueKind } from "../../sbor/value.js";
import type { Diagnostic } from "../../syntax/diagnostic.js";
import { type EntityClass, entityFacts } from "../../values/entity.js";
import { listed, plural, withArticle } from "../../values/text.js";
import type { AddressNode, EnumNode, TupleNode, ValueNode } from "../ast.js";
import { languageError } from "../codes.js";
import { type EnumName, ENUMS } from "../enums.js";
import { isGap } from "../walk.js";

/** What the compiler decodes an operand as. Every address in one is a resource's. */
export type Shape =
  | { readonly kind: "Address" | "Decimal" | "U8" | "NonFungibleLocalId" }
  | { readonly kind: "Tuple"; readonly fields: readonly Shape[] }
  | { readonly kind: "Enum"; readonly name: EnumName; readonly variants: () => readonly (readonly Shape[])[] }
  | { readonly kind: "Array"; readonly element: Shape; readonly distinct?: true }
  | { readonly kind: "Map"; readonly key: Shape; readonly value: Shape };

function enumShape(name: EnumName, variants: () => readonly (readonly Shape[])[]): Shape {
  return { kind: "Enum", name, variants };
}

const RESOURCE: Shape = { kind: "Address" };
const AMOUNT: Shape = { kind: "Decimal" };
const ID: Shape = { kind: "NonFungibleLocalId" };
const ID_SET: Shape = { kind: "Array", element: ID, distinct: true };
const BADGE = enumShape("ResourceOrNonFungible", () => [
  [{ kind: "Tuple", fields: [RESOURCE, ID] }],
  [RESOURCE],
]);
const BADGES: Shape = { kind: "Array", element: BADGE };
const BASIC = enumShape("BasicRequirement", () => [
  [BADGE],
  [AMOUNT, RESOURCE],
  [{ kind: "U8" }, BADGES],
  [BADGES],
  [BADGES],
]);
const COMPOSITE: Shape = enumShape("CompositeRequirement", () => [[BASIC], [COMPOSITES], [COMPOSITES]]);
const COMPOSITES: Shape = { kind: "Array", element: COMPOSITE };
const GENERAL: Shape = {
  kind: "Tuple",
  fields: [
    ID_SET,
    enumShape("LowerBound", () => [[], [AMOUNT]]),
    enumShape("UpperBound", () => [[AMOUNT], []]),
    enumShape("AllowedIds", () => [[ID_SET], []]),
  ],
};

export const ID_LIST: Shape = { kind: "Array", element: ID };
export const ACCESS_RULE = enumShape("AccessRule", () => [[], [], [COMPOSITE]]);
export const CONSTRAINT = enumShape("ResourceConstraint", () => [
  [],
  [AMOUNT],
  [AMOUNT],
  [ID_SET],
  [ID_SET],
  [GENERAL],
]);
export const CONSTRAINTS: Shape = { kind: "Map", key: RESOURCE, value: CONSTRAINT };

/** The first place where a value departs from a shape. Gaps fit anything. */
export function findMisfit(node: ValueNode, shape: Shape): Diagnostic | undefined {
  if (isGap(node)) return undefined;
  if (node.kind === "Address" && shape.kind === "Address") return wrongEntity(node, ["resource"]);
  if (node.kind === "Tuple" && shape.kind === "Tuple") return fieldMisfit(node, shape.fields, "This tuple");
  if (node.kind === "Enum" && shape.kind === "Enum") {
    const names = Object.keys(ENUMS[shape.name]);
    const fields = shape.variants()[node.variant];
    if (fields) return fieldMisfit(node, fields, `${shape.name}::${names[node.variant]}`);
    const hint = `From 0, its variants are ${listed(names)}.`;
    return languageError("unknown-variant", node.span, `${shape.name} has no variant ${node.variant}`, {
      hint,
    });
  }
  if (node.kind === "Array" && shape.kind === "Array" && node.elementKind === shape.element.kind) {
    return firstMisfit(node.elements, () => shape.element) ?? (shape.distinct && findRepeat(node.elements));
  }
  if (node.kind === "Map" && shape.kind === "Map" && nodeName(node) === shapeName(shape)) {
    const misfit = firstMisfit(node.entries.flat(), (index) => (index % 2 ? shape.value : shape.key));
    return misfit ?? findRepeat(node.entries.map(([key]) => key));
  }
  if (node.kind === shape.kind && "value" in node) return undefined;
  return languageError(
    "wrong-type",
    node.span,
    `Expected ${withArticle(shapeName(shape))}, not ${withArticle(nodeName(node))}`,
  );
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

function firstMisfit(
  nodes: readonly ValueNode[],
  shapeAt: (index: number) => Shape | undefined,
): Diagnostic | undefined {
  for (const [index, node] of nodes.entries()) {
    const shape = shapeAt(index);
    const misfit = shape && findMisfit(node, shape);
    if (misfit) return misfit;
  }
  return undefined;
}

function fieldMisfit(
  { fields, span }: TupleNode | EnumNode,
  shapes: readonly Shape[],
  name: string,
): Diagnostic | undefined {
  if (fields.some((field) => field.kind === "Unknown" && field.binds === "values")) return undefined;
  if (fields.length === shapes.length) return firstMisfit(fields, (index) => shapes[index]);
  const hint =
    shapes.length > 0
      ? `It holds ${listed(shapes.map((shape) => withArticle(shapeName(shape))))}.`
      : undefined;
  return languageError(
    "wrong-type",
    span,
    `${name} needs ${plural(shapes.length, "field")}, not ${fields.length}`,
    { hint },
  );
}

function findRepeat(nodes: readonly ValueNode[]): Diagnostic | undefined {
  const seen = new Map<unknown, ValueNode>();
  for (const node of nodes) {
    if (!("value" in node)) continue;
    const first = seen.get(node.value);
    seen.set(node.value, node);
    if (!first) continue;
    const labels = [{ span: first.span, message: "it is first listed here" }];
    return languageError("duplicate-entry", node.span, `The same ${node.kind} is listed twice`, { labels });
  }
  return undefined;
}

function shapeName(shape: Shape): string {
  if (shape.kind === "Enum") return shape.name;
  if (shape.kind === "Array") return generic("Array", shape.element.kind);
  return shape.kind === "Map" ? generic("Map", shape.key.kind, shape.value.kind) : shape.kind;
}

function nodeName(node: ValueNode): string {
  if (node.kind === "Array") return generic("Array", node.elementKind);
  return node.kind === "Map" ? generic("Map", node.keyKind, node.valueKind) : node.kind;
}

function generic(name: string, ...kinds: ValueKind[]): string {
  return `${name}<${kinds.join(", ")}>`;
}
