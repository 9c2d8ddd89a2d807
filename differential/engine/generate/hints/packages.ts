import * as t from "../../../../src/sbor/codec.js";
import { arrayValue, forEachLeaf, tupleValue, type Value } from "../../../../src/sbor/value.js";
import { ONE } from "../../../../src/values/decimal.js";
import { isEntity, type NodeId } from "../../../../src/values/entity.js";
import { FAUCET, XRD } from "../../../../src/values/wellKnown.js";
import { nothingOf } from "../amounts.js";
import { allowMoving, anyResource, bucketOf, isFungible, isNonFungible, sourceOf } from "../buckets.js";
import { address, decimal, type Draft } from "../draft.js";
import { type Advice, heldBy, type Hint, type Hints, when } from "./hint.js";
import { poolContents, redeem, resourcePair } from "./pools.js";

export function publishing(name: string): Advice {
  return { args: { definition: `\${${name}_definition}`, code: `\${${name}_code}` } };
}

/** The addresses that a component's state holds, in order. */
function referencesOf({ world }: Draft, component: NodeId): NodeId[] {
  const found: NodeId[] = [];
  const state = world.engine.core.read((reader) => reader.field(component, "Main", 0));
  if (state) forEachLeaf(state, (leaf) => void (leaf.kind === "Reference" && found.push(leaf.value)));
  return found;
}

const PIGGY_BANK_HINTS: Hints = {
  "PiggyBank.new": (draft) => ({ held: nothingOf(anyResource(draft)) }),
  "PiggyBank.deposit": (draft, bank) => ({ buckets: draft.world.ownedResources(bank) }),
  "PiggyBank.smash": (draft, bank) => {
    const held = heldBy(draft, bank);
    if (held) allowMoving(draft, held.resource);
    return when(draft, held);
  },
};

function poolOf(draft: Draft, radiswap: NodeId): NodeId {
  return referencesOf(draft, radiswap)[0] as NodeId;
}

const radiswapTrade: Hint = (draft, radiswap) => {
  const { resources } = poolContents(draft, poolOf(draft, radiswap));
  for (const resource of resources) allowMoving(draft, draft.world.resource(resource));
  return { buckets: draft.random.some(resources) };
};

const RADISWAP_HINTS: Hints = {
  "Radiswap.new": (draft) => {
    const [first, second] = draft.random.some(resourcePair(draft) ?? []).map(address);
    return first && second && { args: { resource_address1: first, resource_address2: second } };
  },
  "Radiswap.add_liquidity": radiswapTrade,
  "Radiswap.swap": radiswapTrade,
  "Radiswap.remove_liquidity": (draft, radiswap, operation) =>
    redeem(draft, poolOf(draft, radiswap), operation),
};

/** Both are multiples of every tick spacing that is used here, and the price starts between them. */
function bounds({ random }: Draft): { left_bound: Value; right_bound: Value } {
  const left = random.between(-300, 20) * 60;
  return { left_bound: t.i32.encode(left), right_bound: t.i32.encode(left + random.between(1, 600) * 60) };
}

function ociswapResources(draft: Draft, pool: NodeId): { pair: NodeId[]; positions: NodeId; terms: NodeId } {
  const { world } = draft;
  const [positions = XRD, terms = XRD] = referencesOf(draft, pool).filter((node) =>
    isEntity(node, "GlobalNonFungibleResourceManager"),
  );
  const pair = [...new Set(world.ownedResources(pool))].filter((node) => isFungible(world.resource(node)));
  for (const resource of pair) allowMoving(draft, world.resource(resource));
  return { pair: pair.sort(), positions, terms };
}

