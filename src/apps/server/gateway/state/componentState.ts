import { globalAddress } from "../../../../sbor/wellKnownTypes.js";
import {
  type Proposal,
  state as controllerState,
} from "../../../../simulator/builtins/accessController/state.js";
import { state as accountState } from "../../../../simulator/builtins/account/state.js";
import { rankOf } from "../../../../simulator/builtins/consensus/stakeIndex.js";
import { validator } from "../../../../simulator/builtins/consensus/state.js";
import { state as poolState } from "../../../../simulator/builtins/pool/pool.js";
import type { ObjectInfo } from "../../../../simulator/engine/nodeInfo.js";
import { entryKey, indexKey } from "../../../../simulator/engine/partitions.js";
import { vaultAmount } from "../../../../simulator/store/inspect/holdings.js";
import { formatDecimal } from "../../../../values/decimal.js";
import {
  type EntityType,
  entityTypeOf,
  isAccount,
  isGlobal,
  type NodeId,
} from "../../../../values/entity.js";
import { epochNumber } from "../../core/header.js";
import { dateTime } from "../../engineState/summary.js";
import { apiEntityType } from "../../entityTypes.js";
import { coreRuleJson } from "../../sbor/accessRule.js";
import { keyJson } from "../../sbor/keys.js";
import { toProgrammatic } from "../../sbor/programmatic.js";
import type { GatewayView } from "./view.js";

type StateWriter = (view: GatewayView, node: NodeId, info: ObjectInfo) => object | undefined;

/** The built-ins here have the Core API's typed JSON, and the others have no state (`EntityStateProcessor.cs`). */
const WRITERS: Partial<Record<EntityType, StateWriter>> = {
  GlobalGenericComponent: scryptoState,
  InternalGenericComponent: scryptoState,
  GlobalValidator: validatorJson,
  GlobalAccessController: controllerJson,
  GlobalOneResourcePool: poolJson,
  GlobalTwoResourcePool: poolJson,
  GlobalMultiResourcePool: poolJson,
};
const LOWEST_RANK_PREFIX = 0xffffn;

export function componentState(view: GatewayView, node: NodeId, info: ObjectInfo): object | undefined {
  if (isAccount(node)) return { default_deposit_rule: view.field(node, accountState.deposit_rule) };
  return WRITERS[entityTypeOf(node) as EntityType]?.(view, node, info);
}

function scryptoState({ reader, network }: GatewayView, node: NodeId, info: ObjectInfo): object | undefined {
  const value = reader.field(node, "Main", 0);
  const definition = reader.definition(info.blueprint);
  const [field] = definition?.fields ?? [];
  const type = reader.typeOf(field?.type, info);
  if (!value || !definition?.trusted || !type) return value && toProgrammatic(value, network, type);
  // The faucet is built in here and compiled on the network, where its state is a struct.
  const struct = {
    kind: "Tuple",
    name: info.blueprint.name,
    fields: [type],
    fieldNames: [field?.name ?? ""],
  } as const;
  return toProgrammatic({ kind: "Tuple", fields: [value] }, network, struct);
}

function reference(view: GatewayView, node: NodeId): object {
  return { entity_type: apiEntityType(node), is_global: isGlobal(node), entity_address: view.address(node) };
}

function poolJson(view: GatewayView, node: NodeId, { blueprint }: ObjectInfo): object {
  const { vaults, pool_unit_resource_manager: unit } = view.field(node, poolState.state);
  const items = Array.from(vaults, ([resource, vault]) => ({
    vault: reference(view, vault),
    resource_address: view.address(resource),
  }));
  const holdings = blueprint.name === "OneResourcePool" ? { vault: items[0]?.vault } : { vaults: items };
  return { ...holdings, pool_unit_resource_address: view.address(unit) };
}

export function validatorJson(view: GatewayView, node: NodeId): object {
  const state = view.field(node, validator.state);
  const { fee_change: change } = state;
  const rank = rankOf(state.is_registered, vaultAmount(view.state, state.staked_xrd));
  return {
    sorted_key: rank === undefined ? undefined : sortedKey(node, rank),
    public_key: keyJson({ curve: "Secp256k1", bytes: state.key }),
    is_registered: state.is_registered,
    accepts_delegated_stake: state.accepts_delegated_stake,
    validator_fee_factor: formatDecimal(state.fee_factor),
    validator_fee_change_request: change && {
      epoch_effective: epochNumber(change.epoch_effective),
      new_fee_factor: formatDecimal(change.fee_factor),
    },
    stake_unit_resource_address: view.address(state.stake_unit),
    stake_xrd_vault: reference(view, state.staked_xrd),
    claim_token_resource_address: view.address(state.claim_nft),
    pending_xrd_withdraw_vault: reference(view, state.unstaked_xrd),
    locked_owner_stake_unit_vault: reference(view, state.locked_owner_units),
    pending_owner_stake_unit_unlock_vault: reference(view, state.unlocking_owner_units),
    pending_owner_stake_unit_withdrawals: Array.from(state.unlocking, ([epoch, amount]) => ({
      epoch_unlocked: epochNumber(epoch),
      stake_unit_amount: formatDecimal(amount),
    })),
    already_unlocked_owner_stake_unit_amount: formatDecimal(state.unlocked),
  };
}

/** The largest stake sorts first (`create_sort_prefix_from_stake` in `consensus_manager/validator.rs`). */
function sortedKey(node: NodeId, rank: bigint): object {
  const prefix = (LOWEST_RANK_PREFIX - rank).toString(16).padStart(4, "0");
  const key = globalAddress.encode(node);
  return {
    key_type: "Sorted",
    db_sort_key_hex: prefix + indexKey(key),
    sort_prefix_hex: prefix,
    key_hex: entryKey(key),
  };
}

function controllerJson(view: GatewayView, node: NodeId): object {
  const state = view.field(node, controllerState.controller);
  const { Primary: primary, Recovery: recovery } = state;
  const after = recovery.allowed_after;
  return {
    controlled_vault: reference(view, state.controlled_asset),
    xrd_fee_vault: state.xrd_fee_vault && reference(view, state.xrd_fee_vault),
    timed_recovery_delay_minutes: state.timed_recovery_delay_in_minutes,
    recovery_badge_resource_address: view.address(state.recovery_badge),
    is_primary_role_locked: state.primary_locked,
    primary_role_recovery_attempt: primary.proposal && {
      recovery_proposal: proposalJson(view, primary.proposal),
    },
    has_primary_role_badge_withdraw_attempt: primary.withdraws_badge,
    recovery_role_recovery_attempt: recovery.proposal && {
      recovery_proposal: proposalJson(view, recovery.proposal),
      allow_timed_recovery_after:
        after === undefined
          ? undefined
          : {
              unix_timestamp_seconds: String(after),
              date_time: dateTime(after * 1000n)?.replace(".000", ""),
            },
    },
    has_recovery_role_badge_withdraw_attempt: recovery.withdraws_badge,
  };
}

function proposalJson(
  { network }: GatewayView,
  { rule_set: rules, timed_recovery_delay_in_minutes: delay }: Proposal,
): object {
  return {
    primary_role: coreRuleJson(rules.primary_role, network),
    recovery_role: coreRuleJson(rules.recovery_role, network),
    confirmation_role: coreRuleJson(rules.confirmation_role, network),
    timed_recovery_delay_minutes: delay,
  };
}
