import { FUNGIBLE_VAULT } from "../../../native/resource.js";
import type { NodeId } from "../../../values/entity.js";
import { call } from "../../engine/calls.js";
import { amountOf } from "../../engine/containers.js";
import type { System } from "../../engine/system.js";

// These functions work on both fungible and non-fungible vaults.

export function put(system: System, vault: NodeId, bucket: NodeId): void {
  call(system, vault, FUNGIBLE_VAULT.calls.put, { bucket });
}

export function take(system: System, vault: NodeId, amount: bigint): NodeId {
  return call(system, vault, FUNGIBLE_VAULT.calls.take, { amount });
}

export function takeAll(system: System, vault: NodeId): NodeId {
  return take(system, vault, amountOf(system, vault));
}
