import { ed25519 } from "@noble/curves/ed25519.js";
import { secp256k1 } from "@noble/curves/secp256k1.js";
import { fromHex, toHex } from "../../src/values/bytes.js";
import type { NodeId } from "../../src/values/entity.js";
import { derivedAddress, hashKey, type PublicKey, signatureBadge } from "../../src/values/keys.js";
import type { GlobalId } from "../../src/values/nonFungibleId.js";

export interface Key {
  readonly curve: "secp256k1" | "ed25519";
  /** In hex, like `publicKey`. */
  readonly privateKey: string;
  readonly publicKey: string;
  readonly badge: GlobalId;
  readonly account: NodeId;
  readonly identity: NodeId;
}

function keyNumber(index: number): Key {
  const privateKey = (1000 + index).toString(16).padStart(64, "0");
  const secret = fromHex(privateKey);
  const key: PublicKey =
    index % 3 === 0
      ? { curve: "Secp256k1", bytes: secp256k1.getPublicKey(secret) }
      : { curve: "Ed25519", bytes: ed25519.getPublicKey(secret) };
  const hashed = hashKey(key);
  return {
    curve: key.curve === "Ed25519" ? "ed25519" : "secp256k1",
    privateKey,
    publicKey: toHex(key.bytes),
    badge: signatureBadge(hashed),
    account: derivedAddress("account", hashed),
    identity: derivedAddress("identity", hashed),
  };
}

/** One more than may sign an intent. */
export const KEYS: readonly Key[] = Array.from({ length: 17 }, (_, index) => keyNumber(index));

export function keyAt(index: number): Key {
  const key = KEYS[index];
  if (!key) throw new RangeError(`there is no key ${index}`);
  return key;
}
