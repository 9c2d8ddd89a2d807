import { checkCalls } from "../native/calls.js";
import type { Rule } from "../rule.js";

/** Finds a method or function that a known blueprint lacks, whose call would fail after the fee is locked. */
export const unknownMethod: Rule = {
  code: "unknown-method",
  outcome: "fails",
  find: (subject) => checkCalls(subject).names,
};
