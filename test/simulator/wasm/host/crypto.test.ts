import { bls12_381 } from "@noble/curves/bls12-381.js";
import { ed25519 } from "@noble/curves/ed25519.js";
import { secp256k1 } from "@noble/curves/secp256k1.js";
import { bytesToNumberLE, numberToBytesLE } from "@noble/curves/utils.js";
import { sha512 } from "@noble/hashes/sha2.js";
import { describe, expect, it } from "vitest";
import * as t from "../../../../src/sbor/codec.js";
import { encode } from "../../../../src/sbor/encode.js";
import { SCRYPTO } from "../../../../src/sbor/flavour.js";
import type { Fees } from "../../../../src/simulator/engine/system.js";
import { CRYPTO_IMPORTS } from "../../../../src/simulator/wasm/crypto.js";
import { concatBytes, fromHex, hash, utf8 } from "../../../../src/values/bytes.js";
import { hex, sbor } from "../../../support/wat.js";
import { runBody, valueOf } from "../../../support/watLedger.js";

const holds = (call: string) => t.u32.decode(valueOf(`(return (u32 ${call}))`)) === 1;
const bytesOf = (call: string) => t.bytes.decode(valueOf(`(return (bytes ${call}))`));
const zeros = (length: number) => new Uint8Array(length);
const [first, second] = [1, 2].map((byte) => zeros(32).fill(byte));
const hello = utf8("hello");
const encoded = <T>(codec: t.Codec<T>, data: T) => encode(codec.encode(data), SCRYPTO);
const NO_SIGNATURE = encoded(t.bytes, zeros(96));

it("hashes", () => {
  expect(bytesOf('(crypto_utils_keccak256_hash "")')).toEqual(
    fromHex("c5d2460186f7233c927e7db2dcc703c0e500b653ca82273b7bfad8045d85a470"),
  );
  expect(bytesOf('(crypto_utils_blake2b_256_hash "")')).toEqual(
    fromHex("0e5751c026e543b2e8ab2eb06099daa1d1e5df47778f7787faab45cdf12fe3a8"),
  );
});

it.each([
  ["keccak256_hash", [zeros(5)], 215],
  ["keccak256_hash", [zeros(1000)], 1460],
  ["blake2b_256_hash", [zeros(5)], 91],
  ["ed25519_verify", [zeros(10), zeros(32), zeros(64)], 14_715],
  ["secp256k1_ecdsa_verify", [zeros(32), zeros(33), zeros(65)], 14_705],
  ["bls12381_v1_verify", [hello, encoded(t.bytes, zeros(48)), NO_SIGNATURE], 461_378],
  [
    "bls12381_v1_fast_aggregate_verify",
    [hello, encoded(t.array(t.bytes), [zeros(48)]), NO_SIGNATURE],
    466_556,
  ],
  [
    "bls12381_v1_aggregate_verify",
    [encoded(t.array(t.tuple(t.bytes, t.bytes)), [[zeros(48), hello]]), NO_SIGNATURE],
    492_697,
  ],
])("%s has the network's price", (name, slices, units) => {
  const charges: number[] = [];
  CRYPTO_IMPORTS[`crypto_utils_${name}`].run({ execute: (n) => void charges.push(n) } as Fees, ...slices);
  expect(charges).toEqual([units]);
});

describe("Ed25519", () => {
  const key = ed25519.getPublicKey(first);
  const verify = (message: string, signature: Uint8Array, by = key) =>
    `(crypto_utils_ed25519_verify "${message}" ${hex(by)} ${hex(signature)})`;

  it("verifies the message that was signed, and no other", () => {
    expect(holds(verify("hello", ed25519.sign(hello, first)))).toBe(true);
    expect(holds(verify("hullo", ed25519.sign(hello, first)))).toBe(false);
  });

  it("refuses a signature that holds only after multiplying by the cofactor", () => {
    const { BASE, Fn } = ed25519.Point;
    const nonce = BASE.add(ed25519.Point.fromBytes(zeros(32))).toBytes();
    const challenge = bytesToNumberLE(sha512(concatBytes(nonce, key, hello)));
    const response = Fn.create(1n + challenge * ed25519.utils.getExtendedPublicKey(first).scalar);
    const signature = concatBytes(nonce, numberToBytesLE(response, 32));
    expect(ed25519.verify(signature, hello, key, { zip215: false })).toBe(true);
    expect(holds(verify("hello", signature))).toBe(false);
  });

  it("fails on a wrong length", () => {
    expect(runBody(verify("", zeros(64), zeros(31))).code).toBe("InvalidEd25519PublicKey");
    expect(runBody(verify("", zeros(63))).code).toBe("InvalidEd25519Signature");
  });
});

