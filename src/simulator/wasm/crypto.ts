import type { ErrorCode } from "../../native/errors/codes.js";
import * as t from "../../sbor/codec.js";
import { decode } from "../../sbor/decode.js";
import { encode } from "../../sbor/encode.js";
import { SCRYPTO } from "../../sbor/flavour.js";
import { validate } from "../../sbor/validate.js";
import { hash } from "../../values/bytes.js";
import { fail } from "../engine/failure.js";
import type { Fees } from "../engine/system.js";
import { CURVES } from "./curves.js";

export interface CryptoImport {
  /** How many byte slices it takes. */
  readonly arity: number;
  run(fees: Fees, ...slices: Uint8Array[]): Uint8Array | boolean;
}

const blsKey = t.fixedBytes(48);
const blsSignature = t.fixedBytes(96);

/** The lengths of the arguments that are not SBOR, by the name that their error code has. */
const LENGTHS = {
  Hash: 32,
  Ed25519PublicKey: 32,
  Ed25519Signature: 64,
  Secp256k1PublicKey: 33,
  Secp256k1Signature: 65,
} as const;

// The network prices these calls in CPU instructions (`system/system_modules/costing/fee_table.rs`).
const INSTRUCTIONS_PER_UNIT = 34;
const CURVE_INSTRUCTIONS = 500_000;
const PAIRINGS = {
  perEight: 16_850_000,
  rest: [0, 3_051_556, 5_020_768, 6_990_111, 8_959_454, 10_928_798, 12_898_141, 14_867_484],
};

function charge(fees: Fees, instructions: number): void {
  fees.execute(Math.floor(instructions / INSTRUCTIONS_PER_UNIT));
}

function aggregateInstructions(messages: readonly Uint8Array[]): number {
  const hashing = messages.reduce((sum, { length }) => sum + 35 * length + 2_620_296, 0);
  const pairing =
    Math.floor(messages.length / 8) * PAIRINGS.perEight + (PAIRINGS.rest[messages.length % 8] ?? 0);
  return Math.floor((hashing + pairing + 8_172_414) / 100) * 121;
}

function checkLength(name: keyof typeof LENGTHS, { length }: Uint8Array): void {
  if (length !== LENGTHS[name])
    fail(`Invalid${name}`, `the package gave ${length} bytes as its ${name}, which has ${LENGTHS[name]}`);
}

function read<T>(codec: t.Codec<T>, bytes: Uint8Array, code: ErrorCode): T {
  const { value, problem } = decode(bytes, SCRYPTO);
  const mismatch = value ? validate(value, codec.type, () => true) : problem;
  if (!value || mismatch)
    fail(code, `the package gave a BLS function an argument that it cannot read: ${mismatch}`);
  return codec.decode(value);
}

function checkNotEmpty({ length }: readonly unknown[]): void {
  if (length === 0) fail("InputDataEmpty", "the package gave a BLS function an empty list");
}

function recover(compressed: boolean): CryptoImport {
  return {
    arity: 2,
    run(fees, digest, signature) {
      checkLength("Hash", digest);
      checkLength("Secp256k1Signature", signature);
      charge(fees, CURVE_INSTRUCTIONS);
      return (
        CURVES.recoverSecp256k1(digest, signature, compressed) ??
        fail(
          "Secp256k1KeyRecoveryError",
          "no key could have made the Secp256k1 signature that the package gave",
        )
      );
    },
  };
}

export const CRYPTO_IMPORTS: Readonly<Record<string, CryptoImport>> = {
  crypto_utils_keccak256_hash: {
    arity: 1,
    run(fees, data) {
      charge(fees, 47 * Math.max(data.length, 100) + 2_642);
      return CURVES.keccak256(data);
    },
  },
  crypto_utils_blake2b_256_hash: {
    arity: 1,
    run(fees, data) {
      charge(fees, 15 * Math.max(data.length, 100) + 1_600);
      return hash(data);
    },
  },
  crypto_utils_ed25519_verify: {
    arity: 3,
    run(fees, message, key, signature) {
      checkLength("Ed25519PublicKey", key);
      checkLength("Ed25519Signature", signature);
      charge(fees, 34 * message.length + CURVE_INSTRUCTIONS);
      return CURVES.verifyEd25519(message, key, signature);
    },
  },
  crypto_utils_secp256k1_ecdsa_verify: {
    arity: 3,
    run(fees, digest, key, signature) {
      checkLength("Secp256k1PublicKey", key);
      checkLength("Secp256k1Signature", signature);
      checkLength("Hash", digest);
      charge(fees, CURVE_INSTRUCTIONS);
      return CURVES.verifySecp256k1(digest, key, signature);
    },
  },
  crypto_utils_secp256k1_ecdsa_verify_and_key_recover: recover(true),
  crypto_utils_secp256k1_ecdsa_verify_and_key_recover_uncompressed: recover(false),
  crypto_utils_bls12381_v1_verify: {
    arity: 3,
    run(fees, message, encodedKey, encodedSignature) {
      const key = read(blsKey, encodedKey, "InvalidBlsPublicKey");
      const signature = read(blsSignature, encodedSignature, "InvalidBlsSignature");
      charge(fees, 36 * Math.max(message.length, 1024) + 15_650_000);
      return CURVES.verifyBls([[[key], message]], signature);
    },
  },
  crypto_utils_bls12381_v1_aggregate_verify: {
    arity: 2,
    run(fees, encodedPairs, encodedSignature) {
      const signature = read(blsSignature, encodedSignature, "InvalidBlsSignature");
      const pairs = read(t.array(t.tuple(blsKey, t.bytes)), encodedPairs, "InvalidBlsPublicKeyOrMessage");
      checkNotEmpty(pairs);
      charge(fees, aggregateInstructions(pairs.map(([, message]) => message)));
      return CURVES.verifyBls(
        pairs.map(([key, message]) => [[key], message]),
        signature,
      );
    },
  },
  crypto_utils_bls12381_v1_fast_aggregate_verify: {
    arity: 3,
    run(fees, message, encodedKeys, encodedSignature) {
      const keys = read(t.array(blsKey), encodedKeys, "InvalidBlsPublicKey");
      const signature = read(blsSignature, encodedSignature, "InvalidBlsSignature");
      checkNotEmpty(keys);
      charge(fees, 36 * Math.max(message.length, 1024) + 626_056 * keys.length + 15_200_000);
      return CURVES.verifyBls([[keys, message]], signature);
    },
  },
  crypto_utils_bls12381_g2_signature_aggregate: {
    arity: 1,
    run(fees, encodedSignatures) {
      const signatures = read(t.array(blsSignature), encodedSignatures, "InvalidBlsSignature");
      checkNotEmpty(signatures);
      charge(fees, 879_554 * signatures.length - 500_000);
      const sum =
        CURVES.aggregateBls(signatures) ??
        fail("BlsError", "a BLS signature that the package gave is not a point of the group");
      return encode(blsSignature.encode(sum), SCRYPTO);
    },
  },
};
