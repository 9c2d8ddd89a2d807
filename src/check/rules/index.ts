import type { Rule } from "../rule.js";
import { idsOfFungible } from "./idsOfFungible.js";
import { invalidAmount } from "./invalidAmount.js";
import { invalidAssertion } from "./invalidAssertion.js";
import { missingBlob } from "./missingBlob.js";
import { missingFinalYield } from "./missingFinalYield.js";
import { missingNextCall } from "./missingNextCall.js";
import { missingParent } from "./missingParent.js";
import { tooManyAddresses } from "./tooManyAddresses.js";
import { tooManyInstructions } from "./tooManyInstructions.js";
import { unusedBucket } from "./unusedBucket.js";
import { unusedChild } from "./unusedChild.js";
import { unusedProof } from "./unusedProof.js";
import { unusedReservation } from "./unusedReservation.js";
import { wrongAliasTarget } from "./wrongAliasTarget.js";
import { yieldedProof } from "./yieldedProof.js";

export const RULES: readonly Rule[] = [
  idsOfFungible,
  invalidAmount,
  invalidAssertion,
  missingBlob,
  missingFinalYield,
  missingNextCall,
  missingParent,
  tooManyAddresses,
  tooManyInstructions,
  unusedBucket,
  unusedChild,
  unusedProof,
  unusedReservation,
  wrongAliasTarget,
  yieldedProof,
];
