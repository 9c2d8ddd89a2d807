import { call, callFunction } from "../engine/calls.js";
import type { Administration } from "../engine/execute.js";
import { ACCOUNT } from "../../native/account.js";
import { requireBadge } from "../../native/badges.js";
import { FUNGIBLE_RESOURCE, NON_FUNGIBLE_RESOURCE } from "../../native/resource.js";
import { isFungibleResource, type NodeId } from "../../values/entity.js";
import { type KeyHash, keyHashOf, signatureBadge } from "../../values/keys.js";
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

export function reserveResource(system: Administration, node: NodeId): NodeId {
  const { id } = isFungibleResource(node) ? FUNGIBLE_RESOURCE : NON_FUNGIBLE_RESOURCE;
  return system.reserveAddress(id, node).reservation;
}

export function mintInto(system: Administration, account: NodeId, token: NodeId, amount: bigint): void {
  const bucket = call(system, token, FUNGIBLE_RESOURCE.calls.mint, { amount });
  call(system, account, ACCOUNT.calls.deposit, { bucket });
}
