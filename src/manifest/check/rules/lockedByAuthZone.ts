import { flowRules } from "../problemRules.js";
import type { Rule } from "../rule.js";

/**
 * Finds a bucket that is given up while a proof in the auth zone locks it. The engine keeps proven resources
 * in place.
 */
export const lockedByAuthZone: readonly Rule[] = flowRules({
  kind: "locked",
  code: "locked-by-auth-zone",
  word: () => ({
    message: "A proof still locks what is handed over here, so it cannot be deposited or burnt.",
    cause: "the proof went into the auth zone here",
    hint: "Drop the proof first, with DROP_AUTH_ZONE_REGULAR_PROOFS, or POP_FROM_AUTH_ZONE and DROP_PROOF.",
  }),
});
