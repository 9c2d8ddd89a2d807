import { quote } from "../../values/text.js";
import { describeEntity } from "../flow/describe.js";
import { flowRules } from "../flow/problemRules.js";
import type { Rule } from "../rule.js";

const KEY_ACCOUNT = "account_sim12yqszqgpqyqszqgpqyqszqgpqyqszqgpqyqszqgpqyqszqgp7qht5p";

function example(account: string): string {
  return `DROP_ALL_PROOFS;\nCALL_METHOD Address("${account}") "deposit_batch" Expression("ENTIRE_WORKTOP");`;
}

export const droppedSignature: readonly Rule[] = flowRules(
  {
    kind: "unsigned",
    code: "dropped-signature",
    summary: "An account's owner-only method is called with neither a signature nor a proof left.",
    example: example(KEY_ACCOUNT),
    word: ({ account, method }, manifest) => ({
      message: `Only the owner of ${describeEntity(account, manifest)} may call ${quote(method)}, and the signatures are gone.`,
      cause: "this drops the signatures too",
      hint: "Drop them later, or keep them by using DROP_NAMED_PROOFS and DROP_AUTH_ZONE_REGULAR_PROOFS.",
    }),
  },
  {
    summary: "An owner-only method is called after the signatures were dropped, and needs another way in.",
    example: example("${account}"),
  },
);
