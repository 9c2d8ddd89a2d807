import type { MigrationCode } from "../../migrate/codes.js";
import type { CodeFacts } from "./facts.js";

export const MIGRATION_REFERENCE: Readonly<Record<MigrationCode, CodeFacts>> = {
  "cannot-migrate": {
    summary: "The target cannot express this instruction or value.",
    example: 'TAKE_FROM_WORKTOP_BY_AMOUNT ResourceAddress("${token}") Bucket("payment");',
  },
  "ambiguous-instruction": {
    summary: "An instruction may be old, or current with a mistake.",
    example: 'TAKE_FROM_WORKTOP Address("${token}") Bucket("payment");\nRETURN_TO_WORKTOP Bucket("payment");',
  },
  "invalid-result": {
    summary: "The manifest was rewritten, and `rtm check` finds an error in the result.",
    example: 'CREATE_PROOF_FROM_BUCKET Bucket("payment") Proof("shown");',
  },
  "ambiguous-dialect": {
    summary: "Several dialects fit the manifest, and they migrate this place differently.",
    example: 'CALL_METHOD ComponentAddress("${shop}") "look_up" NonFungibleId("1984");',
  },
  "possible-account": {
    summary: "A call would be rewritten if its receiver were an account, and nothing shows that it is.",
    example: 'CALL_METHOD ComponentAddress("${shop}") "withdraw" ResourceAddress("${token}");',
  },
  "needs-value": {
    summary: "Only the author knows a value, so a placeholder stands for it.",
    example: 'CALL_METHOD_WITH_ALL_RESOURCES ComponentAddress("${shop}") "refill";',
  },
  "changed-behaviour": {
    summary: "The nearest form in the target does not behave quite like the original.",
    example: 'CALL_METHOD ComponentAddress("${shop}") "buy" HashMap<String, U8>(${entries});',
  },
  "assumed-account": {
    summary: "A placeholder was taken for an account or the faucet, and its call rewritten.",
    example:
      'CALL_METHOD ComponentAddress("${alice}") "lock_fee" Decimal("10");\nCALL_METHOD ComponentAddress("${alice}") "withdraw_by_amount" Decimal("1") ResourceAddress("${token}");',
  },
  "assumed-value": {
    summary: "A value has more than one reading, and the likeliest was written.",
    example: 'CALL_METHOD ComponentAddress("${shop}") "buy" NonFungibleId("0000000000000001");',
  },
  "added-fee-lock": {
    summary: "A manifest from before fees gained a lock_fee call.",
    example: 'CALL_METHOD_WITH_ALL_RESOURCES ComponentAddress("${account}") "deposit_batch";',
  },
  "corrected-slip": {
    summary: "A mistake that the official guide makes was corrected.",
    example: 'CALL_METHOD ComponentAddress("${shop}") "buy" Vec<u8>(1u8);',
  },
};
