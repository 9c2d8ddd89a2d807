import { forEachLeafNode } from "../../language/walk.js";
import type { Finding, Rule } from "../rule.js";

/**
 * Finds a proof that is passed to another intent. The network lets no proof cross between intents. See
 * `radix-transactions/manifest/static_manifest_interpreter.rs`.
 */
export const yieldedProof: Rule = {
  code: "yielded-proof",
  outcome: "refuses",
  find: ({ manifest }) => {
    const findings: Finding[] = [];
    for (const instruction of manifest.instructions) {
      if (instruction.kind !== "YIELD_TO_PARENT" && instruction.kind !== "YIELD_TO_CHILD") continue;
      forEachLeafNode(instruction, ({ kind, span }) => {
        if (kind === "Proof") findings.push({ span, message: "A proof cannot be passed to another intent." });
      });
    }
    return findings;
  },
};
