import { checkCalls } from "../native/calls.js";
import type { Rule } from "../rule.js";

export const wrongArguments: Rule = {
  code: "wrong-arguments",
  summary: "The arguments of a call to a built-in or given blueprint do not fit its parameters.",
  outcome: "fails",
  example: 'CREATE_ACCOUNT_ADVANCED "nobody" None;',
  find: (subject) => checkCalls(subject).arguments,
};
