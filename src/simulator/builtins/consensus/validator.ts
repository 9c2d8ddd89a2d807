// Upstream defines these methods in `blueprints/consensus_manager/validator.rs`.

import { CONSENSUS, VALIDATOR } from "../../../native/consensus.js";
import { feeFactorRefusal, versionNameRefusal } from "../../../native/refusals/amounts.js";
import { formatDecimal } from "../../../values/decimal.js";
import { CONSENSUS_MANAGER } from "../../../values/wellKnown.js";
import { emit } from "../../engine/calls.js";
import { amountOf } from "../../engine/containers.js";
import type { BlueprintDefinition } from "../../engine/definition.js";
import { fail, failIf, MissingCode } from "../../engine/failure.js";
import type { System } from "../../engine/system.js";
import { implement } from "../support/blueprint.js";
import { put } from "../support/vaults.js";
import { chargeReindexing, rankOf } from "./stakeIndex.js";
import {
  claimXrd,
  finishUnlock,
  redemptionValue,
  stake,
  startUnlock,
  unitSupply,
  unstake,
} from "./staking.js";
import { currentEpoch, feeFactorIn, manager, update, validator } from "./state.js";
import { checkEpoch } from "./time.js";

const { events } = VALIDATOR;

/** There are no rounds here, and the ledger itself pays emissions, so what these calls would do cannot be known. */
export function needsConsensus(): never {
  throw new MissingCode(CONSENSUS_MANAGER);
}

function setRegistered(system: System, is_registered: boolean): void {
  const state = validator.state.get(system);
  if (state.is_registered === is_registered) return;
  const staked = amountOf(system, state.staked_xrd);
  chargeReindexing(system, rankOf(state.is_registered, staked), rankOf(is_registered, staked));
  update(system, { is_registered });
  emit(system, is_registered ? events.RegisterValidatorEvent : events.UnregisterValidatorEvent, {});
}

/**
 * A fee increase is delayed so that stakers can leave first. A new request replaces one that is still
 * waiting.
 */
function updateFee(system: System, wanted: bigint): void {
  failIf(feeFactorRefusal(wanted));
  const now = currentEpoch(system);
  const fee_factor = feeFactorIn(now, validator.state.get(system));
  const delay = manager.config.get(system, "outer").num_fee_increase_delay_epochs;
  const epoch_effective = checkEpoch(now + (wanted > fee_factor ? delay : 1n));
  update(system, { fee_factor, fee_change: { epoch_effective, fee_factor: wanted } });
}

export const VALIDATOR_BLUEPRINT: BlueprintDefinition = implement(VALIDATOR, {
  outer: CONSENSUS.id.name,
  entityType: "GlobalValidator",
  state: validator,
  calls: {
    stake(system, { stake: bucket }) {
      if (!validator.state.get(system).accepts_delegated_stake)
        fail("ValidatorIsNotAcceptingDelegatedStake", "this validator takes stake only from its owner");
      return stake(system, bucket);
    },
    unstake: (system, { stake_unit_bucket }) => unstake(system, stake_unit_bucket),
    claim_xrd: (system, { bucket }) => claimXrd(system, bucket),
    accepts_delegated_stake: (system) => validator.state.get(system).accepts_delegated_stake,
    total_stake_xrd_amount: (system) => amountOf(system, validator.state.get(system).staked_xrd),
    total_stake_unit_supply: (system) => unitSupply(system, validator.state.get(system)),
    get_redemption_value(system, { amount_of_stake_units: units }) {
      const readSupply = (): bigint => unitSupply(system, validator.state.get(system));
      const supply = units > 0n ? readSupply() : system.fees.unmetered(readSupply);
      if (units > 0n && units <= supply) return redemptionValue(system, validator.state.get(system), units);
      return fail(
        "InvalidGetRedemptionAmount",
        `the amount must be above 0 and at most the ${formatDecimal(supply)} stake units that exist, and it is ${formatDecimal(units)}`,
      );
    },

    register: (system) => setRegistered(system, true),
    unregister: (system) => setRegistered(system, false),
    stake_as_owner: (system, { stake: bucket }) => stake(system, bucket),
    update_key(system, { key }) {
      const { is_registered, staked_xrd } = validator.state.get(system);
      const rank = rankOf(
        is_registered,
        is_registered ? system.fees.unmetered(() => amountOf(system, staked_xrd)) : 0n,
      );
      chargeReindexing(system, rank, rank);
      update(system, { key });
    },
    update_fee: (system, { new_fee_factor }) => updateFee(system, new_fee_factor),
    update_accept_delegated_stake(system, { accept_delegated_stake: accepts }) {
      update(system, { accepts_delegated_stake: accepts });
      emit(system, events.UpdateAcceptingStakeDelegationStateEvent, { accepts_delegation: accepts });
    },
    signal_protocol_update_readiness(system, { vote }) {
      failIf(versionNameRefusal(vote));
      validator.protocol_update_readiness.set(system, vote);
      emit(system, events.ProtocolUpdateReadinessSignalEvent, { protocol_version_name: vote });
    },
    lock_owner_stake_units: (system, { stake_unit_bucket }) =>
      put(system, validator.state.get(system).locked_owner_units, stake_unit_bucket),
    start_unlock_owner_stake_units: (system, { requested_stake_unit_amount: amount }) =>
      startUnlock(system, amount),
    finish_unlock_owner_stake_units: finishUnlock,

    get_protocol_update_readiness: (system) => validator.protocol_update_readiness.get(system),
    apply_emission: needsConsensus,
    apply_reward: needsConsensus,
  },
});
