// Upstream defines these methods in `blueprints/account/blueprint.rs`.

import { ACCOUNT } from "../../../native/account.js";
import { FUNGIBLE_VAULT, NON_FUNGIBLE_VAULT } from "../../../native/resource.js";
import type { NodeId } from "../../../values/entity.js";
import type { LocalId } from "../../../values/nonFungibleId.js";
import { ACCOUNT_OWNER_BADGE, XRD } from "../../../values/wellKnown.js";
import { call, emit, self } from "../../engine/calls.js";
import { amountOf } from "../../engine/containers.js";
import type { BlueprintDefinition } from "../../engine/definition.js";
import { fail, Failure } from "../../engine/failure.js";
import type { System } from "../../engine/system.js";
import { implement } from "../support/blueprint.js";
import { Ownership } from "../support/securify.js";
import { initialState } from "../support/state.js";
import { deposit, depositOrAbort, depositOrRefund } from "./deposits.js";
import { movementOf, state } from "./state.js";

const { events } = ACCOUNT;
const FUNGIBLE = FUNGIBLE_VAULT.calls;
const NON_FUNGIBLE = NON_FUNGIBLE_VAULT.calls;

const ownership = new Ownership(ACCOUNT.id, ACCOUNT_OWNER_BADGE, (system) =>
  system.newObject({ blueprint: ACCOUNT.id.name, ...initialState([state.deposit_rule.initial("Accept")]) }),
);

function vaultOf(system: System, resource: NodeId): NodeId {
  const account = self(system);
  return (
    state.resource_vaults.get(system, resource) ??
    fail("VaultDoesNotExist", (name) => `${name(account)} has never held any ${name(resource)}`)
  );
}

function lockFee(system: System, amount: bigint, contingent: boolean = false): void {
  call(system, vaultOf(system, XRD), FUNGIBLE.lock_fee, { amount, contingent });
}

function take(system: System, resource: NodeId, amount: bigint): NodeId {
  return call(system, vaultOf(system, resource), FUNGIBLE.take, { amount });
}

function takeIds(system: System, resource: NodeId, ids: ReadonlySet<LocalId>): NodeId {
  return call(system, vaultOf(system, resource), NON_FUNGIBLE.take_non_fungibles, {
    non_fungible_local_ids: ids,
  });
}

function announceWithdrawal(system: System, bucket: NodeId): NodeId {
  emit(system, events.WithdrawEvent, movementOf(system, bucket));
  return bucket;
}

function proveAmount(system: System, resource: NodeId, amount: bigint): NodeId {
  try {
    return call(system, vaultOf(system, resource), FUNGIBLE.create_proof_of_amount, { amount });
  } catch (error) {
    // The failure is reworded to name the account's method instead of the vault's.
    if (!(error instanceof Failure && error.code === "NoMethodMapping")) throw error;
    return fail(
      "NoMethodMapping",
      (name) =>
        `${name(resource)} is non-fungible, so an account proves it with "create_proof_of_non_fungibles" and its ids`,
    );
  }
}

export const ACCOUNT_BLUEPRINT: BlueprintDefinition = implement(ACCOUNT, {
  entityType: "GlobalAccount",
  virtualize: (system, address, reservation) => ownership.createForKey(system, address, reservation),
  state,
  calls: {
    create_advanced: (system, { owner_role, address_reservation }) =>
      ownership.createWithRule(system, owner_role, address_reservation),
    create: (system) => ownership.createWithBadge(system),
    securify: (system) => ownership.securify(system),

    lock_fee: (system, { amount }) => lockFee(system, amount),
    lock_contingent_fee: (system, { amount }) => lockFee(system, amount, true),
    withdraw: (system, { resource_address, amount }) =>
      announceWithdrawal(system, take(system, resource_address, amount)),
    withdraw_non_fungibles: (system, { resource_address, ids }) =>
      announceWithdrawal(system, takeIds(system, resource_address, ids)),
    // On the network, the account itself emits no event for these two withdrawals.
    lock_fee_and_withdraw(system, { amount_to_lock, resource_address, amount }) {
      lockFee(system, amount_to_lock);
      return take(system, resource_address, amount);
    },
    lock_fee_and_withdraw_non_fungibles(system, { amount_to_lock, resource_address, ids }) {
      lockFee(system, amount_to_lock);
      return takeIds(system, resource_address, ids);
    },
    burn: (system, { resource_address, amount }) =>
      call(system, vaultOf(system, resource_address), FUNGIBLE.burn, { amount }),
    burn_non_fungibles: (system, { resource_address, ids }) =>
      call(system, vaultOf(system, resource_address), NON_FUNGIBLE.burn_non_fungibles, {
        non_fungible_local_ids: ids,
      }),
    create_proof_of_amount: (system, { resource_address, amount }) =>
      proveAmount(system, resource_address, amount),
    create_proof_of_non_fungibles: (system, { resource_address, ids }) =>
      call(system, vaultOf(system, resource_address), NON_FUNGIBLE.create_proof_of_non_fungibles, { ids }),

    deposit: (system, { bucket }) => deposit(system, [bucket]),
    deposit_batch: (system, { buckets }) => deposit(system, buckets),
    try_deposit_or_refund: (system, { bucket, authorized_depositor_badge: badge }) =>
      depositOrRefund(system, [bucket], badge) ? undefined : bucket,
    try_deposit_batch_or_refund: (system, { buckets, authorized_depositor_badge: badge }) =>
      depositOrRefund(system, buckets, badge) ? undefined : buckets,
    try_deposit_or_abort: (system, { bucket, authorized_depositor_badge: badge }) =>
      depositOrAbort(system, [bucket], badge, "DepositIsDisallowed"),
    try_deposit_batch_or_abort: (system, { buckets, authorized_depositor_badge: badge }) =>
      depositOrAbort(system, buckets, badge, "NotAllBucketsCouldBeDeposited"),

    set_default_deposit_rule(system, { default: rule }) {
      state.deposit_rule.set(system, rule);
      emit(system, events.SetDefaultDepositRuleEvent, { default_deposit_rule: rule });
    },
    set_resource_preference(system, { resource_address, resource_preference: preference }) {
      state.resource_preferences.set(system, resource_address, preference);
      emit(system, events.SetResourcePreferenceEvent, { resource_address, preference });
    },
    remove_resource_preference(system, { resource_address }) {
      state.resource_preferences.remove(system, resource_address);
      emit(system, events.RemoveResourcePreferenceEvent, { resource_address });
    },
    add_authorized_depositor(system, { badge }) {
      state.authorized_depositors.set(system, badge, undefined);
      emit(system, events.AddAuthorizedDepositorEvent, { authorized_depositor_badge: badge });
    },
    remove_authorized_depositor(system, { badge }) {
      state.authorized_depositors.remove(system, badge);
      emit(system, events.RemoveAuthorizedDepositorEvent, { authorized_depositor_badge: badge });
    },

    balance(system, { resource_address }) {
      const vault = state.resource_vaults.get(system, resource_address);
      return vault ? amountOf(system, vault) : 0n;
    },
    non_fungible_local_ids(system, { resource_address, limit }) {
      const vault = state.resource_vaults.get(system, resource_address);
      return vault
        ? call(system, vault, NON_FUNGIBLE.get_non_fungible_local_ids, { limit })
        : new Set<LocalId>();
    },
    has_non_fungible(system, { resource_address, local_id: id }) {
      const vault = state.resource_vaults.get(system, resource_address);
      return vault ? call(system, vault, NON_FUNGIBLE.contains_non_fungible, { id }) : false;
    },
  },
});
