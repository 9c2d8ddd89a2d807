import type { consensusConfig } from "../../../native/consensus.js";
import type { Infer } from "../../../sbor/codec.js";
import { ONE } from "../../../values/decimal.js";
import type { NodeId } from "../../../values/entity.js";
import { unitsFor } from "./staking.js";
import { feeFactorIn, type Validator } from "./state.js";

// Upstream defines these steps, and their rounding, in blueprints/consensus_manager/{consensus_manager,validator}.rs.

type Config = Infer<typeof consensusConfig>;

/** A validator's XRD and the stake units that share it. */
export interface StakePool {
  readonly state: Validator;
  staked: bigint;
  supply: bigint;
}

/** The validators of one epoch, each with its stake when that epoch began. */
export type ActiveSet = ReadonlyMap<NodeId, bigint>;

export function chooseActiveSet(
  pools: ReadonlyMap<NodeId, StakePool>,
  { max_validators }: Config,
): ActiveSet {
  const candidates = [...pools].filter(([, { state, staked }]) => state.is_registered && staked > 0n);
  candidates.sort(([, a], [, b]) => Number(b.staked - a.staked));
  return new Map(candidates.slice(0, max_validators).map(([node, { staked }]) => [node, staked]));
}

/** Shares out the emission of an epoch in which no proposal was missed. An owner's fee is staked in its name. */
export function payEmission(
  pools: ReadonlyMap<NodeId, StakePool>,
  active: ActiveSet,
  epoch: bigint,
  config: Config,
): void {
  const total = [...active.values()].reduce((sum, stake) => sum + stake, 0n);
  for (const [node, stake] of active) {
    const pool = pools.get(node);
    if (!pool) continue;
    const emission = (stake * ((config.total_emission_xrd_per_epoch * ONE) / total)) / ONE;
    const fee = (feeFactorIn(epoch, pool.state) * emission) / ONE;
    pool.supply += unitsFor(fee, pool.staked + emission - fee, pool.supply);
    pool.staked += emission;
  }
}
