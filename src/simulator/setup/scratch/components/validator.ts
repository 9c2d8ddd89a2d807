import { VALIDATOR } from "../../../../native/consensus.js";
import { ONE } from "../../../../values/decimal.js";
import { isFungibleResource, type NodeId } from "../../../../values/entity.js";
import { bytesId, type LocalId } from "../../../../values/nonFungibleId.js";
import { VALIDATOR_OWNER_BADGE, XRD } from "../../../../values/wellKnown.js";
import { claimData } from "../../../builtins/consensus/staking.js";
import { call } from "../../../engine/calls.js";
import type { Administration } from "../../../engine/execute.js";
import { createValidator } from "../../builtInComponents.js";
import { readClock, setClock } from "../../clock.js";
import { inventAddress } from "../invent.js";
import * as assumed from "./assumptions.js";
import {
  amountArgument,
  type BuiltInCall,
  expectedOf,
  expectedResources,
  givenAmount,
  givenResources,
  named,
  sum,
} from "./calls.js";
import { ample, MAX_SUPPLY, type Maker, type MakerContext } from "./maker.js";
import { type OwnerBadge, ownerRule } from "./ownerBadges.js";

const STAKING = ["stake", "stake_as_owner"];
const FINISH_UNLOCK = "finish_unlock_owner_stake_units";

const LEAST_STAKE = 100_000_000n * ONE;
/** What a claim or an unlock gives if the manifest does not say. */
const SAMPLE_AMOUNT = 100n * ONE;
/** This is longer than any of the network's delays. */
const MANY_EPOCHS = 1_000_000n;

export const VALIDATOR_MAKER: Maker = {
  issued(address, analysis) {
    const calls = analysis.callsOn(address);
    const units = [
      ...givenResources(named(calls, "unstake", "lock_owner_stake_units")),
      ...expectedResources(named(calls, ...STAKING, FINISH_UNLOCK)),
    ];
    const claims = [
      ...givenResources(named(calls, "claim_xrd")),
      ...expectedResources(named(calls, "unstake")),
    ];
    return [units.filter(isFungibleResource), claims.filter((claim) => !isFungibleResource(claim))];
  },

  make(address, [namedUnit, namedClaim], context) {
    const calls = context.analysis.callsOn(address);
    const stakeUnit = namedUnit ?? inventAddress("GlobalFungibleResourceManager", `the units of ${address}`);
    const claimNft = namedClaim ?? inventAddress("GlobalNonFungibleResourceManager", `claims on ${address}`);
    const shown = context.analysis.ownerBadges.get(address);
    const owner: OwnerBadge = shown ?? { resource: VALIDATOR_OWNER_BADGE, id: bytesId(address) };
    context.require(owner.resource);
    const asked = calls.flatMap(({ args }) => args.map((arg) => (arg.kind === "Decimal" ? arg.value : 0n)));
    const stake = ample(LEAST_STAKE, givenAmount(calls) + sum(asked) + expectedOf(calls, XRD).amount);
    const rate = unitsPerXrd(named(calls, ...STAKING), stakeUnit);
    const unitSupply = (stake * rate) / ONE;
    const claims = named(calls, "claim_xrd");
    const settings = { address, stakeUnit, claimNft, stake, unitSupply, acceptsStake: true };
    context.setUp((system) =>
      createValidator(system, { ...settings, owner: ownerRule(owner), unstaked: claims.length ? stake : 0n }),
    );
    const worth = claimWorth(claims);
    context.offer(stakeUnit);
    context.offer(claimNft, (id) =>
      claimData.encode({
        name: "Stake Claim",
        claim_epoch: 0n,
        claim_amount: worth.byId.get(id) ?? worth.each,
      }),
    );
    context.assume(assumed.validator(address, stake));
    if (shown) context.assume(assumed.ownerBadge(address, shown));
    if (namedUnit || named(calls, ...STAKING).length)
      context.assume(assumed.stakeUnit(address, stakeUnit, rate));
    if (namedClaim || named(calls, "unstake").length) context.assume(assumed.claimNft(address, claimNft));
    if (namedClaim && claims.length) context.assume(assumed.claimWorth(claimNft, worth.byId, worth.each));
    lockOwnerUnits(address, stakeUnit, calls, context);
  },
};

/**
 * The rate is 1, unless the manifest takes fewer units and would leave the rest behind. Rewards only ever
 * lower it.
 */
function unitsPerXrd(stakes: readonly BuiltInCall[], unit: NodeId): bigint {
  const staked = givenAmount(stakes);
  const { amount } = expectedOf(stakes, unit);
  const isExact = stakes.every(({ expected }) => expected.get(unit)?.isExact ?? true);
  return isExact && amount > 0n && amount < staked ? (amount * ONE + staked - 1n) / staked : ONE;
}

/** Shares the XRD that the manifest expects among the claims that it hands in. */
function claimWorth(claims: readonly BuiltInCall[]): { byId: Map<LocalId, bigint>; each: bigint } {
  const byId = new Map<LocalId, bigint>();
  let each = SAMPLE_AMOUNT;
  for (const { buckets, expected } of claims) {
    const { amount: total = 0n, isExact } = expected.get(XRD) ?? {};
    const { amount = ONE, ids = [] } = buckets[0] ?? {};
    const count = amount / ONE;
    if (count <= 0n || total === 0n || (!isExact && total < count * SAMPLE_AMOUNT)) continue;
    if (ids.length === 0) each = (total + count - 1n) / count;
    ids.forEach((id, index) => byId.set(id, total / count + (index === 0 ? total % count : 0n)));
  }
  return { byId, each };
}

function lockOwnerUnits(
  address: NodeId,
  unit: NodeId,
  calls: readonly BuiltInCall[],
  context: MakerContext,
): void {
  const starts = named(calls, "start_unlock_owner_stake_units");
  const finishes = named(calls, FINISH_UNLOCK);
  const requested = sum(starts.map((start) => amountArgument(start, "requested_stake_unit_amount")));
  const locked = requested - givenAmount(named(calls, "lock_owner_stake_units"));
  const unlocked = finishes.length ? expectedOf(finishes, unit).amount || SAMPLE_AMOUNT : 0n;
  const total = (locked > 0n ? locked : 0n) + unlocked;
  if (total === 0n || total > MAX_SUPPLY) return;
  context.setUp((system, obtain) => {
    call(system, address, VALIDATOR.calls.lock_owner_stake_units, { stake_unit_bucket: obtain(unit, total) });
    if (unlocked > 0n) unlockInThePast(system, address, unlocked);
  });
  context.assume(assumed.ownerUnits(address, total - unlocked, unlocked));
}

/** Each request also collects the earlier ones whose epoch has come. */
function unlockInThePast(system: Administration, address: NodeId, amount: bigint): void {
  const { epoch } = readClock(system);
  const request = VALIDATOR.calls.start_unlock_owner_stake_units;
  call(system, address, request, { requested_stake_unit_amount: amount });
  setClock(system, { epoch: epoch + MANY_EPOCHS });
  call(system, address, request, { requested_stake_unit_amount: 0n });
  setClock(system, { epoch });
}
