import type { Rule } from "../rule.js";

/**
 * Finds an instruction that addresses the parent in a manifest that is no subintent, and so has none. See
 * `radix-transactions/manifest/static_manifest_interpreter.rs`.
 */
export const missingParent: Rule = {
  code: "missing-parent",
  outcome: "refuses",
  find: ({ manifest }) =>
    manifest.kind !== "V2"
      ? []
      : manifest.instructions
          .filter(
            (instruction) => instruction.kind === "YIELD_TO_PARENT" || instruction.kind === "VERIFY_PARENT",
          )
          .map(({ kind, nameSpan }) => ({
            span: nameSpan,
            message: `${kind} needs a parent, and only a subintent has one.`,
            hint: "Use the kind SubintentV2.",
          })),
};
