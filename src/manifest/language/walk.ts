import { arrayValue, type Value } from "../../sbor/value.js";
import { quote } from "../../values/text.js";
import type { AnyNameNode, Gap, InstructionNode, Manifest, ReadableNode, ValueNode } from "./ast.js";
import { OPERANDS, type OperandType } from "./instructions.js";
import { NAME_KINDS } from "./names.js";

export function isName(node: ValueNode): node is AnyNameNode {
  return "nameSpan" in node;
}

/** Returns text such as `bucket "payment"`, or `bucket number 3` if it has no name. */
export function describeName({ names }: Pick<Manifest, "names">, node: AnyNameNode): string {
  const kind = NAME_KINDS[node.kind];
  const name = names[kind][node.value];
  return `${kind} ${name ? quote(name) : `number ${node.value}`}`;
}

export function isGap(node: ValueNode): node is Gap {
  return node.kind === "Unknown" || node.kind === "Invalid";
}

/** Reads an operand by its name in the instruction table, which TypeScript cannot tie to the node. */
export function operandOf(instruction: ReadableNode, name: string): ValueNode | ValueNode[] {
  return (instruction as unknown as Record<typeof name, ValueNode>)[name] ?? [];
}

/** Visits every value without children in an instruction's operands, in the order of the text. */
export function forEachLeafNode(
  instruction: InstructionNode,
  visit: (leaf: ValueNode, operand: OperandType) => void,
): void {
  if (instruction.kind === "UNREADABLE") return;
  for (const [name, type] of OPERANDS[instruction.kind]) descend(operandOf(instruction, name), type, visit);
}

function descend(
  node: ValueNode | readonly ValueNode[],
  type: OperandType,
  visit: (leaf: ValueNode, operand: OperandType) => void,
): void {
  if (isList(node)) for (const item of node) descend(item, type, visit);
  else if (node.kind === "Tuple" || node.kind === "Enum") descend(node.fields, type, visit);
  else if (node.kind === "Array") descend(node.elements, type, visit);
  else if (node.kind === "Map") for (const entry of node.entries) descend(entry, type, visit);
  else visit(node, type);
}

function isList(node: ValueNode | readonly ValueNode[]): node is readonly ValueNode[] {
  return Array.isArray(node);
}

/** Whether a value has no gap in it, so that `toValue` can take it. */
export function isComplete(node: ValueNode): boolean {
  let complete = true;
  descend(node, "arguments", (leaf) => (complete &&= !isGap(leaf)));
  return complete;
}

export function toValue(node: ValueNode): Value {
  switch (node.kind) {
    case "Tuple":
      return { kind: "Tuple", fields: node.fields.map(toValue) };
    case "Enum":
      return { kind: "Enum", variant: node.variant, fields: node.fields.map(toValue) };
    case "Array":
      return arrayValue(node.elementKind, node.elements.map(toValue));
    case "Map": {
      const entries = node.entries.map(([key, value]) => [toValue(key), toValue(value)] as const);
      return { kind: "Map", keyKind: node.keyKind, valueKind: node.valueKind, entries };
    }
    case "Unknown":
    case "Invalid":
    case "Intent":
    case "NamedIntent":
      throw new TypeError(`A node of kind ${node.kind} has no SBOR value`);
    default:
      return { kind: node.kind, value: node.value } as Value;
  }
}

/** The elements of an array, or the keys of a map. */
export function keysOf(node: ValueNode): readonly ValueNode[] | undefined {
  if (node.kind === "Array") return node.elements;
  return node.kind === "Map" ? node.entries.map(([key]) => key) : undefined;
}
