import { describeName } from "../../language/walk.js";
import type { Rule } from "../rule.js";

/**
 * Finds a child subintent that is never yielded to, and so could never run. Upstream matches the yields in
 * `radix-transactions/validation/transaction_structure_validator.rs`.
 */
export const unusedChild: Rule = {
  code: "unused-child",
  outcome: "refuses",
  find: ({ manifest }) =>
    manifest.lifetimes.unused("intent").map((child) => ({
      span: child.nameSpan,
      message: `The ${describeName(manifest, child)} never gets its turn, so the network refuses the transaction.`,
      hint: "Add a YIELD_TO_CHILD for each YIELD_TO_PARENT in the child.",
    })),
};
