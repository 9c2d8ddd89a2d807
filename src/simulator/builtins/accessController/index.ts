// Upstream defines these methods in `blueprints/access_controller/v2/blueprint.rs`.

import { ACCESS_CONTROLLER } from "../../../native/accessController.js";
import { FUNGIBLE_VAULT, NON_FUNGIBLE_RESOURCE, NON_FUNGIBLE_VAULT } from "../../../native/resource.js";
import { INTEGERS, tupleValue } from "../../../sbor/value.js";
import { isFungibleResource, type NodeId } from "../../../values/entity.js";
import { XRD } from "../../../values/wellKnown.js";
import { call, emit } from "../../engine/calls.js";
import { amountOf, emptyVault, resourceOf } from "../../engine/containers.js";
import type { BlueprintDefinition } from "../../engine/definition.js";
import { fail } from "../../engine/failure.js";
import type { System } from "../../engine/system.js";
import { implement } from "../support/blueprint.js";
import { put, take } from "../support/vaults.js";
import { create } from "./create.js";
import * as recovery from "./recovery.js";
import { state, update } from "./state.js";

const { events } = ACCESS_CONTROLLER;

function createProof(system: System): NodeId {
  const { controlled_asset: asset, primary_locked } = state.controller.get(system);
  if (primary_locked)
    fail("OperationRequiresUnlockedPrimaryRole", "the recovery role has locked the primary role");
  if (isFungibleResource(resourceOf(system, asset)))
    return call(system, asset, FUNGIBLE_VAULT.calls.create_proof_of_amount, {
      amount: amountOf(system, asset),
    });
  const { calls } = NON_FUNGIBLE_VAULT;
  const ids = call(system, asset, calls.get_non_fungible_local_ids, { limit: Number(INTEGERS.U32.max) });
  return call(system, asset, calls.create_proof_of_non_fungibles, { ids });
}

/** The network writes the state back afterwards, and charges for that. */
function withFeeVault<T>(system: System, work: (vault: NodeId) => T): T {
  const result = work(
    state.controller.get(system).xrd_fee_vault ??
      fail("NoXrdFeeVault", "nobody has contributed a recovery fee to this access controller"),
  );
  update(system, {});
  return result;
}

export const ACCESS_CONTROLLER_BLUEPRINT: BlueprintDefinition = implement(ACCESS_CONTROLLER, {
  entityType: "GlobalAccessController",
  state,
  calls: {
    create,
    create_proof: createProof,

    initiate_recovery_as_primary: (system, terms) => recovery.initiateRecovery(system, "Primary", terms),
    initiate_recovery_as_recovery: (system, terms) => recovery.initiateRecovery(system, "Recovery", terms),
    quick_confirm_primary_role_recovery_proposal: (system, terms) =>
      recovery.confirmRecovery(system, "Primary", terms),
    quick_confirm_recovery_role_recovery_proposal: (system, terms) =>
      recovery.confirmRecovery(system, "Recovery", terms),
    timed_confirm_recovery: recovery.confirmTimedRecovery,
    stop_timed_recovery: recovery.stopTimedRecovery,
    cancel_primary_role_recovery_proposal: (system) => recovery.cancelRecovery(system, "Primary"),
    cancel_recovery_role_recovery_proposal: (system) => recovery.cancelRecovery(system, "Recovery"),

    initiate_badge_withdraw_attempt_as_primary: (system) => recovery.initiateWithdrawal(system, "Primary"),
    initiate_badge_withdraw_attempt_as_recovery: (system) => recovery.initiateWithdrawal(system, "Recovery"),
    quick_confirm_primary_role_badge_withdraw_attempt: (system) =>
      recovery.confirmWithdrawal(system, "Primary"),
    quick_confirm_recovery_role_badge_withdraw_attempt: (system) =>
      recovery.confirmWithdrawal(system, "Recovery"),
    cancel_primary_role_badge_withdraw_attempt: (system) => recovery.cancelWithdrawal(system, "Primary"),
    cancel_recovery_role_badge_withdraw_attempt: (system) => recovery.cancelWithdrawal(system, "Recovery"),

    lock_primary_role(system) {
      update(system, { primary_locked: true });
      emit(system, events.LockPrimaryRoleEvent, {});
    },
    unlock_primary_role(system) {
      update(system, { primary_locked: false });
      emit(system, events.UnlockPrimaryRoleEvent, {});
    },
    mint_recovery_badges(system, { non_fungible_local_ids: ids }) {
      const entries = new Map(Array.from(ids, (id) => [id, [tupleValue([])] as const]));
      return call(system, state.controller.get(system).recovery_badge, NON_FUNGIBLE_RESOURCE.calls.mint, {
        entries,
      });
    },

    lock_recovery_fee: (system, { amount }) =>
      withFeeVault(system, (vault) =>
        call(system, vault, FUNGIBLE_VAULT.calls.lock_fee, { amount, contingent: false }),
      ),
    withdraw_recovery_fee(system, { amount }) {
      emit(system, events.WithdrawRecoveryXrdEvent, { amount });
      return withFeeVault(system, (vault) => take(system, vault, amount));
    },
    contribute_recovery_fee(system, { bucket }) {
      emit(system, events.DepositRecoveryXrdEvent, { amount: amountOf(system, bucket) });
      const vault = state.controller.get(system).xrd_fee_vault ?? emptyVault(system, XRD);
      put(system, vault, bucket);
      update(system, { xrd_fee_vault: vault });
    },
  },
});
