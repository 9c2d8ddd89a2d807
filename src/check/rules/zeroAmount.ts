import { flowWarning } from "../flow/problemRules.js";
import type { Rule } from "../rule.js";

export const zeroAmount: Rule = flowWarning({
  kind: "zero",
  code: "zero-amount",
  summary: "An instruction moves or asserts an amount of zero, or no ids.",
  example: 'ASSERT_WORKTOP_CONTAINS Address("${token}") Decimal("0");',
  word: () => ({
    message: "This comes to 0, so the instruction moves or guarantees nothing.",
    hint: "Fill in what you mean, or remove the instruction.",
  }),
});
