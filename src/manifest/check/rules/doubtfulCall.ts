import { checkCalls } from "../native/calls.js";
import type { Rule } from "../rule.js";

/**
 * Finds a call that is wrong if its receiver is the built-in that it seems to be. It only warns, since a
 * placeholder may stand for another blueprint.
 */
export const doubtfulCall: Rule = {
  code: "doubtful-call",
  outcome: "suspect",
  find: (subject) => checkCalls(subject).doubts,
};
