import { createECDH, createPrivateKey, createPublicKey } from "node:crypto";
import { toHex } from "../../src/values/bytes.js";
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

// Node's own curves need no tables, which @noble/curves would take a second to build in each job.

function secp256k1Key(privateKey: string): PublicKey {
  const pair = createECDH("secp256k1");
  pair.setPrivateKey(privateKey, "hex");
  return { curve: "Secp256k1", bytes: pair.getPublicKey(null, "compressed") };
}

const ED25519_PKCS8_PREFIX = "302e020100300506032b657004220420";

function ed25519Key(privateKey: string): PublicKey {
  const key = createPrivateKey({
    key: Buffer.from(ED25519_PKCS8_PREFIX + privateKey, "hex"),
    format: "der",
    type: "pkcs8",
  });
  return {
    curve: "Ed25519",
    bytes: createPublicKey(key).export({ format: "der", type: "spki" }).subarray(-32),
  };
}

function keyNumber(index: number): Key {
  const privateKey = (1000 + index).toString(16).padStart(64, "0");
  const key = (index % 3 === 0 ? secp256k1Key : ed25519Key)(privateKey);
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
