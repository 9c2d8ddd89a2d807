import { checkCalls } from "../native/calls.js";
import type { Rule } from "../rule.js";

/** Finds a blueprint that a known package lacks, whose call would fail after the fee is locked. */
export const unknownBlueprint: Rule = {
  code: "unknown-blueprint",
  outcome: "fails",
  find: (subject) => checkCalls(subject).blueprints,
};
