import { MANIFEST } from "../../../sbor/flavour.js";
import type { InstructionNode, ValueNode } from "../../language/ast.js";
import { OPERANDS } from "../../language/instructions.js";
import type { ManifestKind } from "../../language/program.js";
import { operandOf } from "../../language/walk.js";
import type { Rule } from "../rule.js";

/**
 * How many of the binary's levels lie above an instruction's operands, in the payload that carries each kind.
 * The layouts are in `radix-transactions/model/v1/` and `v2/`.
 */
const LEVELS_ABOVE: Readonly<Record<ManifestKind, number>> = { SystemV1: 4, V1: 5, V2: 6, SubintentV2: 8 };

/**
 * Finds a value that the reference's parser accepts, but that has more levels than a transaction has room
 * for.
 */
export const nestingTooDeep: Rule = {
  code: "nesting-too-deep",
  outcome: "refuses",
  find: ({ manifest: { kind, instructions } }) => {
    const levels = MANIFEST.maxDepth - LEVELS_ABOVE[kind];
    return instructions
      .filter((instruction) => !operandsFitIn(instruction, levels))
      .map(({ span }) => ({
        span,
        message: `These values nest too deep for a ${kind} transaction, where an argument has ${levels - 1} levels at most.`,
      }));
  },
};

function operandsFitIn(instruction: InstructionNode, levels: number): boolean {
  if (instruction.kind === "UNREADABLE") return true;
  return OPERANDS[instruction.kind].every(([name]) => {
    const operand = operandOf(instruction, name);
    // A call's arguments are wrapped in a tuple.
    return Array.isArray(operand) ? allFitIn(operand, levels - 1) : fitsIn(operand, levels);
  });
}

/** To the network, the bytes of a byte string are a level of their own. */
function fitsIn(node: ValueNode, levels: number): boolean {
  if (levels === 0) return false;
  switch (node.kind) {
    case "Bytes":
      return levels > 1 || node.value.length === 0;
    case "Tuple":
    case "Enum":
      return allFitIn(node.fields, levels - 1);
    case "Array":
      return allFitIn(node.elements, levels - 1);
    case "Map":
      return node.entries.every((entry) => allFitIn(entry, levels - 1));
    default:
      return true;
  }
}

function allFitIn(nodes: readonly ValueNode[], levels: number): boolean {
  return nodes.every((node) => fitsIn(node, levels));
}
