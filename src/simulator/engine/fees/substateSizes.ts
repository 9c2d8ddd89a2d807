import { encodedSize } from "../../../sbor/measure.js";
import { NODE_ID_LENGTH } from "../../../values/entity.js";
import type { NodeInfo, TypeSource } from "../nodeInfo.js";

// The sizes of what the network keeps around any object's own data.

/** The version that a built-in blueprint puts round its own data. */
export const VERSIONED_BYTES = 3;

/** An entry that was removed or locked stays, without a value. */
export const EMPTY_ENTRY_BYTES = 12;

/** The node and the partition, which begin every key. */
export const KEY_BYTES: number = NODE_ID_LENGTH + 1;

/** A hash inside a value. As a key it has one byte more. */
export const HASH_BYTES = 35;

/** A blueprint's version: three numbers. */
export const VERSION_BYTES = 17;

const ADDRESS_BYTES = 1 + NODE_ID_LENGTH;

/** Returns the encoded size of a string inside another value. */
export function textBytes(value: string): number {
  return encodedSize({ kind: "String", value }) - 1;
}

function genericBytes(source: TypeSource): number {
  if (source.kind === "Remote")
    return 4 + ADDRESS_BYTES + textBytes(source.blueprint.name) + textBytes(source.name);
  return 4 + HASH_BYTES + (source.type.kind === "WellKnown" ? 5 : 12);
}

/** The headers of the structs, enums and lists in a node's type info. */
const TYPE_INFO_HEADER_BYTES = { object: 22, modules: 3, store: 12 } as const;

/** Returns the size of a node's type info, which is its first substate (`system/type_info.rs`). */
export function typeInfoBytes(info: NodeInfo): number {
  if (info.kind === "KeyValueStore")
    return TYPE_INFO_HEADER_BYTES.store + genericBytes(info.key) + genericBytes(info.value);
  if (info.kind !== "Object") return 0;
  const { blueprint, outer, features, generics, modules } = info;
  let bytes = TYPE_INFO_HEADER_BYTES.object + ADDRESS_BYTES + textBytes(blueprint.name) + VERSION_BYTES;
  if (outer) bytes += ADDRESS_BYTES;
  for (const feature of features) bytes += textBytes(feature) - 1;
  for (const generic of generics) bytes += genericBytes(generic);
  if (modules.length > 0) bytes += TYPE_INFO_HEADER_BYTES.modules + 1 + modules.length * (1 + VERSION_BYTES);
  return bytes;
}
