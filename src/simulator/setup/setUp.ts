import { ACCOUNT } from "../../native/account.js";
import { requireBadge } from "../../native/badges.js";
import { IDENTITY } from "../../native/identity.js";
import { ROLE_ASSIGNMENT } from "../../native/modules.js";
import { FUNGIBLE_RESOURCE, NON_FUNGIBLE_RESOURCE } from "../../native/resource.js";
import type { AccessRule } from "../../sbor/wellKnownTypes.js";
import { entityFacts, isFungibleResource, type NodeId } from "../../values/entity.js";
import { type KeyHash, keyHashOf, signatureBadge } from "../../values/keys.js";
import { FAUCET } from "../../values/wellKnown.js";
import { VAULT_BALANCE } from "../engine/builtInFields.js";
import { call, callFunction } from "../engine/calls.js";
import type { Administration } from "../engine/execute.js";
import { Frame } from "../engine/kernel/frame.js";
import { fieldKey, MODULE_PARTITIONS } from "../engine/partitions.js";
import { DENY_ALL } from "../engine/rules.js";
import { ownerKeyOf } from "./scratch/invent.js";

// Steps of set-up that scratch ledgers, starting states, benches and the server share.

export function createAccount(
  system: Administration,
  address: NodeId,
  owner: KeyHash = ownerKeyOf(address),
): void {
  // Looking at a key-derived account brings it into being.
  if (keyHashOf(address)) system.info(address);
  else {
    callFunction(system, ACCOUNT.calls.create_advanced, {
      owner_role: { kind: "Updatable", rule: requireBadge(signatureBadge(owner)) },
      address_reservation: system.reserveAddress(ACCOUNT.id, address).reservation,
    });
  }
}

export function isIdentity(node: NodeId): boolean {
  return entityFacts(node)?.prefix === "identity";
}

export function createIdentity(
  system: Administration,
  address: NodeId,
  owner: KeyHash = ownerKeyOf(address),
): void {
  if (keyHashOf(address)) return void system.info(address);
  system.chooseNextId(address);
  callFunction(system, IDENTITY.calls.create_advanced, {
    owner_role: { kind: "Updatable", rule: requireBadge(signatureBadge(owner)) },
  });
}

/** Changes an account's or an identity's roles as `securify` does, but mints no badge. */
export function handOver(system: Administration, address: NodeId, rule: AccessRule): void {
  const { set, set_owner } = ROLE_ASSIGNMENT.calls;
  call(system, address, set, { module: "Main", role_key: "securify", rule: DENY_ALL });
  call(system, address, set_owner, { rule });
}

/** Mainnet has the faucet too, but its genesis gave it no XRD (`faucet_supply` in updates/babylon.rs). */
export function emptyFaucet(system: Administration): void {
  const vault = system.readField(FAUCET, 0);
  if (vault?.kind !== "Own" || !(system instanceof Frame)) throw new TypeError("the ledger has no faucet");
  const { workspace } = system.kernel;
  const node = workspace.find(vault.value);
  const balance = { value: VAULT_BALANCE.codec.encode(0n), locked: false };
  if (node) workspace.write(node, MODULE_PARTITIONS.Main, fieldKey(VAULT_BALANCE.field), balance);
}

export function reserveResource(system: Administration, node: NodeId): NodeId {
  const { id } = isFungibleResource(node) ? FUNGIBLE_RESOURCE : NON_FUNGIBLE_RESOURCE;
  return system.reserveAddress(id, node).reservation;
}

export function mintInto(system: Administration, account: NodeId, token: NodeId, amount: bigint): void {
  const bucket = call(system, token, FUNGIBLE_RESOURCE.calls.mint, { amount });
  call(system, account, ACCOUNT.calls.deposit, { bucket });
}
