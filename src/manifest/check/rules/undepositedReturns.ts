import { flowWarning } from "../problemRules.js";
import type { Rule } from "../rule.js";

/** Finds a call after which nothing empties the worktop. If it returns resources, the transaction fails. */
export const undepositedReturns: Rule = flowWarning({
  kind: "unclaimed",
  code: "undeposited-returns",
  word: () => ({
    message: "Nothing deposits what this call returns. If it returns any resources, the transaction fails.",
    hint: 'End by passing Expression("ENTIRE_WORKTOP") to an account\'s "deposit_batch".',
  }),
});
