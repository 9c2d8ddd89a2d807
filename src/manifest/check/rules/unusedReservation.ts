import { describeName } from "../../language/walk.js";
import type { Rule } from "../rule.js";

/**
 * Finds an address reservation that no call receives. The network refuses a manifest that leaves one over.
 * See `radix-transactions/manifest/static_manifest_interpreter.rs`.
 */
export const unusedReservation: Rule = {
  code: "unused-reservation",
  outcome: "refuses",
  find: ({ manifest }) =>
    manifest.lifetimes.unused("reservation").map((reservation) => ({
      span: reservation.nameSpan,
      message: `The ${describeName(manifest, reservation)} is never used, so the network refuses the transaction.`,
      hint: "Pass it to the call that creates the entity, or remove the instruction.",
    })),
};
