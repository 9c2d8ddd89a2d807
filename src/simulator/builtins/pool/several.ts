import { FUNGIBLE_BUCKET } from "../../../native/containers.js";
import { MULTI_RESOURCE_POOL, TWO_RESOURCE_POOL } from "../../../native/pools.js";
import { poolResourcesRefusal } from "../../../native/refusals/pools.js";
import { formatDecimal } from "../../../values/decimal.js";
import type { NodeId } from "../../../values/entity.js";
import { call, emit } from "../../engine/calls.js";
import { amountOf, burnBucket, dropEmptyBucket, emptyBucket, resourceOf } from "../../engine/containers.js";
import type { BlueprintDefinition } from "../../engine/definition.js";
import { fail, failIf } from "../../engine/failure.js";
import type { System } from "../../engine/system.js";
import { type Handlers, implement } from "../support/blueprint.js";
import { put } from "../support/vaults.js";
import { multiResourceTerms, type Offer, twoResourceTerms } from "./arithmetic.js";
import { createPool } from "./create.js";
import { checkUnits, nth, Pool, state } from "./pool.js";

// The pools of two and of any number of resources, which differ only in how they take a contribution.
// Upstream defines them in `blueprints/pool/v1/v1_1/two_resource_pool_blueprint.rs` and
// `blueprints/pool/v1/v1_1/multi_resource_pool_blueprint.rs`.

const { events } = TWO_RESOURCE_POOL;
const BUCKET = FUNGIBLE_BUCKET.calls;

interface Source extends Offer {
  readonly resource: NodeId;
  readonly bucket: NodeId;
}

function sourceOf(system: System, pool: Pool, bucket: NodeId): Source {
  const resource = resourceOf(system, bucket);
  return { resource, bucket, reserve: pool.reserve(resource), offered: amountOf(system, bucket) };
}

function takeRoundedDown(system: System, { bucket }: Source, amount: bigint): NodeId {
  return call(system, bucket, BUCKET.take_advanced, {
    amount,
    withdraw_strategy: { kind: "Rounded", mode: "ToNegativeInfinity" },
  });
}

function checkShare({ resource, reserve }: Source, amount: bigint): void {
  if (amount > 0n || reserve === 0n) return;
  fail(
    "LargerContributionRequiredToMeetRatio",
    (name) =>
      `at the pool's ratio, the contribution adds nothing to its ${formatDecimal(reserve)} ${name(resource)}`,
  );
}

/** The network lines up buckets and vaults by address, highest first. */
function pairUp(system: System, pool: Pool, buckets: readonly NodeId[]): Source[] {
  const sorted = buckets.toSorted((a, b) => (resourceOf(system, a) > resourceOf(system, b) ? -1 : 1));
  const resources = sorted.map((bucket) => resourceOf(system, bucket));
  for (const resource of resources) if (!pool.resources.includes(resource)) pool.refuse(resource);
  const resource = nth(resources, 0);
  if (resource !== nth(resources, 1)) return sorted.map((bucket) => sourceOf(system, pool, bucket));
  return fail(
    "ResourceDoesNotBelongToPool",
    (name) => `the pool needs a bucket of each of its resources, and both of these hold ${name(resource)}`,
  );
}

function contributeTwo(system: System, buckets: readonly NodeId[]): [NodeId, NodeId | undefined] {
  const pool = new Pool(system);
  const sources = pairUp(system, pool, buckets);
  const { accepted, units } = twoResourceTerms(sources, pool.supply());
  const shares = sources.map((source, index) => {
    const bucket = takeRoundedDown(system, source, nth(accepted, index));
    return { resource: source.resource, bucket, amount: amountOf(system, bucket) };
  });
  sources.forEach((source, index) => checkShare(source, nth(shares, index).amount));
  checkUnits(units);
  const minted = pool.mint(units);
  for (const { resource, bucket } of shares) pool.put(resource, bucket);
  const change = sources.find(({ bucket }) => amountOf(system, bucket) > 0n)?.bucket;
  for (const { bucket } of sources) if (bucket !== change) dropEmptyBucket(system, bucket);
  emit(system, events.ContributionEvent, {
    contributed_resources: new Map(shares.map(({ resource, amount }) => [resource, amount])),
    pool_units_minted: units,
  });
  return [minted, change];
}

