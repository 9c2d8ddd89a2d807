import { describeEntity } from "../../flow/describe.js";
import { followFlow } from "../../flow/follow.js";
import type { Signer } from "../../flow/model.js";
import type { Finding, Rule, Subject } from "../rule.js";

const WITHOUT_SIGNATURE: ReadonlyMap<string | undefined, string> = new Map([
  ["deposit", "try_deposit_or_abort"],
  ["deposit_batch", "try_deposit_batch_or_abort"],
]);

export function isPlainDeposit(method: string): boolean {
  return WITHOUT_SIGNATURE.has(method);
}

/**
 * Finds an account that must sign only because it receives by `deposit`, which a mere recipient will not do.
 * A run applies the rule too, and has only the manifest.
 */
export const depositNeedsSignature: Omit<Rule, "find"> & {
  find(subject: Pick<Subject, "manifest">): Finding[];
} = {
  code: "deposit-needs-signature",
  outcome: "suspect",
  find: ({ manifest }) => {
    const { signers, steps } = followFlow(manifest);
    const instead = (index: number): string | undefined => WITHOUT_SIGNATURE.get(steps[index]?.call?.name);
    const onlyReceives = ({ instructions }: Signer): boolean => instructions.every(instead);
    // The only account in a manifest is its author's.
    if (signers.length < 2) return [];
    return signers.filter(onlyReceives).flatMap(({ account, instructions: [first = -1] }) => {
      const node = manifest.instructions[first];
      if (node?.kind !== "CALL_METHOD") return [];
      const doubt =
        node.address.kind === "Unknown" ? " A component's own method of this name needs none." : "";
      return {
        span: node.method.span,
        message: `This deposit needs the signature of ${describeEntity(account, manifest)}, which signs nothing else here.`,
        hint: `To send to somebody else, call "${instead(first)}" with None as a last argument.${doubt}`,
      };
    });
  },
};
