import { TEST_FAUCET } from "../../../native/faucet.js";
import { MAINNET } from "../../../values/network.js";
import { calleesOf } from "../../language/callees.js";
import type { Rule } from "../rule.js";

/** Finds a call of the faucet on mainnet, whose genesis in `updates/babylon.rs` gives it no XRD. */
export const mainnetFaucet: Rule = {
  code: "mainnet-faucet",
  outcome: "suspect",
  find: ({ manifest }) => {
    if (manifest.network.id !== MAINNET.id) return [];
    return [...calleesOf(manifest).values()].flatMap(({ instruction, blueprint, callable }) => {
      if (blueprint !== TEST_FAUCET || !callable || instruction.kind !== "CALL_METHOD") return [];
      // A faucet that the manifest makes itself holds what it is given.
      if (instruction.address.kind === "NamedAddress") return [];
      const instead = callable.name === "lock_fee" ? "Lock the fee from" : "Withdraw the XRD from";
      return {
        span: instruction.address.span,
        message: "The faucet is for test networks. On mainnet it holds no XRD.",
        hint: `${instead} an account.`,
      };
    });
  },
};
