import { ACCOUNT } from "../../../native/account.js";
import { VALIDATOR } from "../../../native/consensus.js";
import { NON_FUNGIBLE_RESOURCE } from "../../../native/resource.js";
import type { AccessRule } from "../../../sbor/wellKnownTypes.js";
import { formatDecimal, ONE } from "../../../values/decimal.js";
import { isAccount, isEntity, isFungibleResource, type NodeId } from "../../../values/entity.js";
import { plural } from "../../../values/text.js";
import { VALIDATOR_OWNER_BADGE } from "../../../values/wellKnown.js";
import { claimData } from "../../builtins/consensus/staking.js";
import { mintOwnerBadge } from "../../builtins/support/securify.js";
import { call } from "../../engine/calls.js";
import type { Administration } from "../../engine/execute.js";
import * as builtIn from "../builtInComponents.js";
import { ownBadgeOf, ownerRule } from "../scratch/components/ownerBadges.js";
import { holderFor, inventAddress } from "../scratch/invent.js";
import type { ControllerEntry, LockerEntry, PoolEntry, ValidatorEntry } from "./format.js";
import { type Holding, quantityOf, readAmount } from "./holdings.js";
import type { Names } from "./names.js";
import { ruleFor } from "./resources.js";
import { type Path, refuse } from "./validate.js";

// The validators, pools, lockers and access controllers of a starting state. What each is to hold waits in
// the account `holderFor(address)`, and so do the units and the badge that no account of the state holds.

export interface Construction {
  readonly names: Names;
  readonly holdings: readonly Holding[];
  has(node: NodeId): boolean;
  step(path: Path, work: (system: Administration) => unknown): void;
  /** Gives each holder of a resource its balance, out of an account that has the whole supply. */
  distribute(resource: NodeId, source: NodeId): void;
}

function heldBy(address: NodeId, { holdings }: Construction): Holding[] {
  return holdings.filter(({ account }) => account === holderFor(address));
}

function takeOut(system: Administration, holding: Holding): NodeId {
  return builtIn.withdraw(system, holding.account, holding.resource, quantityOf(holding));
}

function optionalAmount(written: string | number | undefined, path: Path): bigint | undefined {
  return written === undefined ? undefined : readAmount(written, undefined, path);
}

function roleRule(who: string | undefined, names: Names, path: Path): AccessRule {
  return ruleFor(who ?? "nobody", names, path);
}

/** Returns the supply in the file, or else the holders' total, or undefined if there is neither. */
function unitSupplyOf(
  unit: NodeId,
  written: string | number | undefined,
  path: Path,
  { holdings }: Construction,
): bigint | undefined {
  const held = holdings.reduce(
    (total, { resource, content }) =>
      total + (resource === unit && typeof content === "bigint" ? content : 0n),
    0n,
  );
  const supply = optionalAmount(written, [...path, "unitSupply"]);
  if (supply !== undefined && supply < held)
    refuse([...path, "unitSupply"], `the balances of the units add up to more, ${formatDecimal(held)}`);
  return supply ?? (held || undefined);
}

export function addValidator(name: string, entry: ValidatorEntry, context: Construction): void {
  const { names } = context;
  const path = ["validators", name];
  const address = names.nodeOf(name);
  const stakeUnit = entry.stakeUnit
    ? names.nodeOf(entry.stakeUnit)
    : inventAddress("GlobalFungibleResourceManager", `the units of ${address}`);
  const claimNft = entry.claimNft
    ? names.nodeOf(entry.claimNft)
    : inventAddress("GlobalNonFungibleResourceManager", `claims on ${address}`);
  const written = optionalAmount(entry.stake, [...path, "stake"]);
  const unitSupply = unitSupplyOf(stakeUnit, entry.unitSupply, path, context) ?? written ?? 0n;
  const claims = Object.entries(entry.claims ?? {}).flatMap(([holder, amounts]) => {
    const place = [...path, "claims", holder];
    const account = names.find(holder, "account", place, isAccount);
    return amounts.map((amount, index) => ({
      account,
      amount: readAmount(amount, undefined, [...place, index]),
    }));
  });
  const keeper =
    entry.owner === undefined
      ? holderFor(address)
      : names.find(entry.owner, "account", [...path, "owner"], isAccount);
  context.step(path, (system) => {
    builtIn.createValidator(system, {
      address,
      stakeUnit,
      claimNft,
      owner: ownerRule(ownBadgeOf(address) ?? { resource: VALIDATOR_OWNER_BADGE }),
      acceptsStake: entry.acceptsStake ?? true,
      stake: written ?? unitSupply,
      unitSupply,
      unstaked: claims.reduce((total, { amount }) => total + amount, 0n),
    });
    if (entry.registered ?? true) call(system, address, VALIDATOR.calls.register, {});
    const { bucket } = mintOwnerBadge(system, VALIDATOR.id, VALIDATOR_OWNER_BADGE, address);
    call(system, keeper, ACCOUNT.calls.deposit, { bucket });
  });
  for (const { account, amount } of claims)
    context.step([...path, "claims"], (system) => {
      const data = claimData.encode({ name: "Stake Claim", claim_epoch: 0n, claim_amount: amount });
      const [bucket] = call(system, claimNft, NON_FUNGIBLE_RESOURCE.calls.mint_single_ruid, { entry: data });
      call(system, account, ACCOUNT.calls.deposit, { bucket });
    });
  context.distribute(stakeUnit, holderFor(address));
}

