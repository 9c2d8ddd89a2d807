import { followFlow } from "../../flow/follow.js";
import type { Step } from "../../flow/model.js";
import type { InstructionNode } from "../../language/ast.js";
import { forEachLeafNode } from "../../language/walk.js";
import type { Finding, Rule } from "../rule.js";

/** A purchase is left out, since its price is usually fixed. */
const TRADES = /(?:^|_)(?:swap|sell|trade|exchange|convert)(?:_|$)/;

/** Finds a swap whose proceeds nothing asserts, so that only the component can refuse a bad price. */
export const unguardedSwap: Rule = {
  code: "unguarded-swap",
  outcome: "suspect",
  find: ({ manifest }) => {
    const { steps, problems } = followFlow(manifest);
    const { instructions } = manifest;
    // Only the last swap is checked, since an assertion at the end of a route guards every hop.
    const index = steps.findLastIndex(isSwap);
    const swap = instructions[index];
    if (swap?.kind !== "CALL_METHOD" || instructions[index - 1]?.kind.startsWith("ASSERT_NEXT")) return [];
    if (mayStateLimit(swap) || instructions.slice(index + 1).some(guards)) return [];
    if (problems.some(({ kind, instruction }) => kind === "unclaimed" && instruction === index)) return [];
    return [unguarded(swap.method.span)];
  },
};

function isSwap({ call, unknown, movements }: Step): boolean {
  if (call?.returnsNoResources) return false;
  return (
    unknown === "call" && TRADES.test(call?.name ?? "") && movements.some(({ to }) => to.kind === "component")
  );
}

/** An amount beside the bucket may be the least that the component must give. */
function mayStateLimit(swap: InstructionNode): boolean {
  let found = false;
  forEachLeafNode(
    swap,
    (leaf) => (found ||= /Decimal$/.test(leaf.kind === "Unknown" ? (leaf.type ?? "") : leaf.kind)),
  );
  return found;
}

/** Taking a stated amount fails as an assertion would. */
function guards({ kind }: InstructionNode): boolean {
  return /^(?:ASSERT_|TAKE_FROM|TAKE_NON_FUNGIBLES|UNREADABLE)/.test(kind);
}

function unguarded(span: Finding["span"]): Finding {
  return {
    span,
    message: "Nothing in the manifest asserts what comes back from this swap.",
    hint: "After the call, state the least that you accept with ASSERT_WORKTOP_CONTAINS.",
  };
}
