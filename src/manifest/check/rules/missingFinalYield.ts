import type { Rule } from "../rule.js";

/**
 * Finds a subintent that does not end by yielding, and so would never hand control back to its parent. See
 * `radix-transactions/manifest/static_manifest_interpreter.rs`.
 */
export const missingFinalYield: Rule = {
  code: "missing-final-yield",
  outcome: "refuses",
  find: ({ manifest }) => {
    const last = manifest.instructions.at(-1);
    if (
      manifest.kind !== "SubintentV2" ||
      !last ||
      last.kind === "UNREADABLE" ||
      last.kind === "YIELD_TO_PARENT"
    )
      return [];
    return [
      {
        span: last.nameSpan,
        message: "A subintent must end with YIELD_TO_PARENT.",
        hint: "Add YIELD_TO_PARENT; after this instruction.",
      },
    ];
  },
};
