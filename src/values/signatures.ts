import { ed25519 } from "@noble/curves/ed25519.js";
import { secp256k1 } from "@noble/curves/secp256k1.js";
import { bytesToNumberLE, concatBytes } from "@noble/curves/utils.js";
import { sha512 } from "@noble/hashes/sha2.js";

// The curves are slow to load: import this file late.

const LAST_RECOVERY_ID = 3;

/** The library throws if the bytes are not a valid point or signature. */
export function unlessMalformed<T>(compute: () => T): T | undefined {
  try {
    return compute();
  } catch {
    return undefined;
  }
}

/** The library's own check multiplies by the cofactor, and so accepts signatures that the network refuses. */
export function verifyEd25519(message: Uint8Array, key: Uint8Array, signature: Uint8Array): boolean {
  const { Point } = ed25519;
  const holds = unlessMalformed(() => {
    const [commitment, response] = [signature.subarray(0, 32), signature.subarray(32)];
    const [signer, nonce] = [Point.fromBytes(key), Point.fromBytes(commitment)];
    if (signer.isSmallOrder() || nonce.isSmallOrder()) return false;
    const challenge = Point.Fn.create(bytesToNumberLE(sha512(concatBytes(commitment, key, message))));
    return Point.BASE.multiplyUnsafe(bytesToNumberLE(response)).equals(
      nonce.add(signer.multiplyUnsafe(challenge)),
    );
  });
  return holds ?? false;
}

/** A Secp256k1 signature starts with its recovery id. */
export function verifySecp256k1(hash: Uint8Array, key: Uint8Array, signature: Uint8Array): boolean {
  return (
    (signature[0] ?? 0) <= LAST_RECOVERY_ID &&
    (unlessMalformed(() => secp256k1.verify(signature.subarray(1), hash, key, { prehash: false })) ?? false)
  );
}

export function recoverSecp256k1(
  hash: Uint8Array,
  signature: Uint8Array,
  compressed: boolean,
): Uint8Array | undefined {
  return unlessMalformed(() => {
    const key = secp256k1.recoverPublicKey(signature, hash, { prehash: false });
    return compressed ? key : secp256k1.Point.fromBytes(key).toBytes(false);
  });
}
