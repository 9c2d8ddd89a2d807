import type { Instruction } from "../../../manifest/language/program.js";
import type { Intent } from "../../engine/intent.js";
import type { Answer } from "./answer.js";

/** One moment of a run: an instruction, or the end of an intent, which has none. */
export interface Moment {
  readonly intent: Intent;
  readonly index: number;
  readonly instruction: Instruction | undefined;
}

/**
 * A manifest has no branches, so the order is known before it runs. A yield appears again where its intent
 * resumes.
 */
export function executionOrder(root: Intent): Moment[] {
  const order: Moment[] = [];
  const resumeAt = new Map<Intent, number>();
  const follow = (intent: Intent): void => {
    const { instructions } = intent.program;
    const add = (index: number): number => order.push({ intent, index, instruction: instructions[index] });
    const start = resumeAt.get(intent) ?? 0;
    if (start > 0) add(start - 1);
    for (let index = start; index < instructions.length; index++) {
      const instruction = instructions[index];
      add(index);
      const child = instruction?.kind === "YIELD_TO_CHILD" ? intent.children?.[instruction.child] : undefined;
      if (child) {
        follow(child);
        add(index);
      } else if (instruction?.kind === "YIELD_TO_PARENT" && index < instructions.length - 1) {
        resumeAt.set(intent, index + 1);
        return;
      }
    }
    add(instructions.length);
  };
  follow(root);
  return order;
}

function isCallOf({ instruction }: Moment, { target, blueprint, name }: Answer): boolean {
  if (instruction?.kind === "CALL_FUNCTION")
    return (
      instruction.package === target && instruction.blueprint === blueprint && instruction.function === name
    );
  if (!instruction || !("method" in instruction) || instruction.method !== name) return false;
  return instruction.address === target || typeof instruction.address === "number";
}

/**
 * Returns, for each answer, the position in `order` of the instruction that made the call, or -1 if other
 * code made it.
 */
export function positionsOf(answers: readonly Answer[], order: readonly Moment[]): number[] {
  let next = 0;
  return answers.map((answer) => {
    if (answer.isNested) return -1;
    while (next < order.length && !isCallOf(order[next] as Moment, answer)) next++;
    return next++;
  });
}
