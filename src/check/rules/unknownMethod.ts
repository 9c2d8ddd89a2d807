import { checkCalls } from "../native/calls.js";
import type { Rule } from "../rule.js";

export const unknownMethod: Rule = {
  code: "unknown-method",
  summary: "A built-in or given blueprint has no method or function of this name.",
  outcome: "fails",
  example: 'CALL_METADATA_METHOD Address("${account}") "remov" "name";',
  find: (subject) => checkCalls(subject).names,
};
