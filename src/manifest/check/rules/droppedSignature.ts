import { quote } from "../../../values/text.js";
import { describeEntity } from "../../flow/describe.js";
import { flowRules } from "../problemRules.js";
import type { Rule } from "../rule.js";

/** Finds an account's owner-only method after the signatures were dropped, where it fails as unauthorized. */
export const droppedSignature: readonly Rule[] = flowRules({
  kind: "unsigned",
  code: "dropped-signature",
  word: ({ account, method }, manifest) => ({
    message: `Only the owner of ${describeEntity(account, manifest)} may call ${quote(method)}, and the signatures are gone.`,
    cause: "this drops the signatures too",
    hint: "Drop them later, or keep them by using DROP_NAMED_PROOFS and DROP_AUTH_ZONE_REGULAR_PROOFS.",
  }),
});
