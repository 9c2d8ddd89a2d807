import { listed, printable } from "../../../values/text.js";
import { describeHolding, describeQuantity } from "../../flow/describe.js";
import type { Mismatch } from "../../flow/model.js";
import { missingIds } from "../../flow/quantity.js";
import { flowRules } from "../problemRules.js";
import type { Rule } from "../rule.js";

const PLACES = { worktop: "The worktop holds", bucket: "The bucket holds", returns: "The call returns" };

/**
 * Finds an assertion that the resources on the worktop or in a bucket cannot meet, which fails the
 * transaction.
 */
export const failingAssertion: readonly Rule[] = flowRules({
  kind: "assertion",
  code: "failing-assertion",
  word: (problem, manifest) => {
    const held = describeHolding({ resource: problem.resource, quantity: problem.held }, manifest);
    return {
      message: `${PLACES[problem.place]} ${held}, but the assertion ${demand(problem)}.`,
      cause: "what is there last changed here",
      hint: "Check the resource and the amount, and that the assertion comes after the call that it guards.",
    };
  },
});

function demand({ held, wanted }: Mismatch): string {
  if (wanted.max === 0n) return "allows none";
  const missing = missingIds(held, wanted);
  return `wants ${missing.length > 0 ? listed(missing.map(printable)) : describeQuantity(wanted)}`;
}
