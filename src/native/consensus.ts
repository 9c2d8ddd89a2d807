// Upstream declares these methods and their roles in `blueprints/consensus_manager/validator.rs` and
// `blueprints/consensus_manager/consensus_manager.rs`.

import * as t from "../sbor/codec.js";
import { bucket, componentAddress, instant, reservation, secp256k1Key } from "../sbor/wellKnownTypes.js";
import { CONSENSUS_MANAGER_PACKAGE } from "../values/wellKnown.js";
import { PROTOCOL } from "./badges.js";
import {
  addressOf,
  blueprintInterface,
  fn,
  method,
  OUTER_OBJECT,
  OWNER,
  PUBLIC,
  roles,
  structs,
  view,
} from "./signature.js";

const amount = t.decimal;
const epoch = t.named("Epoch", t.u64);
const round = t.named("Round", t.u64);
const validatorIndex = t.u8;
const key = secp256k1Key;
const proposals = { proposals_made: t.u64, proposals_missed: t.u64 };

export const VALIDATOR = blueprintInterface({
  package: CONSENSUS_MANAGER_PACKAGE,
  name: "Validator",
  roles: {},
  calls: {
    stake: method(PUBLIC, { stake: bucket }, bucket),
    unstake: method(PUBLIC, { stake_unit_bucket: bucket }, bucket),
    claim_xrd: method(PUBLIC, { bucket }, bucket),
    accepts_delegated_stake: method(PUBLIC, {}, t.bool),
    total_stake_xrd_amount: view(PUBLIC, {}, amount),
    total_stake_unit_supply: view(PUBLIC, {}, amount),
    get_redemption_value: view(PUBLIC, { amount_of_stake_units: amount }, amount),

    register: method(OWNER, {}),
    unregister: method(OWNER, {}),
    stake_as_owner: method(OWNER, { stake: bucket }, bucket),
    update_key: method(OWNER, { key }),
    update_fee: method(OWNER, { new_fee_factor: amount }),
    update_accept_delegated_stake: method(OWNER, { accept_delegated_stake: t.bool }),
    signal_protocol_update_readiness: method(OWNER, { vote: t.string }),
    lock_owner_stake_units: method(OWNER, { stake_unit_bucket: bucket }),
    start_unlock_owner_stake_units: method(OWNER, { requested_stake_unit_amount: amount }),
    finish_unlock_owner_stake_units: method(OWNER, {}, bucket),

    get_protocol_update_readiness: method(OUTER_OBJECT, {}, t.option(t.string)),
    apply_emission: method(OUTER_OBJECT, { xrd_bucket: bucket, epoch, ...proposals }),
    apply_reward: method(OUTER_OBJECT, { xrd_bucket: bucket, epoch }),
  },
  events: structs({
    RegisterValidatorEvent: {},
    UnregisterValidatorEvent: {},
    StakeEvent: { xrd_staked: amount },
    UnstakeEvent: { stake_units: amount },
    ClaimXrdEvent: { claimed_xrd: amount },
    ProtocolUpdateReadinessSignalEvent: { protocol_version_name: t.string },
    UpdateAcceptingStakeDelegationStateEvent: { accepts_delegation: t.bool },
    ValidatorEmissionAppliedEvent: {
      epoch,
      starting_stake_pool_xrd: amount,
      stake_pool_added_xrd: amount,
      total_stake_unit_supply: amount,
      validator_fee_xrd: amount,
      ...proposals,
    },
    ValidatorRewardAppliedEvent: { epoch, amount },
  }),
});

export const consensusConfig = t.struct("ConsensusManagerConfig", {
  max_validators: t.u32,
  epoch_change_condition: t.struct("EpochChangeCondition", {
    min_round_count: t.u64,
    max_round_count: t.u64,
    target_duration_millis: t.u64,
  }),
  num_unstake_epochs: t.u64,
  total_emission_xrd_per_epoch: amount,
  min_validator_reliability: amount,
  num_owner_stake_units_unlock_epochs: t.u64,
  num_fee_increase_delay_epochs: t.u64,
  validator_creation_usd_cost: amount,
});

const precision = t.choice("TimePrecisionV2", ["Minute", "Second"]);
const operator = t.choice("TimeComparisonOperator", ["Eq", "Lt", "Lte", "Gt", "Gte"]);

export const CONSENSUS = blueprintInterface({
  package: CONSENSUS_MANAGER_PACKAGE,
  name: "ConsensusManager",
  roles: { validator: [] },
  calls: {
    create: fn(
      { kind: "rule", rule: PROTOCOL },
      {
        validator_owner_token_address: reservation,
        component_address: reservation,
        initial_epoch: epoch,
        initial_config: consensusConfig,
        initial_time_ms: t.i64,
        initial_current_leader: t.option(validatorIndex),
      },
    ),
    // No role may call it: genesis does, with the checks turned off.
    start: method(roles(), {}),
    next_round: method(roles("validator"), {
      round,
      proposer_timestamp_ms: t.i64,
      leader_proposal_history: t.struct("LeaderProposalHistory", {
        gap_round_leaders: t.bytes,
        current_leader: validatorIndex,
        is_fallback: t.bool,
      }),
    }),
    get_current_epoch: view(PUBLIC, {}, epoch),
    get_current_time: view(PUBLIC, { precision }, instant),
    compare_current_time: view(PUBLIC, { instant, precision, operator }, t.bool),
    create_validator: method(
      PUBLIC,
      { key, fee_factor: amount, xrd_payment: bucket },
      t.tuple(addressOf(VALIDATOR.id), bucket, bucket),
    ),
  },
  events: structs({
    RoundChangeEvent: { round },
    EpochChangeEvent: {
      epoch,
      validator_set: t.named(
        "ActiveValidatorSet",
        t.map(componentAddress, t.struct("Validator", { key, stake: amount })),
      ),
      significant_protocol_update_readiness: t.map(t.string, amount),
    },
  }),
});
