import { mayHold } from "../../../sbor/containers.js";
import { followFlow } from "../../flow/follow.js";
import { type CallNode, calleesOf } from "../../language/callees.js";
import type { Finding, Rule, Subject } from "../rule.js";

/** A method with one of these words in its name probably returns resources. */
const PAYS_OUT =
  /(?:^|_)(?:borrow|buy|claim|collect|free|harvest|liquidity|mint|purchase|redeem|refund|rewards?|sell|swap|unstake|withdraw)(?:_|$)/;

/** A schema answers this if there is one. Otherwise only the name can give a reason to warn. */
function mayReturnResources(call: CallNode, { manifest, code }: Subject): boolean {
  if (calleesOf(manifest).get(call)?.callable) return true;
  const outputs = code?.judgeOf(manifest).outputs(call) ?? [];
  if (outputs.length > 0) return outputs.some((type) => typeof type === "number" || mayHold(type, "Bucket"));
  const name = "method" in call ? call.method : call.function;
  return name.kind === "String" && PAYS_OUT.test(name.value);
}

/** Finds a call that seems to return resources, after which nothing empties the worktop. */
export const undepositedReturns: Rule = {
  code: "undeposited-returns",
  outcome: "suspect",
  find: (subject) =>
    followFlow(subject.manifest).problems.flatMap(({ kind, instruction, span }): Finding[] => {
      const call = subject.manifest.instructions[instruction];
      if (kind !== "unclaimed" || !call || !("method" in call || "function" in call)) return [];
      const message =
        "Nothing deposits what this call returns. If it returns any resources, the transaction fails.";
      const hint = 'End by passing Expression("ENTIRE_WORKTOP") to an account\'s "deposit_batch".';
      return mayReturnResources(call, subject) ? [{ span, message, hint }] : [];
    }),
};
