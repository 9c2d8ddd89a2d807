import { FUNGIBLE_RESOURCE } from "../../native/resource.js";
import type { Value } from "../../sbor/value.js";
import { formatDecimal, decimal } from "../../values/decimal.js";
import { isEntity, type NodeId } from "../../values/entity.js";
import { OptionError } from "../../values/optionError.js";
import { excerpt, plural } from "../../values/text.js";
import { CONSENSUS_MANAGER, XRD } from "../../values/wellKnown.js";
import {
  type ActiveSet,
  chooseActiveSet,
  payEmission,
  type StakePool,
} from "../builtins/consensus/emissions.js";
import { unitSupply } from "../builtins/consensus/staking.js";
import { manager, validator } from "../builtins/consensus/state.js";
import type { Field } from "../builtins/support/state.js";
import { put } from "../builtins/support/vaults.js";
import { call } from "../engine/calls.js";
import { amountOf } from "../engine/containers.js";
import type { Administration } from "../engine/execute.js";
import type { Frame } from "../engine/kernel/frame.js";
import type { LedgerCore } from "../run/ledger.js";
import { entities, setting } from "../store/history.js";
import type { LedgerState } from "../store/store.js";
import { readClock, setClock } from "./clock.js";

/**
 * The network keeps the active set in its consensus manager. We keep it in a setting, so that the stored
 * format does not change.
 */
const ACTIVE_SET = "active validators";

/** This many epochs are nearly ten years on the network. */
const MAX_EPOCHS = 1_000_000;

function read<T>(system: Administration, node: NodeId, field: Field<T>): T {
  const fields: (Value | undefined)[] = [];
  fields[field.index] = system.readField(node, field.index);
  return field.of(fields);
}

function stakePools(system: Administration, ledger: LedgerState): Map<NodeId, StakePool> {
  const pools = new Map<NodeId, StakePool>();
  for (const { node } of entities(ledger)) {
    if (!isEntity(node, "GlobalValidator") || system.info(node).kind !== "Object") continue;
    const state = read(system, node, validator.state);
    pools.set(node, { state, staked: amountOf(system, state.staked_xrd), supply: unitSupply(system, state) });
  }
  return pools;
}

function storedSet(ledger: LedgerState): ActiveSet {
  const stakes = JSON.parse(setting(ledger, ACTIVE_SET) ?? "[]") as [NodeId, string][];
  return new Map(stakes.map(([node, stake]) => [node, decimal(stake)]));
}

/** Mints XRD and stake units until the ledger's validator matches the computed pool. */
function settle(system: Administration, { state, staked, supply }: StakePool): void {
  const mint = (resource: NodeId, amount: bigint, vault: NodeId): void => {
    if (amount > 0n) put(system, vault, call(system, resource, FUNGIBLE_RESOURCE.calls.mint, { amount }));
  };
  mint(XRD, staked - amountOf(system, state.staked_xrd), state.staked_xrd);
  mint(state.stake_unit, supply - unitSupply(system, state), state.locked_owner_units);
  // Set-up keeps no events, and those of a hundred validators would exceed the limit on events.
  (system as Administration & Frame).kernel.events.length = 0;
}

/**
 * Ends `count` epochs as one version, and gives the new epoch. With a count of 0 it only makes the registered
 * validators active, as a network's genesis does. A value that the network could not hold throws a `Failure`.
 */
function endEpochs(core: LedgerCore, count: number, description: string): bigint {
  const work = (system: Administration, ledger: LedgerState): { epoch: bigint; active: ActiveSet } => {
    const [config, pools] = [read(system, CONSENSUS_MANAGER, manager.config), stakePools(system, ledger)];
    const { epoch: first } = readClock(system);
    const epoch = first + BigInt(count);
    setClock(system, { epoch });
    let active = count > 0 ? storedSet(ledger) : chooseActiveSet(pools, config);
    for (let ending = first; ending < epoch && pools.size > 0; ending++) {
      payEmission(pools, active, ending, config);
      active = chooseActiveSet(pools, config);
    }
    for (const pool of pools.values()) settle(system, pool);
    return { epoch, active };
  };
  return core.administer(work, description, ({ active }) => ({
    [ACTIVE_SET]: JSON.stringify(Array.from(active, ([node, stake]) => [node, formatDecimal(stake)])),
  })).epoch;
}

export function activateValidators(core: LedgerCore): void {
  endEpochs(core, 0, "Made the registered validators active");
}

/** Throws an `OptionError` unless the count is a whole number within the limit. */
export function advanceEpochs(core: LedgerCore, count: number): bigint {
  if (!Number.isInteger(count) || count < 0 || count > MAX_EPOCHS)
    throw new OptionError(
      `A count of epochs is a whole number from 0 to ${MAX_EPOCHS}, and ${excerpt(String(count))} is not.`,
    );
  return count === 0
    ? core.inspect(readClock).epoch
    : endEpochs(core, count, `Ended ${plural(count, "epoch")}`);
}
