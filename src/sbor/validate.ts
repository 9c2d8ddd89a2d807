import { utf8 } from "../values/bytes.js";
import type { NodeId } from "../values/entity.js";
import { listed, plural, printable, withArticle } from "../values/text.js";
import { type Bounds, describeType, type Fields, type NodeRule, type Type } from "./type.js";
import { describeWithParts } from "./typeText.js";
import { kindOf, type Value, type ValueKind } from "./value.js";

/** Whether a node is what a rule asks for. Only a ledger knows. */
export type NodeTest = (node: NodeId, rule: NodeRule) => boolean;

interface Mismatch {
  readonly path: string[];
  readonly reason: string;
}

/** Describes how and where a ledger value differs from a type, or returns undefined if it fits. */
export function validate(value: Value, type: Type, testNode: NodeTest): string | undefined {
  const found = check(value, type, testNode);
  if (!found) return undefined;
  const place = found.path.reverse().join("").replace(/^\./, "");
  return printable(place ? `at ${place}, ${found.reason}` : found.reason);
}

function mismatch(reason: string): Mismatch {
  return { path: [], reason };
}

function within(step: string, found: Mismatch): Mismatch {
  found.path.push(step);
  return found;
}

function checkKind(kind: ValueKind, type: Type, role: string = ""): Mismatch | undefined {
  if (type.kind === "Any" || type.kind === kind) return undefined;
  const found = kind === "Reference" ? "address" : kind === "Own" ? "owned object" : kind;
  return mismatch(`expected ${withArticle(describeWithParts(type))}${role}, found ${withArticle(found)}`);
}

function checkBounds(
  what: string,
  actual: bigint | number,
  bounds: Bounds | undefined,
): Mismatch | undefined {
  const { min = actual, max = actual } = bounds ?? {};
  if (actual >= min && actual <= max) return undefined;
  return mismatch(
    `the ${what} is ${actual}, and must be ${actual < min ? `at least ${min}` : `at most ${max}`}`,
  );
}

function checkFields(
  values: readonly Value[],
  { fields, fieldNames }: Fields,
  testNode: NodeTest,
): Mismatch | undefined {
  if (values.length !== fields.length) {
    const names = fieldNames?.length ? ` (${fieldNames.join(", ")})` : "";
    return mismatch(`expected ${plural(fields.length, "value")}${names}, found ${values.length}`);
  }
  for (let index = 0; index < values.length; index++) {
    const found = check(values[index] as Value, fields[index] as Type, testNode);
    if (found) return within(`.${fieldNames?.[index] ?? index}`, found);
  }
  return undefined;
}

function checkEach<T>(
  items: readonly T[],
  checkItem: (item: T) => Mismatch | undefined,
): Mismatch | undefined {
  for (let index = 0; index < items.length; index++) {
    const found = checkItem(items[index] as T);
    if (found) return within(`[${index}]`, found);
  }
  return undefined;
}

function check(value: Value, type: Type, testNode: NodeTest): Mismatch | undefined {
  if (type.kind !== kindOf(value)) return checkKind(kindOf(value), type);
  if (value.kind === "Tuple" && type.kind === "Tuple") return checkFields(value.fields, type, testNode);
  if (value.kind === "Enum" && type.kind === "Enum") {
    const variant = type.variants.get(value.variant);
    if (variant) return checkFields(value.fields, variant, testNode);
    const known = [...type.variants].map(([number, { name }]) => `${number} (${name})`);
    return mismatch(`${describeType(type)} has no variant ${value.variant}, only ${listed(known)}`);
  }
  if (value.kind === "Bytes" && type.kind === "Array") {
    const bounds = type.element.kind === "U8" ? type.element.bounds : undefined;
    return (
      checkKind("U8", type.element, " as each element") ??
      checkBounds("length", value.value.length, type.bounds) ??
      (bounds && checkEach([...value.value], (byte) => checkBounds("value", byte, bounds)))
    );
  }
  if (value.kind === "Array" && type.kind === "Array") {
    return (
      checkKind(value.elementKind, type.element, " as each element") ??
      checkBounds("length", value.elements.length, type.bounds) ??
      checkEach(value.elements, (element) => check(element, type.element, testNode))
    );
  }
  if (value.kind === "Map" && type.kind === "Map") {
    return (
      checkKind(value.keyKind, type.key, " as each key") ??
      checkKind(value.valueKind, type.value, " as each value") ??
      checkBounds("length", value.entries.length, type.bounds) ??
      checkEach(
        value.entries,
        ([key, entry]) => check(key, type.key, testNode) ?? check(entry, type.value, testNode),
      )
    );
  }
  if ((value.kind === "Reference" || value.kind === "Own") && "rule" in type && type.rule) {
    return testNode(value.value, type.rule)
      ? undefined
      : mismatch(`expected ${withArticle(describeType(type))}, found another kind of entity`);
  }
  if (!("bounds" in type && type.bounds && "value" in value)) return undefined;
  if (value.kind === "String") return checkBounds("length", utf8(value.value).length, type.bounds);
  return typeof value.value === "bigint" ? checkBounds("value", value.value, type.bounds) : undefined;
}
