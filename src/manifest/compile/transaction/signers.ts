import { fromHex } from "../../../values/bytes.js";
import type { PublicKey } from "../../../values/keys.js";
import { recoverSecp256k1, verifyEd25519, verifySecp256k1 } from "../../../values/signatures.js";
import type { Intent, Signature, Transaction } from "./transaction.js";

export interface Signers {
  /** For each intent, the key behind each signature, or undefined if the signature is invalid. */
  readonly keys: ReadonlyMap<Intent, readonly (PublicKey | undefined)[]>;
  /** It is absent unless the transaction is notarized. */
  readonly notaryHolds?: boolean;
}

/**
 * Finds the signers as `radix-transactions/validation/signature_validator.rs` does. A Secp256k1 signature of
 * other content recovers to some other key, so only the key tells whether the right person signed. The curves
 * are slow to load, so import this file late.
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
  const recovered = recoverSecp256k1(hash, bytes, true);
  return recovered && { curve, bytes: recovered };
}

function holds({ curve, bytes }: Signature, hash: Uint8Array, key: PublicKey): boolean {
  const verify = curve === "Ed25519" ? verifyEd25519 : verifySecp256k1;
  return curve === key.curve && verify(hash, key.bytes, bytes);
}