/** Merges the given buckets into one for each of the pool's resources. */
function gather(system: System, pool: Pool, buckets: readonly NodeId[]): Source[] {
  const sources = pool.resources.map((resource) => ({
    resource,
    bucket: emptyBucket(system, resource),
    reserve: pool.reserve(resource),
    offered: 0n,
  }));
  for (const bucket of buckets) {
    const given = resourceOf(system, bucket);
    const source = sources.find(({ resource }) => resource === given) ?? pool.refuse(given);
    source.offered += amountOf(system, bucket);
    call(system, source.bucket, BUCKET.put, { bucket });
  }
  return sources;
}

function contributeMany(system: System, buckets: readonly NodeId[]): [NodeId, NodeId[]] {
  const pool = new Pool(system);
  const supply = pool.supply();
  const sources = gather(system, pool, buckets);
  const { accepted, units } = multiResourceTerms(sources, supply);
  const contributed = new Map<NodeId, bigint>();
  const change: NodeId[] = [];
  sources.forEach((source, index) => {
    // A first contribution is taken whole. It may leave resources out, and its event leaves them out too.
    const share = supply > 0n ? takeRoundedDown(system, source, nth(accepted, index)) : source.bucket;
    const amount = amountOf(system, share);
    if (supply > 0n) checkShare(source, amount);
    if (supply > 0n || amount > 0n) contributed.set(source.resource, amount);
    pool.put(source.resource, share);
    if (supply === 0n) return;
    if (amountOf(system, source.bucket) > 0n) change.push(source.bucket);
    else dropEmptyBucket(system, source.bucket);
  });
  checkUnits(units);
  const minted = pool.mint(units);
  emit(system, events.ContributionEvent, { contributed_resources: contributed, pool_units_minted: units });
  return [minted, change];
}

function redeem(system: System, bucket: NodeId): NodeId[] {
  const pool = new Pool(system);
  const units = pool.unitsIn(bucket);
  const owed = pool.owedFor(units);
  burnBucket(system, bucket);
  emit(system, events.RedemptionEvent, { pool_unit_tokens_redeemed: units, redeemed_resources: owed });
  return Array.from(owed, ([resource, amount]) => pool.take(resource, amount));
}

const SHARED_CALLS: Omit<
  Handlers<typeof TWO_RESOURCE_POOL.calls>,
  "instantiate" | "contribute" | "redeem"
> = {
  protected_deposit(system, { bucket }) {
    const resource_address = resourceOf(system, bucket);
    const [vault, amount] = [new Pool(system).vaultOf(resource_address), amountOf(system, bucket)];
    put(system, vault, bucket);
    emit(system, events.DepositEvent, { resource_address, amount });
  },
  protected_withdraw(system, { resource_address, amount, withdraw_strategy }) {
    const bucket = new Pool(system).take(resource_address, amount, withdraw_strategy);
    emit(system, events.WithdrawEvent, { resource_address, amount: amountOf(system, bucket) });
    return bucket;
  },
  get_redemption_value: (system, { amount_of_pool_units: units }) => new Pool(system).redemptionValue(units),
  get_vault_amounts: (system) => new Pool(system).reserves(),
};

export const TWO_RESOURCE_POOL_BLUEPRINT: BlueprintDefinition = implement(TWO_RESOURCE_POOL, {
  entityType: "GlobalTwoResourcePool",
  state,
  calls: {
    ...SHARED_CALLS,
    instantiate(system, args) {
      const [first, second] = args.resource_addresses;
      failIf(poolResourcesRefusal([first, second]));
      return createPool(system, args, [first, second], { kind: "U8", value: 2 });
    },
    contribute: (system, { buckets }) => contributeTwo(system, buckets),
    redeem(system, { bucket }): [NodeId, NodeId] {
      const buckets = redeem(system, bucket);
      return [nth(buckets, 0), nth(buckets, 1)];
    },
  },
});

export const MULTI_RESOURCE_POOL_BLUEPRINT: BlueprintDefinition = implement(MULTI_RESOURCE_POOL, {
  entityType: "GlobalMultiResourcePool",
  state,
  calls: {
    ...SHARED_CALLS,
    instantiate(system, args) {
      const resources = [...args.resource_addresses];
      failIf(poolResourcesRefusal(resources));
      return createPool(system, args, resources, { kind: "U64", value: BigInt(resources.length) });
    },
    contribute: (system, { buckets }) => contributeMany(system, buckets),
    redeem: (system, { bucket }) => redeem(system, bucket),
  },
});
