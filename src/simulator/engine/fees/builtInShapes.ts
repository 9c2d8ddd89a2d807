import type { Value } from "../../../sbor/value.js";
import { isVault, type NodeId } from "../../../values/entity.js";
import { CONSENSUS_MANAGER } from "../../../values/wellKnown.js";
import { fieldKey, MODULE_PARTITIONS } from "../partitions.js";
import type { StateReader } from "../store.js";

// We store some state in a different shape from the network's. These corrections keep the fees the same.

/** Returns how many bytes larger the network's value is than ours. */
type Difference = (value: Value) => number;

function entriesIn(value: Value | undefined): number {
  return value?.kind === "Map" ? value.entries.length : 0;
}

function fieldsOf(value: Value | undefined): readonly Value[] {
  return value && "fields" in value ? value.fields : [];
}

/** We keep each role's attempts in a struct, and the network keeps five enums in a tuple. */
function accessController(state: Value): number {
  const [proposal] = fieldsOf(fieldsOf(state).at(-1));
  const isProposed = fieldsOf(proposal).length > 0;
  return -5 + (isProposed ? 3 : 0);
}

/** The differences by blueprint and field index. Each comment describes the network's shape. */
export const FIELD_DIFFERENCES: Readonly<Record<string, Readonly<Record<number, Difference>>>> = {
  AccessController: { 0: accessController },
  // The deposit rule is in a struct.
  Account: { 0: () => 2 },
  // The vault is in a struct.
  ComponentRoyalty: { 0: () => 2 },
  // The flags of what is frozen are in a struct.
  FungibleVault: { 2: () => 2 },
  NonFungibleVault: { 2: () => 2 },
  // The map of mutable fields is in a struct, and a position takes eight bytes.
  NonFungibleResourceManager: { 1: (positions) => 2 + 4 * entriesIn(positions) },
  // The address of the pool's unit is in a struct.
  MultiResourcePool: { 0: () => 2 },
  // The unit's address is in a struct, and the one vault is not in a map.
  OneResourcePool: { 0: () => -31 },
  // The unit's address is in a struct, and the vaults are an array of pairs.
  TwoResourcePool: { 0: () => 7 },
  // The vault is in a struct.
  Package: { 0: () => 2 },
  // The state begins with an optional key into the index of stakes.
  Validator: { 0: () => 3 },
};

const CONSENSUS_CONFIG_KEY = fieldKey(1);

/**
 * The network keeps the epoch and the end of genesis in one field, which every transaction reads for free.
 */
export function isPreloaded(node: NodeId, partition: number, key: string): boolean {
  return node === CONSENSUS_MANAGER && partition === MODULE_PARTITIONS.Main && key !== CONSENSUS_CONFIG_KEY;
}

/** The network declares no type for a validator's vaults, so writing its state does not look at them. */
export function hasUntypedObjects(blueprint: string): boolean {
  return blueprint === "Validator";
}

/** We delete a removed entry. The network keeps it empty, unless it is an id in a vault. */
export function isKeptEmpty(state: StateReader, node: NodeId, partition: number, key: string): boolean {
  return !isVault(node) && state.wasWritten?.(node, partition, key) === true;
}
