// Upstream declares these methods and their roles in `blueprints/access_controller/v2/package.rs`.

import * as t from "../sbor/codec.js";
import { accessRule, bucket, proof, reservation } from "../sbor/wellKnownTypes.js";
import { ACCESS_CONTROLLER_PACKAGE } from "../values/wellKnown.js";
import { localIds } from "./containers.js";
import { addressOf, blueprintInterface, fn, method, PUBLIC, roles, SELF_ROLE, structs } from "./signature.js";

const id = { package: ACCESS_CONTROLLER_PACKAGE, name: "AccessController" };
const amount = t.decimal;
const terms = {
  rule_set: t.struct("RuleSet", {
    primary_role: accessRule,
    recovery_role: accessRule,
    confirmation_role: accessRule,
  }),
  timed_recovery_delay_in_minutes: t.option(t.u32),
};
export const proposal = t.struct("RecoveryProposal", terms);
const proposer = t.choice("Proposer", ["Primary", "Recovery"]);

const PRIMARY = roles("primary");
const RECOVERY = roles("recovery");
const NOT_PRIMARY = roles("recovery", "confirmation");
const NOT_RECOVERY = roles("primary", "confirmation");
const ANY_ROLE = roles("primary", "confirmation", "recovery");

export const ACCESS_CONTROLLER = blueprintInterface({
  ...id,
  roles: { primary: [SELF_ROLE], recovery: [SELF_ROLE], confirmation: [SELF_ROLE] },
  calls: {
    create: fn(
      PUBLIC,
      { controlled_asset: bucket, ...terms, address_reservation: t.option(reservation) },
      addressOf(id),
    ),
    create_proof: method(PRIMARY, {}, proof),

    initiate_recovery_as_primary: method(PRIMARY, terms),
    initiate_recovery_as_recovery: method(RECOVERY, terms),
    quick_confirm_primary_role_recovery_proposal: method(NOT_PRIMARY, terms),
    quick_confirm_recovery_role_recovery_proposal: method(NOT_RECOVERY, terms),
    timed_confirm_recovery: method(PUBLIC, terms),
    stop_timed_recovery: method(ANY_ROLE, terms),
    cancel_primary_role_recovery_proposal: method(PRIMARY, {}),
    cancel_recovery_role_recovery_proposal: method(RECOVERY, {}),

    initiate_badge_withdraw_attempt_as_primary: method(PRIMARY, {}),
    initiate_badge_withdraw_attempt_as_recovery: method(RECOVERY, {}),
    quick_confirm_primary_role_badge_withdraw_attempt: method(NOT_PRIMARY, {}, bucket),
    quick_confirm_recovery_role_badge_withdraw_attempt: method(NOT_RECOVERY, {}, bucket),
    cancel_primary_role_badge_withdraw_attempt: method(PRIMARY, {}),
    cancel_recovery_role_badge_withdraw_attempt: method(RECOVERY, {}),

    lock_primary_role: method(RECOVERY, {}),
    unlock_primary_role: method(RECOVERY, {}),
    mint_recovery_badges: method(roles("primary", "recovery"), { non_fungible_local_ids: localIds }, bucket),

    lock_recovery_fee: method(ANY_ROLE, { amount }),
    withdraw_recovery_fee: method(PRIMARY, { amount }, bucket),
    contribute_recovery_fee: method(PUBLIC, { bucket }),
  },
  events: structs({
    InitiateRecoveryEvent: { proposer, proposal },
    RuleSetUpdateEvent: { proposer, proposal },
    CancelRecoveryProposalEvent: { proposer },
    LockPrimaryRoleEvent: {},
    UnlockPrimaryRoleEvent: {},
    StopTimedRecoveryEvent: {},
    InitiateBadgeWithdrawAttemptEvent: { proposer },
    BadgeWithdrawEvent: { proposer },
    CancelBadgeWithdrawAttemptEvent: { proposer },
    DepositRecoveryXrdEvent: { amount },
    WithdrawRecoveryXrdEvent: { amount },
  }),
});
