import { FUNGIBLE_RESOURCE } from "../../src/native/resource.js";
import { unitsFor, unitSupply } from "../../src/simulator/builtins/consensus/staking.js";
import { validator } from "../../src/simulator/builtins/consensus/state.js";
import { put } from "../../src/simulator/builtins/support/vaults.js";
import { call } from "../../src/simulator/engine/calls.js";
import { amountOf } from "../../src/simulator/engine/containers.js";
import type { LedgerCore } from "../../src/simulator/run/ledger.js";
import { activateValidators } from "../../src/simulator/setup/epochs.js";
import type { NodeId } from "../../src/values/entity.js";
import { XRD } from "../../src/values/wellKnown.js";

/**
 * At the end of an epoch the network also stakes a share of the fees for each validator's owner (`apply_reward` in
 * validator.rs). We do not, since our fees are estimates. This copies the reference's amounts to our ledger, so
 * that the emissions and all later staking can still be compared exactly.
 */
export function copyRewards(core: LedgerCore, rewards: readonly (readonly [NodeId, bigint])[]): void {
  if (rewards.length === 0) return;
  core.administer((system) => {
    const mint = (resource: NodeId, amount: bigint, vault: NodeId): void =>
      put(system, vault, call(system, resource, FUNGIBLE_RESOURCE.calls.mint, { amount }));
    for (const [node, amount] of rewards) {
      const state = validator.state.of([system.readField(node, 0)]);
      const units = unitsFor(amount, amountOf(system, state.staked_xrd), unitSupply(system, state));
      mint(state.stake_unit, units, state.locked_owner_units);
      mint(XRD, amount, state.staked_xrd);
    }
  });
  activateValidators(core);
}
