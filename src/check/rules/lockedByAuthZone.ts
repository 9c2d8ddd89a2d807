import { flowRules } from "../flow/problemRules.js";
import type { Rule } from "../rule.js";

const LOCK = `CALL_METHOD Address("\${account}") "withdraw" Address("\${badge}") Decimal("1");
TAKE_ALL_FROM_WORKTOP Address("\${badge}") Bucket("badge");
CREATE_PROOF_FROM_BUCKET_OF_ALL Bucket("badge") Proof("proof");
PUSH_TO_AUTH_ZONE Proof("proof");`;

export const lockedByAuthZone: readonly Rule[] = flowRules(
  {
    kind: "locked",
    code: "locked-by-auth-zone",
    summary: "A bucket is deposited or burnt while a proof that went into the auth zone locks it.",
    example: `${LOCK}\nBURN_RESOURCE Bucket("badge");`,
    word: () => ({
      message: "A proof still locks what is handed over here, so it cannot be deposited or burnt.",
      cause: "the proof went into the auth zone here",
      hint: "Drop the proof first, with DROP_AUTH_ZONE_REGULAR_PROOFS, or POP_FROM_AUTH_ZONE and DROP_PROOF.",
    }),
  },
  {
    summary: "A bucket that a proof in the auth zone locks goes to a call, which can only hand it back.",
    example: `${LOCK}\nCALL_METHOD Address("\${account}") "deposit" Bucket("badge");`,
  },
);