describe("Secp256k1", () => {
  const digest = hex(hash(hello));
  const signature = secp256k1.sign(hash(hello), first, { prehash: false, format: "recovered" });
  const verify = (secret: Uint8Array, signed = signature) =>
    `(crypto_utils_secp256k1_ecdsa_verify ${digest} ${hex(secp256k1.getPublicKey(secret))} ${hex(signed)})`;
  const recover = (signed: Uint8Array, message = digest) =>
    `(crypto_utils_secp256k1_ecdsa_verify_and_key_recover ${message} ${hex(signed)})`;

  it("verifies only the signer, and only with a recovery id that exists", () => {
    expect([verify(first), verify(second), verify(first, signature.with(0, 4))].map(holds)).toEqual([
      true,
      false,
      false,
    ]);
  });

  it("recovers the key in both forms", () => {
    expect(bytesOf(recover(signature))).toEqual(secp256k1.getPublicKey(first));
    expect(
      bytesOf(
        `(crypto_utils_secp256k1_ecdsa_verify_and_key_recover_uncompressed ${digest} ${hex(signature)})`,
      ),
    ).toEqual(secp256k1.getPublicKey(first, false));
  });

  it("fails where there is no key to recover", () => {
    expect(runBody(recover(zeros(65))).code).toBe("Secp256k1KeyRecoveryError");
    expect(runBody(recover(zeros(64))).code).toBe("InvalidSecp256k1Signature");
    expect(runBody(recover(signature, '"hello"')).code).toBe("InvalidHash");
  });
});

describe("BLS12-381", { timeout: 30_000 }, () => {
  const bls = bls12_381.longSignatures;
  const keys = [first, second].map((secret) => bls.getPublicKey(secret).toBytes());
  const sign = (text: string, secret: Uint8Array) =>
    bls.sign(bls.hash(utf8(text), "BLS_SIG_BLS12381G2_XMD:SHA-256_SSWU_RO_POP_"), secret).toBytes();
  const list = (items: Uint8Array[]) => sbor(t.array(t.bytes), items);
  const aggregate = (...signatures: Uint8Array[]) =>
    `(crypto_utils_bls12381_g2_signature_aggregate ${list(signatures)})`;
  const verify = (key: Uint8Array, signature: Uint8Array) =>
    `(crypto_utils_bls12381_v1_verify "hello" ${sbor(t.bytes, key)} ${sbor(t.bytes, signature)})`;
  const signed = sign("hello", first);

  it("verifies one signer, who is not the point at infinity", () => {
    expect(keys.map((key) => holds(verify(key, signed)))).toEqual([true, false]);
    expect(holds(verify(zeros(48).with(0, 0xc0), zeros(96).with(0, 0xc0)))).toBe(false);
  });

  it("verifies several signers of one message", () => {
    const both = aggregate(signed, sign("hello", second));
    const by = (signers: Uint8Array[]) =>
      holds(`(crypto_utils_bls12381_v1_fast_aggregate_verify "hello" ${list(signers)} ${both})`);
    expect([by(keys), by(keys.slice(1))]).toEqual([true, false]);
  });

  it("verifies each signer's own message", () => {
    const both = aggregate(signed, sign("bye", second));
    const pairs = (texts: string[]) =>
      sbor(
        t.array(t.tuple(t.bytes, t.bytes)),
        texts.map((text, index) => [keys[index], utf8(text)] as const),
      );
    const said = (...texts: string[]) =>
      holds(`(crypto_utils_bls12381_v1_aggregate_verify ${pairs(texts)} ${both})`);
    expect([said("hello", "bye"), said("bye", "hello")]).toEqual([true, false]);
  });

  it.each([
    ["InputDataEmpty", aggregate()],
    ["BlsError", aggregate(zeros(96))],
    ["InvalidBlsPublicKey", verify(zeros(47), signed)],
    ["InvalidBlsSignature", verify(keys[0], zeros(95))],
  ])("fails with %s", (code, body) => {
    expect(runBody(body).code).toBe(code);
  });
});
