import { checkCalls } from "../native/calls.js";
import type { Rule } from "../rule.js";

export const wrongArguments: Rule = {
  code: "wrong-arguments",
  summary: "The arguments of a call to a built-in do not fit its parameters.",
  outcome: "fails",
  example: 'CALL_METHOD Address("${account}") "set_default_deposit_rule" "Reject";',
  find: ({ manifest }) => checkCalls(manifest).arguments,
};
