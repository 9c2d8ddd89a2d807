import { listed } from "../../../values/text.js";
import { describeHolding } from "../../flow/describe.js";
import { flowRules } from "../problemRules.js";
import type { Rule } from "../rule.js";

/**
 * Finds resources that stay on the worktop. The engine drops none, so the transaction fails at its end. See
 * `drop` in `blueprints/resource/worktop.rs`.
 */
export const leftoverResources: readonly Rule[] = flowRules({
  kind: "leftover",
  code: "leftover-resources",
  word: ({ holdings }, manifest) => ({
    message: `The manifest ends with ${listed(holdings.map((held) => describeHolding(held, manifest)))} on the worktop, which must be empty.`,
    cause: "it is left from here",
    hint: 'End by passing Expression("ENTIRE_WORKTOP") to an account\'s "deposit_batch", or to the last yield.',
  }),
});
