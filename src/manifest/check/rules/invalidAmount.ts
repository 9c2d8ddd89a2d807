import { amountProblem, resourceOf } from "../resources.js";
import type { Rule } from "../rule.js";

/** Finds a negative amount, or a fraction of a non-fungible, which no bucket or proof can hold. */
export const invalidAmount: Rule = {
  code: "invalid-amount",
  outcome: "fails",
  find: ({ manifest }) => {
    const resource = resourceOf(manifest);
    return manifest.instructions.flatMap((instruction) => {
      // An assertion compares its amount, and takes nothing.
      if (!("amount" in instruction) || instruction.kind === "ASSERT_WORKTOP_CONTAINS") return [];
      const { amount } = instruction;
      const message = amount.kind === "Decimal" && amountProblem(amount.value, resource(instruction));
      return message ? { span: amount.span, message } : [];
    });
  },
};
