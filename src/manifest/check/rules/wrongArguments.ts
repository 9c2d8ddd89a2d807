import { checkCalls } from "../native/calls.js";
import type { Rule } from "../rule.js";

/**
 * Finds arguments that do not fit a known blueprint's parameters. The engine checks them before the call
 * runs.
 */
export const wrongArguments: Rule = {
  code: "wrong-arguments",
  outcome: "fails",
  find: (subject) => checkCalls(subject).arguments,
};
