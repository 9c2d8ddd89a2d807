import { VALIDATOR } from "../../../../src/native/consensus.js";
import { NON_FUNGIBLE_RESOURCE } from "../../../../src/native/resource.js";
import * as t from "../../../../src/sbor/codec.js";
import { INTEGERS, type Value } from "../../../../src/sbor/value.js";
import {
  CLAIM_FIELDS,
  type Validator,
  validator,
} from "../../../../src/simulator/builtins/consensus/state.js";
import { decimal as parse, ONE } from "../../../../src/values/decimal.js";
import type { NodeId } from "../../../../src/values/entity.js";
import { XRD } from "../../../../src/values/wellKnown.js";
import { holdingOfIds } from "../amounts.js";
import { actAs } from "../auth.js";
import { intoBucket, sourceOf, withdraw } from "../buckets.js";
import { address, decimal, type Draft, idList } from "../draft.js";
import type { World } from "../world.js";
import { type Hint, type Hints, when } from "./hint.js";

/** A hundred dollars at the protocol's price. */
const VALIDATOR_PRICE = parse("1666.6666666666666666");

const claimData = t.struct("Claim", CLAIM_FIELDS);

export function validatorState(world: World, node: NodeId): Validator {
  return world.state(node, validator.state);
}

export function claimEpoch(world: World, claims: NodeId, id: string): bigint {
  return claimData.decode(world.ask(claims, NON_FUNGIBLE_RESOURCE.calls.get_non_fungible, { id }))
    .claim_epoch;
}

function feeFactor(draft: Draft): Value {
  const { random } = draft;
  if (draft.risks(0.2)) return decimal(random.pick([-1n, ONE + 1n]));
  return decimal(random.chance(0.25) ? random.pick([0n, ONE]) : random.upTo(ONE));
}

const units: Hint = (draft, node) => {
  const { stake_unit } = validatorState(draft.world, node);
  return when(draft, sourceOf(draft, stake_unit), { buckets: [stake_unit] });
};

export const VALIDATOR_HINTS: Hints = {
  "ConsensusManager.create_validator": (draft) => {
    const vault = draft.random.any(
      draft.world.holders(XRD).filter(({ amount }) => amount > 2n * VALIDATOR_PRICE),
    );
    if (!vault) return undefined;
    const amount = VALIDATOR_PRICE + (draft.risks(0.3) ? -1n : draft.random.pick([0n, 1n, ONE]));
    const payment = intoBucket(draft, withdraw(draft, vault, amount));
    return { args: { fee_factor: feeFactor(draft), xrd_payment: payment.name } };
  },
  "ConsensusManager.compare_current_time": ({ world, random }) => {
    const now = world.clock.milliseconds / 1000n;
    const start = random.pick([now, now - (now % 60n)]);
    const near = start + random.pick([-60n, -1n, 0n, 0n, 1n, 59n, 60n]);
    const far = random.pick([INTEGERS.I64.min, INTEGERS.I64.max, -1n, 2n ** 31n * 60n]);
    return { args: { instant: t.i64.encode(random.chance(0.1) ? far : near) } };
  },
  "Validator.stake": (draft, node) =>
    when(draft, validatorState(draft.world, node).accepts_delegated_stake, { buckets: [XRD] }),
  "Validator.stake_as_owner": () => ({ buckets: [XRD] }),
  "Validator.unstake": units,
  "Validator.lock_owner_stake_units": units,
  "Validator.claim_xrd": (draft, node) => {
    const { world } = draft;
    const { claim_nft } = validatorState(world, node);
    // Those that are due next epoch come too, to be refused by the narrowest margin.
    const limit = world.clock.epoch + (draft.risks(0.2) ? 10_000n : 1n);
    for (const { owner, ids, resource } of draft.random.some(world.holders(claim_nft))) {
      const due = ids.filter((id) => claimEpoch(world, claim_nft, id) <= limit);
      if (due.length === 0) continue;
      actAs(draft, owner);
      draft.callMethod(owner, "withdraw_non_fungibles", address(claim_nft), idList(due));
      return { args: { bucket: intoBucket(draft, holdingOfIds(resource, due)).name } };
    }
    return when(draft, false, { buckets: [claim_nft] });
  },
  "Validator.get_redemption_value": (draft, node) => {
    const { world } = draft;
    const resource = world.resource(validatorState(world, node).stake_unit);
    const amount = world.ask(node, VALIDATOR.calls.total_stake_unit_supply, {});
    return when(draft, amount > 0n, { held: { resource, amount, ids: [] } });
  },
  "Validator.update_fee": (draft, node) => {
    const same = decimal(validatorState(draft.world, node).fee_factor);
    return { args: { new_fee_factor: draft.random.chance(0.2) ? same : feeFactor(draft) } };
  },
  "Validator.update_accept_delegated_stake": ({ random }) => ({
    args: { accept_delegated_stake: t.bool.encode(random.chance(0.85)) },
  }),
  "Validator.start_unlock_owner_stake_units": (draft, node) => {
    const vault = draft.world.vault(validatorState(draft.world, node).locked_owner_units);
    return when(draft, vault.amount > 0n, { held: draft.transaction.leftIn(vault) });
  },
};
