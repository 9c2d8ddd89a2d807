import type { Rule } from "../rule.js";
import { depositNeedsSignature } from "./depositNeedsSignature.js";
import { doubtfulCall } from "./doubtfulCall.js";
import { droppedSignature } from "./droppedSignature.js";
import { emptyTake } from "./emptyTake.js";
import { failingAssertion } from "./failingAssertion.js";
import { idsOfFungible } from "./idsOfFungible.js";
import { invalidAmount } from "./invalidAmount.js";
import { invalidAssertion } from "./invalidAssertion.js";
import { lateFeeLock } from "./lateFeeLock.js";
import { leftoverResources } from "./leftoverResources.js";
import { lockedByAuthZone } from "./lockedByAuthZone.js";
import { mainnetFaucet } from "./mainnetFaucet.js";
import { mintsXrd } from "./mintsXrd.js";
import { missingBlob } from "./missingBlob.js";
import { missingFinalYield } from "./missingFinalYield.js";
import { missingNextCall } from "./missingNextCall.js";
import { missingParent } from "./missingParent.js";
import { nestingTooDeep } from "./nestingTooDeep.js";
import { tooManyAddresses } from "./tooManyAddresses.js";
import { tooManyInstructions } from "./tooManyInstructions.js";
import { undepositedReturns } from "./undepositedReturns.js";
import { unguardedSwap } from "./unguardedSwap.js";
import { unknownBlueprint } from "./unknownBlueprint.js";
import { unknownMethod } from "./unknownMethod.js";
import { unusedBucket } from "./unusedBucket.js";
import { unusedChild } from "./unusedChild.js";
import { unusedProof } from "./unusedProof.js";
import { unusedReservation } from "./unusedReservation.js";
import { walletReserved } from "./walletReserved.js";
import { worktopShortfall } from "./worktopShortfall.js";
import { wrongAliasTarget } from "./wrongAliasTarget.js";
import { wrongArguments } from "./wrongArguments.js";
import { yieldedProof } from "./yieldedProof.js";
import { zeroAmount } from "./zeroAmount.js";

export const RULES: readonly Rule[] = [
  doubtfulCall,
  idsOfFungible,
  invalidAmount,
  invalidAssertion,
  mintsXrd,
  missingBlob,
  missingFinalYield,
  missingNextCall,
  missingParent,
  nestingTooDeep,
  tooManyAddresses,
  tooManyInstructions,
  unknownBlueprint,
  unknownMethod,
  unusedBucket,
  unusedChild,
  unusedProof,
  unusedReservation,
  wrongAliasTarget,
  wrongArguments,
  yieldedProof,
  depositNeedsSignature,
  emptyTake,
  mainnetFaucet,
  undepositedReturns,
  unguardedSwap,
  zeroAmount,
  ...droppedSignature,
  ...failingAssertion,
  ...lateFeeLock,
  ...leftoverResources,
  ...lockedByAuthZone,
  ...walletReserved,
  ...worktopShortfall,
];
