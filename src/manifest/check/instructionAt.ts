import { contains, type Span } from "../syntax/diagnostic.js";
import { countStarted } from "../syntax/search.js";
import type { InstructionSyntax } from "../syntax/tree.js";

/** The instruction in which a span starts. */
export function instructionAt(
  instructions: readonly InstructionSyntax[],
  span: Span,
): InstructionSyntax | undefined {
  const instruction = instructions[countStarted(instructions, span.start) - 1];
  return instruction && contains(instruction.span, span) ? instruction : undefined;
}
