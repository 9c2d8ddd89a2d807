import { describeName } from "../../language/names.js";
import type { Rule } from "../rule.js";

export const unusedBucket: Rule = {
  code: "unused-bucket",
  summary: "A bucket is still there when the manifest ends, even an empty one.",
  outcome: "refuses",
  example: 'TAKE_ALL_FROM_WORKTOP Address("${token}") Bucket("payment");',
  find: ({ manifest, lifetimes }) =>
    lifetimes.unused("bucket").map((bucket) => ({
      span: bucket.nameSpan,
      message: `The ${describeName(manifest, bucket)} is never used up, so the network refuses the transaction.`,
      hint: "Deposit it, pass it to a call, burn it or return it to the worktop.",
    })),
};
