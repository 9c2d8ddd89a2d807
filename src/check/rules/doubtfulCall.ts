import { checkCalls } from "../native/calls.js";
import type { Rule } from "../rule.js";

export const doubtfulCall: Rule = {
  code: "doubtful-call",
  summary: "A call is wrong if its receiver is the blueprint that it seems to be, or fits only by luck.",
  outcome: "suspect",
  example: 'CALL_METHOD Address("${account}") "deposit_batch" Expression("ENTIRE_WORKTOP") None;',
  find: (subject) => checkCalls(subject).doubts,
};
