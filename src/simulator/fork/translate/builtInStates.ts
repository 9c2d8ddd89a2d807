import * as v from "valibot";
import { fromHex } from "../../../values/bytes.js";
import { AT_REST, state as controller } from "../../builtins/accessController/state.js";
import { validator } from "../../builtins/consensus/state.js";
import { state as pool } from "../../builtins/pool/pool.js";
import {
  address,
  amount,
  bigCount,
  count,
  entityReference,
  hex,
  mapped,
  maybe,
  rule,
} from "../gateway/scalars.js";

// The Gateway gives the state of these built-ins as the Core API's typed JSON (`EntityStateProcessor.cs`). Each
// shape reads that JSON into our own field.

const poolUnit = { pool_unit_resource_address: address };

export const onePool = v.object({ ...poolUnit, vault: entityReference });

export const severalPool = mapped(
  v.object({ ...poolUnit, vaults: v.array(v.object({ vault: entityReference, resource_address: address })) }),
  (json) =>
    pool.state.initial(
      {
        vaults: new Map(json.vaults.map(({ resource_address, vault }) => [resource_address, vault])),
        pool_unit_resource_manager: json.pool_unit_resource_address,
      },
      true,
    ),
);

export const validatorField = mapped(
  v.object({
    public_key: v.object({ key_hex: v.pipe(hex, v.length(66)) }),
    is_registered: v.boolean(),
    accepts_delegated_stake: v.boolean(),
    validator_fee_factor: amount,
    validator_fee_change_request: maybe(v.object({ epoch_effective: bigCount, new_fee_factor: amount })),
    stake_unit_resource_address: address,
    claim_token_resource_address: address,
    stake_xrd_vault: entityReference,
    pending_xrd_withdraw_vault: entityReference,
    locked_owner_stake_unit_vault: entityReference,
    pending_owner_stake_unit_unlock_vault: entityReference,
    pending_owner_stake_unit_withdrawals: v.array(
      v.object({ epoch_unlocked: bigCount, stake_unit_amount: amount }),
    ),
    already_unlocked_owner_stake_unit_amount: amount,
  }),
  ({ validator_fee_change_request: change, ...json }) =>
    validator.state.initial({
      key: fromHex(json.public_key.key_hex),
      is_registered: json.is_registered,
      accepts_delegated_stake: json.accepts_delegated_stake,
      fee_factor: json.validator_fee_factor,
      fee_change: change && { epoch_effective: change.epoch_effective, fee_factor: change.new_fee_factor },
      stake_unit: json.stake_unit_resource_address,
      claim_nft: json.claim_token_resource_address,
      staked_xrd: json.stake_xrd_vault,
      unstaked_xrd: json.pending_xrd_withdraw_vault,
      locked_owner_units: json.locked_owner_stake_unit_vault,
      unlocking_owner_units: json.pending_owner_stake_unit_unlock_vault,
      unlocking: new Map(
        json.pending_owner_stake_unit_withdrawals.map((due) => [due.epoch_unlocked, due.stake_unit_amount]),
      ),
      unlocked: json.already_unlocked_owner_stake_unit_amount,
    }),
);

const minutes = maybe(v.pipe(count, v.maxValue(2 ** 32 - 1)));

const attempt = mapped(
  v.object({
    recovery_proposal: v.object({
      primary_role: rule,
      recovery_role: rule,
      confirmation_role: rule,
      timed_recovery_delay_minutes: minutes,
    }),
    allow_timed_recovery_after: maybe(
      v.object({ unix_timestamp_seconds: mapped(v.pipe(v.string(), v.regex(/^-?\d{1,18}$/)), BigInt) }),
    ),
  }),
  ({
    recovery_proposal: { timed_recovery_delay_minutes: delay, ...rule_set },
    allow_timed_recovery_after: after,
  }) => ({
    proposal: { rule_set, timed_recovery_delay_in_minutes: delay },
    allowed_after: after?.unix_timestamp_seconds,
  }),
);

export const controllerField = mapped(
  v.object({
    controlled_vault: entityReference,
    xrd_fee_vault: maybe(entityReference),
    timed_recovery_delay_minutes: minutes,
    recovery_badge_resource_address: address,
    is_primary_role_locked: v.boolean(),
    primary_role_recovery_attempt: maybe(attempt),
    has_primary_role_badge_withdraw_attempt: v.boolean(),
    recovery_role_recovery_attempt: maybe(attempt),
    has_recovery_role_badge_withdraw_attempt: v.boolean(),
  }),
  (json) =>
    controller.controller.initial({
      controlled_asset: json.controlled_vault,
      xrd_fee_vault: json.xrd_fee_vault,
      timed_recovery_delay_in_minutes: json.timed_recovery_delay_minutes,
      recovery_badge: json.recovery_badge_resource_address,
      primary_locked: json.is_primary_role_locked,
      Primary: {
        ...AT_REST.Primary,
        ...json.primary_role_recovery_attempt,
        withdraws_badge: json.has_primary_role_badge_withdraw_attempt,
      },
      Recovery: {
        ...AT_REST.Recovery,
        ...json.recovery_role_recovery_attempt,
        withdraws_badge: json.has_recovery_role_badge_withdraw_attempt,
      },
    }),
);
