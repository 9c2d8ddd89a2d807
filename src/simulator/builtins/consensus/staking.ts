// Upstream defines these steps and their rounding in `blueprints/consensus_manager/validator.rs`.

import { VALIDATOR } from "../../../native/consensus.js";
import { FUNGIBLE_RESOURCE, NON_FUNGIBLE_RESOURCE } from "../../../native/resource.js";
import * as t from "../../../sbor/codec.js";
import { fits, ONE } from "../../../values/decimal.js";
import type { NodeId } from "../../../values/entity.js";
import { call, emit } from "../../engine/calls.js";
import { amountOf, bucketContents, burnBucket, resourceOf } from "../../engine/containers.js";
import { fail } from "../../engine/failure.js";
import type { System } from "../../engine/system.js";
import { put, take } from "../support/vaults.js";
import { chargeReindexing, rankOf } from "./stakeIndex.js";
import { CLAIM_FIELDS, currentEpoch, epochAfter, update, validator, type Validator } from "./state.js";

const { events } = VALIDATOR;
export const claimData = t.struct("UnstakeData", CLAIM_FIELDS);

/** The rate is cut to 18 places before it is applied, and the result is cut again. */
function atRate(amount: bigint, numerator: bigint, denominator: bigint): bigint {
  const rate = (numerator * ONE) / denominator;
  const result = (amount * rate) / ONE;
  if (fits(rate) && fits(result)) return result;
  return fail("UnexpectedDecimalComputationError", "the stake is worth more than a Decimal can hold");
}

export function unitsFor(xrd: bigint, staked: bigint, supply: bigint): bigint {
  return staked === 0n ? xrd : atRate(xrd, supply, staked);
}

export function unitSupply(system: System, { stake_unit }: Validator): bigint {
  return call(system, stake_unit, FUNGIBLE_RESOURCE.calls.get_total_supply, {}) ?? 0n;
}

export function redemptionValue(system: System, state: Validator, units: bigint): bigint {
  const [staked, supply] = [amountOf(system, state.staked_xrd), unitSupply(system, state)];
  return supply === 0n ? 0n : atRate(units, staked, supply);
}

/** Charges as the network does for reading the new stake, updating its index and storing the new key. */
function chargeStakeChange(system: System, { is_registered, staked_xrd }: Validator, change: bigint): void {
  const staked = amountOf(system, staked_xrd);
  chargeReindexing(system, rankOf(is_registered, staked - change), rankOf(is_registered, staked));
  update(system, {});
}

export function stake(system: System, bucket: NodeId): NodeId {
  const state = validator.state.get(system);
  const xrd = amountOf(system, bucket);
  const [staked, supply] = [amountOf(system, state.staked_xrd), unitSupply(system, state)];
  const amount = unitsFor(xrd, staked, supply);
  const units = call(system, state.stake_unit, FUNGIBLE_RESOURCE.calls.mint, { amount });
  put(system, state.staked_xrd, bucket);
  chargeStakeChange(system, state, xrd);
  emit(system, events.StakeEvent, { xrd_staked: xrd });
  return units;
}

export function unstake(system: System, bucket: NodeId): NodeId {
  const state = validator.state.get(system);
  const units = amountOf(system, bucket);
  const xrd = redemptionValue(system, state, units);
  // The burn goes through the stake unit's manager, which refuses any other resource.
  call(system, state.stake_unit, FUNGIBLE_RESOURCE.calls.burn, { bucket });
  const claim_epoch = epochAfter(system, "num_unstake_epochs");
  put(system, state.unstaked_xrd, take(system, state.staked_xrd, xrd));
  const entry = claimData.encode({ name: "Stake Claim", claim_epoch, claim_amount: xrd });
  const [claim] = call(system, state.claim_nft, NON_FUNGIBLE_RESOURCE.calls.mint_single_ruid, { entry });
  chargeStakeChange(system, state, -xrd);
  emit(system, events.UnstakeEvent, { stake_units: units });
  return claim;
}

export function claimXrd(system: System, bucket: NodeId): NodeId {
  const { claim_nft, unstaked_xrd } = validator.state.get(system);
  const given = resourceOf(system, bucket);
  if (given !== claim_nft)
    fail(
      "InvalidClaimResource",
      (name) => `this validator's claims are ${name(claim_nft)}, not ${name(given)}`,
    );
  const epoch = currentEpoch(system);
  let total = 0n;
  for (const id of bucketContents(system, bucket).ids ?? []) {
    const claim = claimData.decode(
      call(system, claim_nft, NON_FUNGIBLE_RESOURCE.calls.get_non_fungible, { id }),
    );
    if (epoch < claim.claim_epoch)
      fail(
        "EpochUnlockHasNotOccurredYet",
        `the XRD can be claimed from epoch ${claim.claim_epoch}, and this is epoch ${epoch}`,
      );
    total += claim.claim_amount;
  }
  burnBucket(system, bucket);
  const xrd = take(system, unstaked_xrd, total);
  emit(system, events.ClaimXrdEvent, { claimed_xrd: amountOf(system, xrd) });
  return xrd;
}

/** Adds up the owner's withdrawals whose epoch has come, so that the list of the others stays short. */
function matured(system: System, state: Validator): { unlocking: Map<bigint, bigint>; unlocked: bigint } {
  const now = currentEpoch(system);
  const unlocking = new Map<bigint, bigint>();
  let { unlocked } = state;
  for (const [epoch, amount] of state.unlocking) {
    if (epoch <= now) unlocked += amount;
    else unlocking.set(epoch, amount);
  }
  return { unlocking, unlocked };
}

export function startUnlock(system: System, amount: bigint): void {
  const state = validator.state.get(system);
  const { unlocking, unlocked } = matured(system, state);
  const epoch = epochAfter(system, "num_owner_stake_units_unlock_epochs");
  update(system, { unlocking: unlocking.set(epoch, (unlocking.get(epoch) ?? 0n) + amount), unlocked });
  put(system, state.unlocking_owner_units, take(system, state.locked_owner_units, amount));
}

export function finishUnlock(system: System): NodeId {
  const state = validator.state.get(system);
  const { unlocking, unlocked } = matured(system, state);
  update(system, { unlocking, unlocked: 0n });
  return take(system, state.unlocking_owner_units, unlocked);
}
