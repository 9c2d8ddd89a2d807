import { hash, toHex, utf8 } from "../../../values/bytes.js";
import { type EntityType, type NodeId, nodeIdFromHash } from "../../../values/entity.js";
import { type KeyHash, keyHashOf } from "../../../values/keys.js";
import { bytesId, type IdType, type LocalId, ruidId } from "../../../values/nonFungibleId.js";

// Addresses, keys and ids that are made up, and the same on every run.

export function inventAddress(type: EntityType, purpose: string): NodeId {
  return nodeIdFromHash(type, toHex(hash(utf8(`stand-in for ${purpose}`))));
}

/** An allocated address tells nothing of its owner, so its own bytes serve as the hash of a key. */
export function ownerKeyOf(account: NodeId): KeyHash {
  return keyHashOf(account) ?? { curve: "Ed25519", hex: account.slice(2) };
}

/** The account that keeps a vault or a non-fungible whose holder the manifest does not name. */
export function holderFor(node: NodeId): NodeId {
  return inventAddress("GlobalPreallocatedEd25519Account", `the holder of ${node}`);
}

export const NTH_ID: Record<IdType, (n: number) => LocalId> = {
  String: (n) => `<stand_in_${n}>`,
  Integer: (n) => `#${n}#`,
  Bytes: (n) => bytesId(n.toString(16).padStart(8, "0")),
  RUID: (n) => ruidId(n.toString(16).padStart(64, "0")),
};
