import type { Codec } from "../../sbor/codec.js";
import { decode } from "../../sbor/decode.js";
import { encode } from "../../sbor/encode.js";
import { SCRYPTO } from "../../sbor/flavour.js";
import type { Value } from "../../sbor/value.js";
import type { ModuleId } from "../../sbor/wellKnownTypes.js";
import { fromHex, hash, toHex } from "../../values/bytes.js";
import type { NodeId } from "../../values/entity.js";
import { type NodeInfo, nodeInfo } from "./nodeInfo.js";
import type { StateReader, Substate } from "./store.js";

// Where a node keeps what. These numbers and keys are part of the ledger's format.

export const INFO_PARTITION = 0;
export const INFO_KEY = "00";

/** A module's fields are in its first partition, and its collections in the following ones. */
export const MODULE_PARTITIONS: Readonly<Record<ModuleId, number>> = {
  Metadata: 2,
  Royalty: 4,
  RoleAssignment: 6,
  Main: 64,
};

/** Holds the fields that last for one transaction and are never stored. */
export const TRANSIENT_PARTITION = 1;

/** The entries of a key-value store. */
export const STORE_PARTITION: number = MODULE_PARTITIONS.Main;

export function collectionPartition(module: ModuleId, collection: number): number {
  return MODULE_PARTITIONS[module] + 1 + collection;
}

const FIELD_KEYS: readonly string[] = Array.from({ length: 256 }, (_, index) => toHex(Uint8Array.of(index)));

export function fieldKey(index: number): string {
  return FIELD_KEYS[index] ?? "";
}

/** The payload's prefix and the kind of an address. Most keys are a resource's address, which is hex already. */
const REFERENCE_START = toHex(encode({ kind: "Reference", value: "" }, SCRYPTO));

export function entryKey(key: Value): string {
  return key.kind === "Reference" ? REFERENCE_START + key.value : toHex(encode(key, SCRYPTO));
}

export const INDEX_PREFIX_BYTES = 20;

/**
 * The network orders an index by this hash, which decides the ids that a withdrawal by amount takes
 * (`radix-substate-store-interface/db_key_mapper.rs`).
 */
export function indexKey(key: Value): string {
  const bytes = encode(key, SCRYPTO);
  return toHex(hash(bytes).subarray(0, INDEX_PREFIX_BYTES)) + toHex(bytes);
}

export function decodeEntryKey(key: string): Value {
  const { value, problem } = decode(fromHex(key), SCRYPTO);
  if (!value) throw new TypeError(`a stored key is damaged: ${problem}`);
  return value;
}

export function decodeIndexKey(key: string): Value {
  return decodeEntryKey(key.slice(2 * INDEX_PREFIX_BYTES));
}

/**
 * Caches a codec's results, for state that is read far more often than it is written. Values are immutable,
 * so this is safe.
 */
export function decodingOnce<T extends object>(codec: Codec<T>): (value: Value) => T {
  const decoded = new WeakMap<Value, T>();
  return (value) => {
    let data = decoded.get(value);
    if (!data) decoded.set(value, (data = codec.decode(value)));
    return data;
  };
}

const decodeInfo = decodingOnce(nodeInfo);

export function storedInfo(state: Pick<StateReader, "get">, node: NodeId): NodeInfo | undefined {
  const value = state.get(node, INFO_PARTITION, INFO_KEY)?.value;
  return value && decodeInfo(value);
}

export function infoSubstate(info: NodeInfo): Substate {
  return { value: nodeInfo.encode(info), locked: false };
}
