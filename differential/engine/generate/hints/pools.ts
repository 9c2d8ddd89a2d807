import { FUNGIBLE_RESOURCE } from "../../../../src/native/resource.js";
import { arrayValue, tupleValue } from "../../../../src/sbor/value.js";
import { state } from "../../../../src/simulator/builtins/pool/pool.js";
import type { NodeId } from "../../../../src/values/entity.js";
import { allowMoving, anyResource, isFungible, sourceOf } from "../buckets.js";
import { address, type Draft } from "../draft.js";
import { type Hint, type Hints, when } from "./hint.js";
import { amountToRound } from "./resources.js";

function poolResource(draft: Draft): NodeId {
  return anyResource(draft, draft.risks(0.05) ? undefined : isFungible).node;
}

/**
 * Two fungibles, the lower address first. A pool of two sorts them by address, and its rounding and its events
 * follow that order, so only a pair will do that both engines sort alike.
 */
export function resourcePair(draft: Draft): [NodeId, NodeId] | undefined {
  const first = poolResource(draft);
  const second = sourceOf(
    draft,
    (resource) =>
      isFungible(resource) && resource.node !== first && draft.world.sortsAlike(first, resource.node),
  )?.resource.node;
  if (!second) return undefined;
  draft.transaction.sortedAlike.push([first, second]);
  return first < second ? [first, second] : [second, first];
}

export function poolContents({ world }: Draft, pool: NodeId): { resources: NodeId[]; unit: NodeId } {
  const { vaults, pool_unit_resource_manager: unit } = world.state(pool, state.state);
  return { resources: [...vaults.keys()], unit };
}

const contribute: Hint = (draft, pool, { blueprint }) => {
  const { resources } = poolContents(draft, pool);
  const buckets = draft.random.some(resources);
  const isMulti = blueprint.name === "MultiResourcePool";
  if (isMulti && draft.random.chance(0.1)) buckets.push(draft.random.pick(resources));
  if (isMulti && draft.risks(0.15)) buckets.shift();
  return when(
    draft,
    resources.every((resource) => sourceOf(draft, resource)),
    { buckets },
  );
};

export const redeem: Hint = (draft, pool) => {
  const { unit, resources } = poolContents(draft, pool);
  for (const resource of resources) allowMoving(draft, draft.world.resource(resource));
  return when(draft, sourceOf(draft, unit), { buckets: [unit] });
};

const POOL_HINTS: Hints = {
  contribute,
  redeem,
  protected_deposit: (draft, pool) => ({ buckets: draft.random.some(poolContents(draft, pool).resources) }),
  protected_withdraw: (draft, pool) => {
    const { world, random, transaction } = draft;
    const held = transaction.leftIn(
      world.vault(random.pick([...world.state(pool, state.state).vaults.values()])),
    );
    allowMoving(draft, held.resource);
    return { held, args: random.chance(0.5) ? { amount: amountToRound(draft, held) } : undefined };
  },
  get_redemption_value: (draft, pool) => {
    const { unit } = poolContents(draft, pool);
    const amount = draft.world.ask(unit, FUNGIBLE_RESOURCE.calls.get_total_supply, {}) ?? 0n;
    return when(draft, amount > 0n, { held: { resource: draft.world.resource(unit), amount, ids: [] } });
  },
};

export const POOLS_HINTS: Hints = {
  ...Object.fromEntries(
    ["OneResourcePool", "TwoResourcePool", "MultiResourcePool"].flatMap((blueprint) =>
      Object.entries(POOL_HINTS).map(([name, hint]) => [`${blueprint}.${name}`, hint]),
    ),
  ),
  "OneResourcePool.instantiate": (draft) => ({ args: { resource_address: address(poolResource(draft)) } }),
  "TwoResourcePool.instantiate": (draft) => {
    const pair = resourcePair(draft);
    const given = pair && (draft.risks(0.1) ? [pair[0], pair[0]] : draft.random.some(pair));
    return given && { args: { resource_addresses: tupleValue(given.map(address)) } };
  },
  "MultiResourcePool.instantiate": (draft) => {
    const resources = new Set(draft.random.several(draft.risks(0.2) ? 0 : 2, 4, () => poolResource(draft)));
    return { args: { resource_addresses: arrayValue("Address", [...resources].map(address)) } };
  },
};
