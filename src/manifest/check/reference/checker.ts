import type { CHECK_CODES } from "../codes.js";
import type { CodeFacts } from "./facts.js";

const OLD_CALL = 'CALL_METHOD ComponentAddress("${shop}") "buy"';

export const CHECK_REFERENCE: Readonly<Record<keyof typeof CHECK_CODES, CodeFacts>> = {
  "old-dialect": {
    summary: "The manifest is written for an old version of Scrypto.",
    example: `${OLD_CALL};`,
  },
  "mixed-dialects": {
    summary: "No one version of Scrypto has everything that the manifest uses.",
    example: `${OLD_CALL};\nDROP_AUTH_ZONE_PROOFS;`,
  },
  "doubtful-dialect": {
    summary: "The operands are either a mistake or those of an old version.",
    example: 'TAKE_FROM_WORKTOP Address("${token}") Bucket("payment");\nRETURN_TO_WORKTOP Bucket("payment");',
  },
  "not-in-dialect": {
    summary: "The given version did not have this form. It is a warning if the file looks partly migrated.",
    example: `${OLD_CALL};`,
    exampleFlags: { dialect: "0.12" },
  },
  "odd-map-items": {
    summary: "A map of an old dialect has a key with no value.",
    example: `${OLD_CALL} HashMap<String, U8>("apples");`,
  },
  "invalid-ignore": {
    summary: "An rtm-ignore comment silences nothing, since its code is missing, unknown or fixed.",
    example: "# rtm-ignore unused-prof\nDROP_NAMED_PROOFS;",
  },
};
