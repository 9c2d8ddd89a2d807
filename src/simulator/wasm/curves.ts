import { bls12_381 } from "@noble/curves/bls12-381.js";
import { keccak_256 } from "@noble/hashes/sha3.js";
import {
  recoverSecp256k1,
  unlessMalformed,
  verifyEd25519,
  verifySecp256k1,
} from "../../values/signatures.js";

const CIPHER_SUITE = "BLS_SIG_BLS12381G2_XMD:SHA-256_SSWU_RO_POP_";

const { G1, G2, fields, longSignatures } = bls12_381;

/** A message, and the keys that signed it together. */
export type Claim = readonly [keys: readonly Uint8Array[], message: Uint8Array];

function verifyBls(claims: readonly Claim[], signature: Uint8Array): boolean {
  const holds = unlessMalformed(() => {
    const pairs = [];
    for (const [keys, message] of claims) {
      const points = keys.map((key) => G1.Point.fromBytes(key));
      const sum = points.reduce((total, point) => total.add(point));
      if (sum.is0() || points.some((point) => point.is0())) return false;
      pairs.push({ g1: sum, g2: longSignatures.hash(message, CIPHER_SUITE) });
    }
    // A signature at infinity is allowed. Its pairing is 1, which the library refuses to work out.
    const signed = G2.Point.fromBytes(signature);
    if (!signed.is0()) pairs.push({ g1: G1.Point.BASE.negate(), g2: signed });
    return fields.Fp12.eql(bls12_381.pairingBatch(pairs), fields.Fp12.ONE);
  });
  return holds ?? false;
}

function aggregateBls(signatures: readonly Uint8Array[]): Uint8Array | undefined {
  return unlessMalformed(() => longSignatures.aggregateSignatures([...signatures]).toBytes());
}

/**
 * The curves are slow to load, so the command's build (`scripts/build.ts`) runs this file only when a member
 * is first read.
 */
export const CURVES = {
  aggregateBls,
  keccak256: keccak_256,
  recoverSecp256k1,
  verifyBls,
  verifyEd25519,
  verifySecp256k1,
};
