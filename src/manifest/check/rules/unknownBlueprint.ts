import { checkCalls } from "../native/calls.js";
import type { Rule } from "../rule.js";

export const unknownBlueprint: Rule = {
  code: "unknown-blueprint",
  outcome: "fails",
  find: (subject) => checkCalls(subject).blueprints,
};
