import { forEachLeaf, type Value } from "../../sbor/value.js";
import type { NodeId } from "../../values/entity.js";
import { OPERANDS } from "./instructions.js";
import { type Instruction, operandAt } from "./program.js";

/** Every address that an instruction mentions, in the order of the text. */
export function addressesIn(instruction: Instruction): NodeId[] {
  const addresses: NodeId[] = [];
  for (const [name, type] of OPERANDS[instruction.kind]) {
    const operand = operandAt(instruction, name);
    if (typeof operand === "string" && type !== "string") addresses.push(operand);
    else if (typeof operand === "object" && !Array.isArray(operand)) {
      forEachLeaf(operand as Value, (leaf) => leaf.kind === "Address" && addresses.push(leaf.value));
    }
  }
  return addresses;
}
