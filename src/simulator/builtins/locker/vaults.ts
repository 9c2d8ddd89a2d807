import { EMPTY_SCHEMA } from "../../../sbor/schema.js";
import { componentAddress, keyValueStore, resourceAddress, vault } from "../../../sbor/wellKnownTypes.js";
import type { NodeId } from "../../../values/entity.js";
import { emptyVault } from "../../engine/containers.js";
import type { TypeSource } from "../../engine/nodeInfo.js";
import type { System } from "../../engine/system.js";
import { declareState, keyValue } from "../support/state.js";

/** Each claimant has a store of its own, with a vault for each resource. */
export const state = declareState({ account_claims: keyValue(componentAddress, keyValueStore) });

export interface Claim {
  readonly claimant: NodeId;
  readonly resource_address: NodeId;
}

const WELL_KNOWN_RESOURCE_ADDRESS = 0x85;
const WELL_KNOWN_VAULT = 0xa7;

function wellKnown(id: number): TypeSource {
  return { kind: "Local", schema: EMPTY_SCHEMA, type: { kind: "WellKnown", id } };
}

export const CLAIM_STORE = {
  key: wellKnown(WELL_KNOWN_RESOURCE_ADDRESS),
  value: wellKnown(WELL_KNOWN_VAULT),
  allowOwnership: true,
};

export function findVault(system: System, { claimant, resource_address }: Claim): NodeId | undefined {
  const store = state.account_claims.get(system, claimant);
  if (!store) return undefined;
  const slot = system.openStoreEntry(store, resourceAddress.encode(resource_address), false);
  const found = slot.read();
  slot.close();
  return found && vault.decode(found);
}

function newStore(system: System, claimant: NodeId): NodeId {
  const store = system.newStore(CLAIM_STORE);
  state.account_claims.set(system, claimant, store);
  return store;
}

/** Even a withdrawal creates the vault if it is missing, as in `blueprints/locker/blueprint.rs`. */
export function vaultFor(system: System, { claimant, resource_address }: Claim): NodeId {
  const store = state.account_claims.get(system, claimant) ?? newStore(system, claimant);
  const slot = system.openStoreEntry(store, resourceAddress.encode(resource_address), true);
  const found = slot.read();
  const node = found ? vault.decode(found) : emptyVault(system, resource_address);
  if (!found) slot.write(vault.encode(node));
  slot.close();
  return node;
}
