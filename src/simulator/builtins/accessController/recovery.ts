// Upstream defines these transitions and their errors in `blueprints/access_controller/v2/state_machine.rs`.

import { ACCESS_CONTROLLER, proposal as proposalCodec } from "../../../native/accessController.js";
import { CONSENSUS } from "../../../native/consensus.js";
import { ROLE_ASSIGNMENT } from "../../../native/modules.js";
import type { AccessRule } from "../../../sbor/wellKnownTypes.js";
import type { NodeId } from "../../../values/entity.js";
import { plural } from "../../../values/text.js";
import { CONSENSUS_MANAGER } from "../../../values/wellKnown.js";
import { call, emit, self } from "../../engine/calls.js";
import { fail } from "../../engine/failure.js";
import { entryKey } from "../../engine/partitions.js";
import { DENY_ALL } from "../../engine/rules.js";
import type { System } from "../../engine/system.js";
import { takeAll } from "../support/vaults.js";
import { AT_REST, type Attempts, type Proposal, type Proposer, state, update } from "./state.js";

const { events } = ACCESS_CONTROLLER;
const NOBODY = { primary_role: DENY_ALL, recovery_role: DENY_ALL, confirmation_role: DENY_ALL };

export function rolesOf(rules: Proposal["rule_set"]): Map<string, AccessRule> {
  return new Map([
    ["primary", rules.primary_role],
    ["recovery", rules.recovery_role],
    ["confirmation", rules.confirmation_role],
  ]);
}

function assignRoles(system: System, rules: Proposal["rule_set"]): void {
  for (const [role_key, rule] of rolesOf(rules))
    call(system, self(system), ROLE_ASSIGNMENT.calls.set, { module: "Main", role_key, rule });
}

function attemptsOf(system: System, proposer: Proposer): Attempts {
  return state.controller.get(system)[proposer];
}

function record(system: System, proposer: Proposer, change: Partial<Attempts>): void {
  update(system, { [proposer]: { ...attemptsOf(system, proposer), ...change } });
}

function role(proposer: Proposer): string {
  return `the ${proposer.toLowerCase()} role`;
}

function now(system: System): bigint {
  return call(system, CONSENSUS_MANAGER, CONSENSUS.calls.get_current_time, { precision: "Minute" });
}

function openProposal(system: System, proposer: Proposer): Proposal {
  return (
    attemptsOf(system, proposer).proposal ??
    fail("NoRecoveryExistsForProposer", `${role(proposer)} has proposed no recovery`)
  );
}

function checkMatch(system: System, proposer: Proposer, given: Proposal): void {
  const open = openProposal(system, proposer);
  if (entryKey(proposalCodec.encode(open)) === entryKey(proposalCodec.encode(given))) return;
  const sameDelay = open.timed_recovery_delay_in_minutes === given.timed_recovery_delay_in_minutes;
  fail(
    "RecoveryProposalMismatch",
    `${role(proposer)} proposed ${sameDelay ? "other rules" : "another delay"}`,
  );
}

/** Returns the time from which the timed proposal can be confirmed. It must match the given proposal. */
function timerFor(system: System, given: Proposal): bigint {
  const due =
    attemptsOf(system, "Recovery").allowed_after ??
    fail("NoTimedRecoveriesFound", "no timed recovery is running");
  checkMatch(system, "Recovery", given);
  return due;
}

export function initiateRecovery(system: System, proposer: Proposer, proposal: Proposal): void {
  if (attemptsOf(system, proposer).proposal)
    fail(
      "RecoveryAlreadyExistsForProposer",
      `${role(proposer)} has proposed a recovery already; cancel it first`,
    );
  const delay = state.controller.get(system).timed_recovery_delay_in_minutes;
  const isTimed = proposer === "Recovery" && delay !== undefined;
  record(system, proposer, {
    proposal,
    allowed_after: isTimed ? now(system) + BigInt(delay) * 60n : undefined,
  });
  emit(system, events.InitiateRecoveryEvent, { proposer, proposal });
}

/** As on the network, the proposal's delay must match, but the controller keeps the one that it was made with. */
export function confirmRecovery(system: System, proposer: Proposer, proposal: Proposal): void {
  checkMatch(system, proposer, proposal);
  update(system, AT_REST);
  assignRoles(system, proposal.rule_set);
  emit(system, events.RuleSetUpdateEvent, { proposer, proposal });
}

export function confirmTimedRecovery(system: System, proposal: Proposal): void {
  const instant = timerFor(system, proposal);
  const comparison = { instant, precision: "Minute", operator: "Gte" } as const;
  if (!call(system, CONSENSUS_MANAGER, CONSENSUS.calls.compare_current_time, comparison)) {
    const minutes = Number((instant - system.fees.unmetered(() => now(system))) / 60n);
    fail(
      "TimedRecoveryDelayHasNotElapsed",
      `the timed recovery can be confirmed in ${plural(minutes, "minute")}`,
    );
  }
  confirmRecovery(system, "Recovery", proposal);
}

export function stopTimedRecovery(system: System, proposal: Proposal): void {
  timerFor(system, proposal);
  record(system, "Recovery", { allowed_after: undefined });
  emit(system, events.StopTimedRecoveryEvent, {});
}

export function cancelRecovery(system: System, proposer: Proposer): void {
  openProposal(system, proposer);
  record(system, proposer, { proposal: undefined, allowed_after: undefined });
  emit(system, events.CancelRecoveryProposalEvent, { proposer });
}

export function initiateWithdrawal(system: System, proposer: Proposer): void {
  if (attemptsOf(system, proposer).withdraws_badge) {
    // The network names the same mistake differently for the two roles.
    fail(
      proposer === "Primary"
        ? "BadgeWithdrawAttemptAlreadyExistsForProposer"
        : "RecoveryAlreadyExistsForProposer",
      `${role(proposer)} has asked to withdraw the badge already`,
    );
  }
  record(system, proposer, { withdraws_badge: true });
  emit(system, events.InitiateBadgeWithdrawAttemptEvent, { proposer });
}

function checkWithdrawal(system: System, proposer: Proposer): void {
  if (!attemptsOf(system, proposer).withdraws_badge)
    fail("NoBadgeWithdrawAttemptExistsForProposer", `${role(proposer)} has not asked to withdraw the badge`);
}

/** Leaves the controller empty, with roles that nobody can meet. */
export function confirmWithdrawal(system: System, proposer: Proposer): NodeId {
  checkWithdrawal(system, proposer);
  update(system, AT_REST);
  const bucket = takeAll(system, state.controller.get(system).controlled_asset);
  assignRoles(system, NOBODY);
  emit(system, events.BadgeWithdrawEvent, { proposer });
  return bucket;
}

export function cancelWithdrawal(system: System, proposer: Proposer): void {
  checkWithdrawal(system, proposer);
  record(system, proposer, { withdraws_badge: false });
  emit(system, events.CancelBadgeWithdrawAttemptEvent, { proposer });
}
