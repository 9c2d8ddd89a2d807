import { describeName } from "../../language/walk.js";
import type { Rule } from "../rule.js";

/**
 * Finds a bucket that is never consumed. The network refuses such a manifest, even if the bucket is empty.
 * See `radix-transactions/manifest/static_manifest_interpreter.rs`.
 */
export const unusedBucket: Rule = {
  code: "unused-bucket",
  outcome: "refuses",
  find: ({ manifest }) =>
    manifest.lifetimes.unused("bucket").map((bucket) => ({
      span: bucket.nameSpan,
      message: `The ${describeName(manifest, bucket)} is never used up, so the network refuses the transaction.`,
      hint: "Deposit it, pass it to a call, burn it or return it to the worktop.",
    })),
};