const newOciswapPool: Hint = (draft) => {
  const { world, random } = draft;
  const registry = random.any(world.instancesOf("Registry"));
  const pair = registry && resourcePair(draft);
  if (!pair) return undefined;
  const args = {
    x_address: address(pair[0]),
    y_address: address(pair[1]),
    price_sqrt: t.preciseDecimal.encode((ONE * ONE) / 2n + random.upTo(ONE * ONE)),
    tick_spacing: t.u32.encode(random.pick([1, 10, 60])),
    input_fee_rate: decimal(random.upTo(ONE / 20n)),
    flash_loan_fee_rate: decimal(random.upTo(ONE / 20n)),
    registry_address: address(registry),
    hook_badges: arrayValue("Tuple", []),
    dapp_definition: address(FAUCET),
    ...bounds(draft),
  };
  return { buckets: [...pair], args };
};

const onPositions: Hint = (draft, pool) => {
  const { positions } = ociswapResources(draft, pool);
  const held = nothingOf(draft.world.resource(positions));
  return when(draft, sourceOf(draft, positions), { held, buckets: [positions] });
};

const registrySettings: Hint = (draft) => ({
  held: nothingOf(anyResource(draft, isNonFungible)),
  args: {
    fee_protocol_share: decimal(draft.random.upTo(ONE / 4n)),
    sync_period: t.u64.encode(10_080n),
    // With more slots, the time of a pool's next sync would follow from its address.
    sync_slots: t.u64.encode(1n),
  },
});

const OCISWAP_HINTS: Hints = {
  "Registry.instantiate": registrySettings,
  "Registry.update_config": registrySettings,
  "LiquidityPool.instantiate": newOciswapPool,
  "LiquidityPool.instantiate_with_liquidity": newOciswapPool,
  "LiquidityPool.add_liquidity": (draft, pool) => ({
    buckets: ociswapResources(draft, pool).pair,
    args: bounds(draft),
  }),
  "LiquidityPool.add_liquidity_shape": (draft, pool) => {
    const { pair } = ociswapResources(draft, pool);
    const position = (): Value =>
      tupleValue([
        ...Object.values(bounds(draft)),
        ...pair.map((resource) => bucketOf(draft, resource).name),
      ]);
    return { args: { positions: arrayValue("Tuple", draft.random.several(1, 2, position)) } };
  },
  "LiquidityPool.swap": (draft, pool) => ({ buckets: draft.random.some(ociswapResources(draft, pool).pair) }),
  "LiquidityPool.remove_liquidity": onPositions,
  "LiquidityPool.claim_fees": onPositions,
  "LiquidityPool.seconds_in_position": onPositions,
  "LiquidityPool.total_fees": onPositions,
  "LiquidityPool.flash_loan": (draft, pool) => when(draft, false, { held: heldBy(draft, pool, isFungible) }),
  "LiquidityPool.repay_loan": (draft, pool) => {
    const { terms } = ociswapResources(draft, pool);
    const { resource, amount: reserve = 0n } = heldBy(draft, pool, isFungible) ?? {};
    const vault = resource && sourceOf(draft, resource.node);
    if (!vault) return undefined;
    const amount =
      draft.random.upTo((reserve < vault.amount ? reserve : vault.amount) / resource.unit / 2n) *
      resource.unit;
    draft.callMethod(pool, "flash_loan", address(resource.node), decimal(amount));
    draft.transaction.calls.push("LiquidityPool.flash_loan");
    const loan_terms = draft.newName("Bucket");
    draft.add("TAKE_ALL_FROM_WORKTOP", address(terms), loan_terms);
    return { args: { loan_repayment: bucketOf(draft, resource.node, 2n * amount).name, loan_terms } };
  },
};

const publishOwn: Hint = (draft) => publishing(draft.random.pick(["piggy_bank", "probe"]));

export const PACKAGE_HINTS: Hints = {
  "Package.publish_wasm": publishOwn,
  "Package.publish_wasm_advanced": publishOwn,
  "Package.publish_native": publishOwn,
  ...PIGGY_BANK_HINTS,
  ...RADISWAP_HINTS,
  ...OCISWAP_HINTS,
};
