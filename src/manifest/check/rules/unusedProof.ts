import { describeName } from "../../language/walk.js";
import type { Rule } from "../rule.js";

/** Finds a named proof that is never used. It is dropped at the end, and authorises nothing on the way. */
export const unusedProof: Rule = {
  code: "unused-proof",
  outcome: "suspect",
  find: ({ manifest }) =>
    manifest.lifetimes.unused("proof").map((proof) => ({
      span: proof.nameSpan,
      message: `The ${describeName(manifest, proof)} is never used.`,
      hint: "A named proof authorises nothing until it is passed to a call or put back with PUSH_TO_AUTH_ZONE.",
    })),
};
