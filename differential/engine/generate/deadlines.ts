import type { NodeId } from "../../../src/values/entity.js";
import { controllerState } from "./hints/controllers.js";
import { claimEpoch, validatorState } from "./hints/validators.js";
import type { World } from "./world.js";

/** A moment from which a call has another outcome. */
export interface Deadline {
  /** An epoch, or milliseconds since 1970. */
  readonly at: number;
  readonly target: NodeId;
  /** The label of the call. A change of a validator's fee has none, since only an emission shows it. */
  readonly call?: string;
}

/** Those that are still ahead, the nearest first. */
function ahead(deadlines: readonly Deadline[], now: bigint): Deadline[] {
  return deadlines.filter(({ at }) => at > now).sort((a, b) => a.at - b.at);
}

export function epochDeadlines(world: World): Deadline[] {
  const deadlines = world.instancesOf("Validator").flatMap((target): Deadline[] => {
    const { claim_nft, unlocking, fee_change } = validatorState(world, target);
    const claims = world
      .holders(claim_nft)
      .flatMap(({ ids }) => ids.map((id) => claimEpoch(world, claim_nft, id)));
    const calling =
      (call?: string) =>
      (epoch: bigint): Deadline => ({ at: Number(epoch), target, call });
    return [
      ...claims.map(calling("Validator.claim_xrd")),
      ...[...unlocking.keys()].map(calling("Validator.finish_unlock_owner_stake_units")),
      ...(fee_change ? [fee_change.epoch_effective] : []).map(calling()),
    ];
  });
  return ahead(deadlines, world.clock.epoch);
}

/** The clock's minutes are an `i32`, so the longest delays never end. */
const LAST_MILLISECOND = 2 ** 30 * 60_000;

export function timeDeadlines(world: World): Deadline[] {
  const deadlines = world.instancesOf("AccessController").flatMap((target) => {
    const at = Number(controllerState(world, target).Recovery.allowed_after ?? 0) * 1000;
    return at < LAST_MILLISECOND ? { at, target, call: "AccessController.timed_confirm_recovery" } : [];
  });
  return ahead(deadlines, world.clock.milliseconds);
}
