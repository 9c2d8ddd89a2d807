import { checkCalls } from "../native/calls.js";
import type { Rule } from "../rule.js";

export const doubtfulCall: Rule = {
  code: "doubtful-call",
  outcome: "suspect",
  find: (subject) => checkCalls(subject).doubts,
};
