import { ACCESS_CONTROLLER, type proposal } from "../../native/accessController.js";
import { ACCOUNT } from "../../native/account.js";
import { CONSENSUS, VALIDATOR } from "../../native/consensus.js";
import { ACCOUNT_LOCKER } from "../../native/locker.js";
import { MULTI_RESOURCE_POOL, ONE_RESOURCE_POOL, TWO_RESOURCE_POOL } from "../../native/pools.js";
import { FUNGIBLE_RESOURCE } from "../../native/resource.js";
import type { Infer } from "../../sbor/codec.js";
import type { AccessRule, OwnerRole } from "../../sbor/wellKnownTypes.js";
import { fromHex } from "../../values/bytes.js";
import { isEntity, type NodeId } from "../../values/entity.js";
import type { LocalId } from "../../values/nonFungibleId.js";
import { XRD } from "../../values/wellKnown.js";
import { buildValidator } from "../builtins/consensus/createValidator.js";
import { call, callFunction } from "../engine/calls.js";
import { burnBucket } from "../engine/containers.js";
import type { Administration } from "../engine/execute.js";
import { DENY_ALL } from "../engine/rules.js";
import { holderFor } from "./scratch/invent.js";
import { mintInto } from "./setUp.js";

// Validators, pools, lockers and access controllers at chosen addresses, for scratch ledgers and starting
// states. The units that a validator or a pool issues here go to the account `holderFor(address)`.

/** The generator of the Secp256k1 curve. No round is ever run here, so any valid key will do. */
const VALIDATOR_KEY = "0279be667ef9dcbbac55a06295ce870b07029bfcdb2dce28d959f2815b16f81798";

export interface ValidatorSettings {
  readonly address: NodeId;
  readonly stakeUnit: NodeId;
  readonly claimNft: NodeId;
  readonly owner: AccessRule;
  readonly acceptsStake: boolean;
  readonly stake: bigint;
  readonly unitSupply: bigint;
  /** XRD that has been unstaked, and waits for its claims. */
  readonly unstaked: bigint;
}

function mintBucket(system: Administration, resource: NodeId, amount: bigint): NodeId {
  return call(system, resource, FUNGIBLE_RESOURCE.calls.mint, { amount });
}

export function createValidator(system: Administration, settings: ValidatorSettings): void {
  const { address, stake, unitSupply, unstaked } = settings;
  const { calls } = VALIDATOR;
  const terms = { key: fromHex(VALIDATOR_KEY), fee_factor: 0n };
  system.actAs(CONSENSUS.id, (manager) => buildValidator(manager, terms, () => settings.owner, settings));
  const stakeXrd = (amount: bigint): NodeId =>
    call(system, address, calls.stake_as_owner, { stake: mintBucket(system, XRD, amount) });
  if (unstaked > 0n)
    burnBucket(system, call(system, address, calls.unstake, { stake_unit_bucket: stakeXrd(unstaked) }));
  // The units are minted apart from the stake, so that they can have any price.
  burnBucket(system, stakeXrd(stake));
  if (unitSupply > 0n) mintInto(system, holderFor(address), settings.stakeUnit, unitSupply);
  call(system, address, calls.update_accept_delegated_stake, {
    accept_delegated_stake: settings.acceptsStake,
  });
}

export interface PoolSettings {
  readonly address: NodeId;
  /** The number of resources must suit the type of the address. */
  readonly resources: readonly NodeId[];
  readonly unit: NodeId;
  readonly unitSupply: bigint;
  readonly owner: AccessRule | undefined;
  readonly manager: AccessRule;
}

/** Returns how many resources the pool at this address has, or undefined if it may have any number. */
export function poolSize(address: NodeId): number | undefined {
  if (isEntity(address, "GlobalOneResourcePool")) return 1;
  return isEntity(address, "GlobalTwoResourcePool") ? 2 : undefined;
}

function ownerRole(rule: AccessRule | undefined): OwnerRole {
  return rule ? { kind: "Updatable", rule } : { kind: "None" };
}

/** The pool's vaults are empty until `addReserve` fills them. */
export function createPool(system: Administration, settings: PoolSettings): void {
  const { address, resources, unit, unitSupply } = settings;
  const [size, [first = "", second = ""]] = [poolSize(address), resources];
  const { id } = size === 1 ? ONE_RESOURCE_POOL : size === 2 ? TWO_RESOURCE_POOL : MULTI_RESOURCE_POOL;
  const common = {
    owner_role: ownerRole(settings.owner),
    pool_manager_rule: settings.manager,
    address_reservation: system.reserveAddress(id, address).reservation,
  };
  system.chooseNextId(unit);
  if (size === 1)
    callFunction(system, ONE_RESOURCE_POOL.calls.instantiate, { ...common, resource_address: first });
  else if (size === 2)
    callFunction(system, TWO_RESOURCE_POOL.calls.instantiate, {
      ...common,
      resource_addresses: [first, second],
    });
  else
    callFunction(system, MULTI_RESOURCE_POOL.calls.instantiate, {
      ...common,
      resource_addresses: new Set(resources),
    });
  if (unitSupply > 0n) mintInto(system, holderFor(address), unit, unitSupply);
}

export function addReserve(system: Administration, pool: NodeId, bucket: NodeId): void {
  call(system, pool, ONE_RESOURCE_POOL.calls.protected_deposit, { bucket });
}

export interface LockerSettings {
  readonly address: NodeId;
  readonly owner: AccessRule | undefined;
  readonly storer: AccessRule;
  readonly recoverer: AccessRule;
}

export function createLocker(system: Administration, settings: LockerSettings): void {
  const updater = settings.owner ?? DENY_ALL;
  callFunction(system, ACCOUNT_LOCKER.calls.instantiate, {
    owner_role: ownerRole(settings.owner),
    storer_role: settings.storer,
    storer_updater_role: updater,
    recoverer_role: settings.recoverer,
    recoverer_updater_role: updater,
    address_reservation: system.reserveAddress(ACCOUNT_LOCKER.id, settings.address).reservation,
  });
}

export function storeFor(system: Administration, locker: NodeId, claimant: NodeId, bucket: NodeId): void {
  call(system, locker, ACCOUNT_LOCKER.calls.store, { claimant, bucket, try_direct_send: false });
}

export interface ControllerSettings extends Infer<typeof proposal> {
  readonly address: NodeId;
  readonly controlled_asset: NodeId;
  readonly recoveryBadge?: NodeId;
  /** XRD for `lock_recovery_fee`. Without this it has no vault for fees. */
  readonly recoveryFee?: bigint;
}

export function createController(system: Administration, settings: ControllerSettings): void {
  const { address, recoveryBadge, recoveryFee, ...args } = settings;
  const { id, calls } = ACCESS_CONTROLLER;
  const address_reservation = system.reserveAddress(id, address).reservation;
  if (recoveryBadge) system.chooseNextId(recoveryBadge);
  callFunction(system, calls.create, { ...args, address_reservation });
  if (recoveryFee !== undefined)
    call(system, address, calls.contribute_recovery_fee, { bucket: mintBucket(system, XRD, recoveryFee) });
}

/** An amount, or a set of ids. */
export type Quantity = bigint | ReadonlySet<LocalId>;

export function withdraw(system: Administration, account: NodeId, resource: NodeId, what: Quantity): NodeId {
  const { calls } = ACCOUNT;
  return typeof what === "bigint"
    ? call(system, account, calls.withdraw, { resource_address: resource, amount: what })
    : call(system, account, calls.withdraw_non_fungibles, { resource_address: resource, ids: what });
}
