import { describeHolding, describeQuantity } from "../../flow/describe.js";
import type { Mismatch } from "../../flow/model.js";
import type { Manifest } from "../../language/ast.js";
import { flowRules } from "../problemRules.js";
import type { Rule } from "../rule.js";

/**
 * Finds a take of more than the worktop can hold at that point, which fails the transaction. See
 * `blueprints/resource/worktop.rs`.
 */
export const worktopShortfall: readonly Rule[] = flowRules({
  kind: "take",
  code: "worktop-shortfall",
  word: (problem, manifest) => ({
    message: describe(problem, manifest),
    cause: problem.held.max === 0n ? "the worktop changed here" : "its amount last changed here",
    hint:
      problem.held.max === 0n
        ? "Check the resource, or withdraw it first."
        : "Withdraw more first, or take what is there with TAKE_ALL_FROM_WORKTOP.",
  }),
});

function describe({ resource, held, wanted }: Mismatch, manifest: Manifest): string {
  const taken = describeHolding({ resource, quantity: wanted }, manifest);
  return `This takes ${taken}, but the worktop holds ${describeQuantity(held)}.`;
}
