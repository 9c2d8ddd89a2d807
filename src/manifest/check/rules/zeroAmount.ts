import { flowWarning } from "../problemRules.js";
import type { Rule } from "../rule.js";

/** Finds an amount of zero, or no ids. It is valid, but is usually a template that was not filled in. */
export const zeroAmount: Rule = flowWarning({
  kind: "zero",
  code: "zero-amount",
  word: () => ({
    message: "This comes to 0, so the instruction moves or guarantees nothing.",
    hint: "Fill in what you mean, or remove the instruction.",
  }),
});
