import { INSTRUCTIONS } from "../../language/instructions.js";
import type { Rule } from "../rule.js";

const LIMIT = 1000;

/**
 * Finds more instructions than the network admits in one manifest. The limit is in
 * `radix-transactions/validation/transaction_validation_configuration.rs`.
 */
export const tooManyInstructions: Rule = {
  code: "too-many-instructions",
  outcome: "refuses",
  find: ({ manifest }) => {
    if (manifest.instructions.length <= LIMIT) return [];
    const counted = manifest.instructions.filter(({ kind }) => kind in INSTRUCTIONS);
    const excess = counted[LIMIT];
    // System transactions are not validated.
    if (!excess || manifest.kind === "SystemV1") return [];
    return [
      {
        span: excess.span,
        message: `The manifest has ${counted.length} instructions, and the network takes at most ${LIMIT}.`,
        hint: "Split it into several transactions.",
      },
    ];
  },
};
