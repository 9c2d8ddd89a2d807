import { checkCalls } from "../native/calls.js";
import type { Rule } from "../rule.js";

export const unknownMethod: Rule = {
  code: "unknown-method",
  outcome: "fails",
  find: (subject) => checkCalls(subject).names,
};
