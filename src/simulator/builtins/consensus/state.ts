import { consensusConfig } from "../../../native/consensus.js";
import * as t from "../../../sbor/codec.js";
import { resourceAddress, secp256k1Key, vault } from "../../../sbor/wellKnownTypes.js";
import { CONSENSUS_CLOCK } from "../../engine/builtInFields.js";
import type { System } from "../../engine/system.js";
import { declareState, field } from "../support/state.js";
import { checkEpoch } from "./time.js";

export const manager = declareState({
  clock: field(CONSENSUS_CLOCK.codec),
  config: field(consensusConfig),
  started: field(t.bool),
});

export const validatorState = t.struct("Validator", {
  key: secp256k1Key,
  is_registered: t.bool,
  accepts_delegated_stake: t.bool,
  fee_factor: t.decimal,
  fee_change: t.option(t.struct("FeeChange", { epoch_effective: t.u64, fee_factor: t.decimal })),
  stake_unit: resourceAddress,
  claim_nft: resourceAddress,
  staked_xrd: vault,
  unstaked_xrd: vault,
  locked_owner_units: vault,
  unlocking_owner_units: vault,
  /** Stake units, by the epoch in which the owner can have them. */
  unlocking: t.map(t.u64, t.decimal),
  /** Stake units whose epoch has come. */
  unlocked: t.decimal,
});

export type Validator = t.Infer<typeof validatorState>;

export const validator = declareState({
  state: field(validatorState),
  protocol_update_readiness: field(t.option(t.string)),
});

/** A change that was asked for counts from its epoch, though the state shows it only after the next request. */
export function feeFactorIn(epoch: bigint, { fee_factor, fee_change }: Validator): bigint {
  return fee_change && fee_change.epoch_effective <= epoch ? fee_change.fee_factor : fee_factor;
}

export const CLAIM_FIELDS = { name: t.string, claim_epoch: t.u64, claim_amount: t.decimal };

// The functions below work on the running validator.

export function update(system: System, change: Partial<Validator>): void {
  validator.state.set(system, { ...validator.state.get(system), ...change });
}

export function currentEpoch(system: System): bigint {
  return manager.clock.get(system, "outer").epoch;
}

export function epochAfter(
  system: System,
  delay: Extract<keyof t.Infer<typeof consensusConfig>, `num_${string}`>,
): bigint {
  return checkEpoch(currentEpoch(system) + manager.config.get(system, "outer")[delay]);
}
