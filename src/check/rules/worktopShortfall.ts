import type { Manifest } from "../../language/ast.js";
import { describeHolding, describeQuantity } from "../flow/describe.js";
import type { Mismatch } from "../flow/model.js";
import { flowRules } from "../flow/problemRules.js";
import type { Rule } from "../rule.js";

export const worktopShortfall: readonly Rule[] = flowRules(
  {
    kind: "take",
    code: "worktop-shortfall",
    summary: "An instruction takes more than can be on the worktop.",
    example: 'TAKE_FROM_WORKTOP Address("${token}") Decimal("5") Bucket("b");\nBURN_RESOURCE Bucket("b");',
    word: (problem, manifest) => ({
      message: describe(problem, manifest),
      cause: problem.held.max === 0n ? "the worktop changed here" : "its amount last changed here",
      hint:
        problem.held.max === 0n
          ? "Check the resource, or withdraw it first."
          : "Withdraw more first, or take what is there with TAKE_ALL_FROM_WORKTOP.",
    }),
  },
  {
    summary: "An instruction takes more than is on the worktop, unless a placeholder has an unusual value.",
    example: `CALL_METHOD Address("\${account}") "withdraw" Address("\${token}") Decimal("4");
TAKE_FROM_WORKTOP Address("\${token}") Decimal("5") Bucket("b");
BURN_RESOURCE Bucket("b");`,
  },
);

function describe({ resource, held, wanted }: Mismatch, manifest: Manifest): string {
  const taken = describeHolding({ resource, quantity: wanted }, manifest);
  return `This takes ${taken}, but the worktop holds ${describeQuantity(held)}.`;
}
