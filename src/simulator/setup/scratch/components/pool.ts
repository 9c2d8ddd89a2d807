import { ONE } from "../../../../values/decimal.js";
import { isFungibleResource, type NodeId } from "../../../../values/entity.js";
import { addReserve, createPool, poolSize } from "../../builtInComponents.js";
import { inventAddress } from "../invent.js";
import * as assumed from "./assumptions.js";
import {
  addressArgument,
  amountArgument,
  type BuiltInCall,
  type Expected,
  expectedOf,
  expectedResources,
  givenAmount,
  givenResources,
  named,
  sum,
} from "./calls.js";
import { MAX_SUPPLY, type Maker, type MakerContext } from "./maker.js";
import { callsOfRole, ruleFor } from "./roles.js";

/** A power of ten keeps the pool's arithmetic exact. */
const LEAST_SCALE = 1000n;

export const POOL_MAKER: Maker = {
  issued(address, analysis) {
    const calls = analysis.callsOn(address);
    const held = depositedResources(calls);
    const units = [
      ...givenResources(named(calls, "redeem")),
      ...expectedResources(named(calls, "contribute")),
    ];
    return [units.filter((unit) => isFungibleResource(unit) && !held.includes(unit))];
  },

  make(address, [namedUnit], context) {
    const calls = context.analysis.callsOn(address);
    const unit = namedUnit ?? inventAddress("GlobalFungibleResourceManager", `the units of ${address}`);
    const resources = chooseResources(address, unit, calls, context);
    const { reserves, unitSupply } = scaledUp(proportions(resources, unit, calls), calls);
    context.assume(assumed.pool(address, reserves, unit, unitSupply));
    const ownerCalls = [...callsOfRole(calls), ...callsOfRole(context.analysis.callsOn(unit))];
    const owner = ruleFor(address, "owner", ownerCalls, context);
    const manager = ruleFor(address, "manager", callsOfRole(calls, "pool_manager_role"), context);
    context.setUp((system) => createPool(system, { address, resources, unit, unitSupply, owner, manager }));
    for (const [resource, amount] of reserves)
      context.setUp((system, obtain) => addReserve(system, address, obtain(resource, amount)));
    context.offer(unit);
  },
};

function depositedResources(calls: readonly BuiltInCall[]): NodeId[] {
  return [
    ...givenResources(named(calls, "contribute", "protected_deposit")),
    ...named(calls, "protected_withdraw").flatMap((call) => addressArgument(call, "resource_address") ?? []),
  ];
}

/**
 * Takes the first resources that the manifest names, so that one too many stays a mistake, and makes up any
 * that are missing.
 */
function chooseResources(
  address: NodeId,
  unit: NodeId,
  calls: readonly BuiltInCall[],
  context: MakerContext,
): NodeId[] {
  const returned = expectedResources(named(calls, "redeem", "protected_withdraw"));
  const wanted = [...new Set([...depositedResources(calls), ...returned])].filter(
    (resource) => isFungibleResource(resource) && resource !== unit,
  );
  for (const resource of wanted) context.require(resource);
  const size = poolSize(address);
  const resources = wanted.filter((resource) => context.has(resource)).slice(0, size);
  while (resources.length < (size ?? 1)) {
    const resource = inventAddress(
      "GlobalFungibleResourceManager",
      `resource ${resources.length} of ${address}`,
    );
    context.require(resource);
    resources.push(resource);
  }
  return resources;
}

interface Holdings {
  readonly reserves: ReadonlyMap<NodeId, bigint>;
  readonly unitSupply: bigint;
}

function amountToMeet({ amount, isExact }: Expected, usual: bigint): bigint {
  return amount > 0n && (isExact || amount > usual) ? amount : usual;
}

/** A small pool at whose ratio the first contribution is taken whole, or else the first redemption suffices. */
function proportions(resources: readonly NodeId[], unit: NodeId, calls: readonly BuiltInCall[]): Holdings {
  const contribution = named(calls, "contribute").slice(0, 1);
  const redemption = named(calls, "redeem").slice(0, 1);
  const each = (amountOf: (resource: NodeId) => bigint): Map<NodeId, bigint> =>
    new Map(resources.map((resource) => [resource, amountOf(resource)]));
  const offered = resources
    .map((resource) => givenAmount(contribution, resource))
    .find((amount) => amount > 0n);
  const units = expectedOf(contribution, unit);
  if (offered === undefined && redemption.length > 0) {
    const unitSupply = givenAmount(redemption, unit) || ONE;
    return {
      unitSupply,
      reserves: each((resource) => amountToMeet(expectedOf(redemption, resource), unitSupply)),
    };
  }
  return {
    unitSupply: amountToMeet(units, offered ?? ONE),
    reserves: each((resource) => givenAmount(contribution, resource) || (offered ?? ONE)),
  };
}

/** Scales the pool up until it holds whatever the manifest takes out. */
function scaledUp({ reserves, unitSupply }: Holdings, calls: readonly BuiltInCall[]): Holdings {
  const amounts = [unitSupply, ...reserves.values()];
  const asked = calls.map((call) => amountArgument(call) ?? amountArgument(call, "amount_of_pool_units"));
  const needed = 2n * (sum(asked) + givenAmount(named(calls, "redeem")));
  const fits = (scale: bigint): boolean => amounts.every((amount) => amount * scale <= MAX_SUPPLY);
  const isSmall = (scale: bigint): boolean =>
    scale < LEAST_SCALE || amounts.some((amount) => amount * scale < needed);
  let scale = 1n;
  while (isSmall(scale) && fits(scale * 10n)) scale *= 10n;
  const scaled = (amount: bigint): bigint => (amount <= MAX_SUPPLY ? amount * scale : MAX_SUPPLY);
  return {
    unitSupply: scaled(unitSupply),
    reserves: new Map(Array.from(reserves, ([resource, amount]) => [resource, scaled(amount)])),
  };
}
