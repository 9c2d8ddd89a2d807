import { ed25519 } from "@noble/curves/ed25519.js";
import { secp256k1 } from "@noble/curves/secp256k1.js";
import { fromHex } from "../../values/bytes.js";
import type { PublicKey } from "../../values/keys.js";
import type { Intent, Signature, Transaction } from "./transaction.js";

export interface Signers {
  /** For each intent, the key behind each signature; nothing for one that does not hold. */
  readonly keys: ReadonlyMap<Intent, readonly (PublicKey | undefined)[]>;
  /** Absent unless the transaction is notarized. */
  readonly notaryHolds?: boolean;
}

const LAST_RECOVERY_ID = 3;

/**
 * A Secp256k1 signature of other content recovers to some other key, so only the key tells whether the right
 * person signed. The curves are slow to load: import this file late.
 */
export function findSigners({ root, subintents, header, signedIntent, notarized }: Transaction): Signers {
  const keys = new Map(
    [root, ...subintents].map((intent) => [
      intent,
      intent.signatures.map((signature) => signerOf(signature, fromHex(intent.hash))),
    ]),
  );
  if (!header || !signedIntent || !notarized) return { keys };
  return { keys, notaryHolds: holds(notarized.signature, fromHex(signedIntent.hash), header.notary) };
}

function signerOf(signature: Signature, hash: Uint8Array): PublicKey | undefined {
  const { curve, bytes, key } = signature;
  if (key) return holds(signature, hash, { curve, bytes: key }) ? { curve, bytes: key } : undefined;
  try {
    return { curve, bytes: secp256k1.recoverPublicKey(bytes, hash, { prehash: false }) };
  } catch {
    // The library throws where the numbers are no signature.
    return undefined;
  }
}

function holds({ curve, bytes }: Signature, hash: Uint8Array, key: PublicKey): boolean {
  if (curve !== key.curve) return false;
  if (curve === "Ed25519") return ed25519.verify(bytes, hash, key.bytes, { zip215: false });
  return (
    (bytes[0] ?? 0) <= LAST_RECOVERY_ID &&
    secp256k1.verify(bytes.subarray(1), hash, key.bytes, { prehash: false })
  );
}
