import { tupleValue } from "../../sbor/value.js";
import type { Diagnostic } from "../syntax/diagnostic.js";
import type { Manifest, ReadableNode, ValueNode, VariableUse } from "./ast.js";
import { languageError } from "./codes.js";
import { OPERANDS } from "./instructions.js";
import type { Instruction, PreallocatedAddress, Program } from "./program.js";
import { operandOf, toValue } from "./walk.js";

export interface ProgramResult {
  /** It is absent if there are diagnostics, or if reading the manifest gave errors. */
  readonly program?: Program;
  /** There is one for each variable that still needs a value, unless some variable has a bad value. */
  readonly diagnostics: readonly Diagnostic[];
}

export function toProgram(manifest: Manifest): ProgramResult {
  // A bad value is reported alone, since it can hide placeholders beside it that a dry run would have filled.
  if (manifest.hasBadVariable) return { diagnostics: [] };
  if (manifest.hasErrors || manifest.unbound.length > 0)
    return { diagnostics: unboundErrors(manifest.unbound) };
  const instructions: Instruction[] = [];
  const preallocated: PreallocatedAddress[] = [];
  const children: string[] = [];
  for (const node of manifest.instructions) {
    if (node.kind === "UNREADABLE")
      throw new TypeError("A manifest without errors has an unreadable instruction");
    if (node.kind === "USE_CHILD") children.push(plain(node.subintent) as string);
    else if (node.kind === "USE_PREALLOCATED_ADDRESS") {
      const [address, blueprint] = [plain(node.address), plain(node.blueprint)];
      preallocated.push({ package: plain(node.package), blueprint, address } as PreallocatedAddress);
    } else instructions.push(toInstruction(node));
  }
  const { kind, network, names } = manifest;
  return { program: { kind, network, instructions, preallocated, children, names }, diagnostics: [] };
}

function toInstruction(node: ReadableNode): Instruction {
  const instruction: Record<string, unknown> = { kind: node.kind, span: node.span };
  for (const [name] of OPERANDS[node.kind]) instruction[name] = plain(operandOf(node, name));
  return instruction as Instruction;
}

/** An operand in the form that `OperandValues` gives it. */
function plain(operand: ValueNode | ValueNode[]): unknown {
  if (Array.isArray(operand)) return tupleValue(operand.map(toValue));
  if (operand.kind === "Array") return operand.elements.map(plain);
  return "value" in operand ? operand.value : toValue(operand);
}

function unboundErrors(unbound: readonly VariableUse[]): Diagnostic[] {
  const errors = new Map<string, Diagnostic>();
  for (const { name, span, isInstructions } of unbound) {
    if (errors.has(name)) continue;
    const message = isInstructions
      ? `\${${name}} stands for instructions, which no variable can supply; write them in its place`
      : `\${${name}} has no value; pass --var ${name}=VALUE`;
    errors.set(name, languageError("unbound-placeholder", span, message));
  }
  return [...errors.values()];
}
