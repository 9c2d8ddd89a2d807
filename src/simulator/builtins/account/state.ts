import { depositRule, type Movement, preference } from "../../../native/account.js";
import * as t from "../../../sbor/codec.js";
import { badge, resourceAddress, vault } from "../../../sbor/wellKnownTypes.js";
import type { NodeId } from "../../../values/entity.js";
import { bucketContents } from "../../engine/containers.js";
import type { System } from "../../engine/system.js";
import { declareState, field, keyValue } from "../support/state.js";

export const state = declareState({
  deposit_rule: field(depositRule),
  resource_vaults: keyValue(resourceAddress, vault),
  resource_preferences: keyValue(resourceAddress, preference),
  authorized_depositors: keyValue(badge, t.unit),
});

/** A bucket's contents as the account's events give them. */
export function movementOf(system: System, bucket: NodeId): Movement {
  const { resource, amount, ids } = bucketContents(system, bucket);
  return ids ? { kind: "NonFungible", resource, ids } : { kind: "Fungible", resource, amount };
}
