import { describeEntity } from "../../flow/describe.js";
import { flowWarning } from "../problemRules.js";
import type { Rule } from "../rule.js";

/** Finds a take of all of a resource that the worktop lacks. It succeeds, and so hides a wrong resource. */
export const emptyTake: Rule = flowWarning({
  kind: "emptyTake",
  code: "empty-take",
  word: ({ resource }, manifest) => ({
    message: `The worktop holds none of ${describeEntity(resource, manifest)}, so the bucket is empty.`,
    cause: "the last of it went here",
    hint: "Check the resource, or withdraw it first.",
  }),
});
