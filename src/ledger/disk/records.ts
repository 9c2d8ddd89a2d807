import type { Substate } from "../../engine/store.js";
import { decode } from "../../sbor/decode.js";
import { encode } from "../../sbor/encode.js";
import { SCRYPTO } from "../../sbor/flavour.js";
import type { NodeId } from "../../values/entity.js";

// The bytes of the format. A change here needs a new format number, and a migration.

export const FORMAT = 1;

/** The node's 30 bytes, the partition's byte, and the key's bytes. */
export function substateKey(node: NodeId, partition: number, key: string): Buffer {
  return Buffer.from(node + partition.toString(16).padStart(2, "0") + key, "hex");
}

/** One byte for the lock, then the value as Scrypto SBOR, if there is one. */
export function encodeSubstate({ value, locked }: Substate): Buffer {
  return Buffer.concat([Uint8Array.of(Number(locked)), ...(value ? [encode(value, SCRYPTO)] : [])]);
}

/** Nothing if the bytes are damaged. */
export function decodeSubstate(bytes: Uint8Array): Substate | undefined {
  const locked = bytes[0] === 1;
  if (bytes.length === 1 && locked) return { value: undefined, locked };
  const { value } = decode(bytes.subarray(1), SCRYPTO);
  return value && { value, locked };
}