export function addPool(name: string, entry: PoolEntry, context: Construction): void {
  const { names } = context;
  const path = ["pools", name];
  const address = names.nodeOf(name);
  const reserves = heldBy(address, context);
  const size = builtIn.poolSize(address);
  if (reserves.length !== (size ?? (reserves.length || 1)))
    refuse(
      [...path, "reserves"],
      `this kind of pool has ${size ? plural(size, "resource") : "at least 1 resource"}, and ${reserves.length} are listed`,
    );
  for (const { resource, path: place } of reserves) {
    if (!isFungibleResource(resource)) refuse(place, "a pool holds only fungibles");
    if (!context.has(resource)) refuse(place, "a pool can hold only the units of the pools above it");
  }
  const unit = entry.unit
    ? names.nodeOf(entry.unit)
    : inventAddress("GlobalFungibleResourceManager", `the units of ${address}`);
  const [firstReserve = 0n] = reserves.flatMap(
    ({ content }) => (typeof content === "bigint" && content) || [],
  );
  const settings = {
    address,
    unit,
    resources: reserves.map(({ resource }) => resource),
    unitSupply: unitSupplyOf(unit, entry.unitSupply, path, context) ?? firstReserve,
    owner: entry.owner === undefined ? undefined : ruleFor(entry.owner, names, [...path, "owner"]),
    manager: roleRule(entry.manager, names, [...path, "manager"]),
  };
  context.step(path, (system) => builtIn.createPool(system, settings));
  for (const reserve of reserves)
    context.step(reserve.path, (system) => builtIn.addReserve(system, address, takeOut(system, reserve)));
  context.distribute(unit, holderFor(address));
}

export function addLocker(name: string, entry: LockerEntry, context: Construction): void {
  const { names } = context;
  const path = ["lockers", name];
  const address = names.nodeOf(name);
  const settings = {
    address,
    owner: entry.owner === undefined ? undefined : ruleFor(entry.owner, names, [...path, "owner"]),
    storer: roleRule(entry.storer, names, [...path, "storer"]),
    recoverer: roleRule(entry.recoverer, names, [...path, "recoverer"]),
  };
  context.step(path, (system) => builtIn.createLocker(system, settings));
  for (const holding of heldBy(address, context)) {
    const place = holding.path.slice(0, -1);
    const claimant = names.find(String(place.at(-1)), "account", place, isAccount);
    context.step(holding.path, (system) =>
      builtIn.storeFor(system, address, claimant, takeOut(system, holding)),
    );
  }
}

export function addController(name: string, entry: ControllerEntry, context: Construction): void {
  const { names } = context;
  const path = ["accessControllers", name];
  const address = names.nodeOf(name);
  const [holding, ...others] = heldBy(address, context);
  if (others.length > 0 || (holding === undefined) === (entry.controls === undefined))
    refuse(path, 'expected either "controls", or "holds" with one resource');
  const role = (key: "primary" | "recovery" | "confirmation"): AccessRule =>
    roleRule(entry[key], names, [...path, key]);
  const settings = {
    address,
    rule_set: {
      primary_role: role("primary"),
      recovery_role: role("recovery"),
      confirmation_role: role("confirmation"),
    },
    timed_recovery_delay_in_minutes: entry.delayMinutes,
    recoveryFee: optionalAmount(entry.recoveryFee, [...path, "recoveryFee"]),
  };
  context.step(path, (system) => {
    const controlled_asset = holding
      ? takeOut(system, holding)
      : takeOwnerBadge(system, entry.controls ?? "", [...path, "controls"], names);
    builtIn.createController(system, { ...settings, controlled_asset });
  });
}

function takeOwnerBadge(system: Administration, name: string, path: Path, names: Names): NodeId {
  const node = names.find(
    name,
    "account, identity or validator",
    path,
    (each) => ownBadgeOf(each) !== undefined,
  );
  if (names.controlled.has(node)) refuse(path, `${name} has an owner already`, "Remove one of the two.");
  names.controlled.add(node);
  return isEntity(node, "GlobalValidator")
    ? builtIn.withdraw(system, holderFor(node), VALIDATOR_OWNER_BADGE, ONE)
    : call(system, node, ACCOUNT.calls.securify, {});
}
