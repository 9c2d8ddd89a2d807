import { proposal } from "../../../native/accessController.js";
import * as t from "../../../sbor/codec.js";
import { instant, resourceAddress, vault } from "../../../sbor/wellKnownTypes.js";
import type { System } from "../../engine/system.js";
import { declareState, field } from "../support/state.js";

/** The recovery and the badge withdrawal that one role has started. */
const attempts = t.struct("Attempts", {
  proposal: t.option(proposal),
  /** The time from which anybody may confirm the proposal. Only a timed proposal has one. */
  allowed_after: t.option(instant),
  withdraws_badge: t.bool,
});

const controller = t.struct("AccessController", {
  controlled_asset: vault,
  xrd_fee_vault: t.option(vault),
  timed_recovery_delay_in_minutes: t.option(t.u32),
  recovery_badge: resourceAddress,
  primary_locked: t.bool,
  Primary: attempts,
  Recovery: attempts,
});

export type Proposer = "Primary" | "Recovery";
export type Proposal = t.Infer<typeof proposal>;
export type Attempts = t.Infer<typeof attempts>;
export type Controller = t.Infer<typeof controller>;

const NO_ATTEMPTS: Attempts = { proposal: undefined, allowed_after: undefined, withdraws_badge: false };

/** How a controller starts, and what every confirmation returns it to. */
export const AT_REST = { primary_locked: false, Primary: NO_ATTEMPTS, Recovery: NO_ATTEMPTS } as const;

export const state = declareState({ controller: field(controller) });

export function update(system: System, change: Partial<Controller>): void {
  state.controller.set(system, { ...state.controller.get(system), ...change });
}
