import { describeEntity } from "../flow/describe.js";
import { flowWarning } from "../flow/problemRules.js";
import type { Rule } from "../rule.js";

export const emptyTake: Rule = flowWarning({
  kind: "emptyTake",
  code: "empty-take",
  summary: "All of a resource is taken when the worktop holds none.",
  example: 'TAKE_ALL_FROM_WORKTOP Address("${token}") Bucket("b");\nBURN_RESOURCE Bucket("b");',
  word: ({ resource }, manifest) => ({
    message: `The worktop holds none of ${describeEntity(resource, manifest)}, so the bucket is empty.`,
    cause: "the last of it went here",
    hint: "Check the resource, or withdraw it first.",
  }),
});
