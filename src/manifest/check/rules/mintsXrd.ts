import { XRD } from "../../../values/wellKnown.js";
import type { Rule } from "../rule.js";

/** Finds a mint of XRD, whose minter role only the consensus manager can meet. */
export const mintsXrd: Rule = {
  code: "mints-xrd",
  outcome: "fails",
  find: ({ manifest }) =>
    manifest.instructions.flatMap((instruction) => {
      // Genesis runs its system manifests without auth.
      if (instruction.kind !== "CALL_METHOD" || manifest.kind === "SystemV1") return [];
      const { address, method } = instruction;
      const isXrd = address.kind === "Address" && address.value === XRD;
      if (!isXrd || method.kind !== "String" || method.value !== "mint") return [];
      return {
        span: address.span,
        message: "Only the network can mint XRD, and no badge changes that.",
        hint: 'Withdraw it from an account. On a test network, call "free" on the faucet.',
      };
    }),
};
