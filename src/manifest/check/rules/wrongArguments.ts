import { checkCalls } from "../native/calls.js";
import type { Rule } from "../rule.js";

export const wrongArguments: Rule = {
  code: "wrong-arguments",
  outcome: "fails",
  find: (subject) => checkCalls(subject).arguments,
};
