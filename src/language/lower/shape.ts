import type { ValueKind } from "../../sbor/value.js";
import { type EntityClass, entityFacts } from "../../values/entity.js";
import { listed, plural, withArticle } from "../../values/text.js";
import type { AddressNode, EnumNode, TupleNode, ValueNode } from "../ast.js";
import { type EnumName, ENUMS } from "../enums.js";
import { isGap } from "../walk.js";
import type { Context } from "./context.js";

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

/** Reports the first place where a value departs from a shape. Gaps fit anything. */
export function fitsShape(context: Context, node: ValueNode, shape: Shape): boolean {
  if (isGap(node)) return true;
  if (node.kind === "Address" && shape.kind === "Address") return isOfClass(context, node, ["resource"]);
  if (node.kind === "Tuple" && shape.kind === "Tuple")
    return fitsFields(context, node, shape.fields, "This tuple");
  if (node.kind === "Enum" && shape.kind === "Enum") {
    const names = Object.keys(ENUMS[shape.name]);
    const fields = shape.variants()[node.variant];
    if (fields) return fitsFields(context, node, fields, `${shape.name}::${names[node.variant]}`);
    const hint = `From 0, its variants are ${listed(names)}.`;
    context.report("unknown-variant", node.span, `${shape.name} has no variant ${node.variant}`, { hint });
    return false;
  }
  if (node.kind === "Array" && shape.kind === "Array" && node.elementKind === shape.element.kind) {
    return (
      fitsAll(context, node.elements, shape.element) &&
      (!shape.distinct || areDistinct(context, node.elements))
    );
  }
  if (
    node.kind === "Map" &&
    shape.kind === "Map" &&
    node.keyKind === shape.key.kind &&
    node.valueKind === shape.value.kind
  ) {
    const keys = node.entries.map(([key]) => key);
    const values = node.entries.map(([, value]) => value);
    return (
      fitsAll(context, keys, shape.key) && fitsAll(context, values, shape.value) && areDistinct(context, keys)
    );
  }
  if (node.kind === shape.kind && "value" in node) return true;
  context.report(
    "wrong-type",
    node.span,
    `Expected ${withArticle(shapeName(shape))} here, not ${withArticle(nodeName(node))}`,
  );
  return false;
}

export function isOfClass(
  context: Context,
  { value, span }: AddressNode,
  classes: readonly EntityClass[],
): boolean {
  const facts = entityFacts(value);
  if (facts && classes.includes(facts.class)) return true;
  const expected = classes.map((name) => withArticle(name === "internal" ? "vault" : name));
  const message = `Expected the address of ${listed(expected, "or")}, not of ${withArticle(facts?.noun ?? "unknown entity")}`;
  context.report("wrong-entity-type", span, message);
  return false;
}

function fitsAll(context: Context, nodes: readonly ValueNode[], shape: Shape): boolean {
  return nodes.every((node) => fitsShape(context, node, shape));
}

function fitsFields(
  context: Context,
  { fields, span }: TupleNode | EnumNode,
  shapes: readonly Shape[],
  name: string,
): boolean {
  if (fields.some((field) => field.kind === "Unknown" && field.binds === "values")) return true;
  if (fields.length === shapes.length)
    return shapes.every((shape, at) => fitsAll(context, fields.slice(at, at + 1), shape));
  const hint =
    shapes.length > 0
      ? `It holds ${listed(shapes.map((shape) => withArticle(shapeName(shape))))}.`
      : undefined;
  context.report(
    "wrong-type",
    span,
    `${name} needs ${plural(shapes.length, "field")}, not ${fields.length}`,
    { hint },
  );
  return false;
}

function areDistinct(context: Context, nodes: readonly ValueNode[]): boolean {
  const seen = new Map<unknown, ValueNode>();
  return nodes.every((node) => {
    if (!("value" in node)) return true;
    const first = seen.get(node.value);
    seen.set(node.value, node);
    if (!first) return true;
    const labels = [{ span: first.span, message: "it is first listed here" }];
    context.report("duplicate-entry", node.span, "This is listed twice", { labels });
    return false;
  });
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
