import * as t from "../../../sbor/codec.js";
import { encode } from "../../../sbor/encode.js";
import { MANIFEST } from "../../../sbor/flavour.js";
import type { Value } from "../../../sbor/value.js";
import { publicKey } from "../../../sbor/wellKnownTypes.js";
import { concatBytes, fromHex, hash, toHex } from "../../../values/bytes.js";
import type { Message, Signature } from "./transaction.js";

/** Makes a codec that only decodes, since transactions are never written. */
export function reading<From, To>(codec: t.Codec<From>, read: (data: From, value: Value) => To): t.Codec<To> {
  return {
    type: codec.type,
    decode: (value) => read(codec.decode(value), value),
    encode: () => {
      throw new TypeError("a part of a transaction cannot be encoded");
    },
  };
}

export interface Hashed<T> {
  readonly data: T;
  readonly hash: Uint8Array;
}

/**
 * V1 hashes a part from its kind byte on, and V2 from the byte after, as in
 * `radix-transactions/model/preparation/summarized_raw.rs`. A value has just one encoding, so encoding it
 * again gives the original bytes.
 */
export function hashed<T>(version: 1 | 2, codec: t.Codec<T>): t.Codec<Hashed<T>> {
  return reading(codec, (data, value) => ({ data, hash: hash(encode(value, MANIFEST).subarray(version)) }));
}

export function hashOfParts(parts: readonly Hashed<unknown>[], prefix: readonly number[] = []): Uint8Array {
  return hash(concatBytes(Uint8Array.from(prefix), ...parts.map((part) => part.hash)));
}

export function atMost<T>(max: number, item: t.Codec<T>): t.Codec<readonly T[]> {
  return { ...t.array(item), type: { kind: "Array", element: item.type, bounds: { max: BigInt(max) } } };
}

export function hashedList<T>(max: number, item: t.Codec<Hashed<T>>): t.Codec<Hashed<T[]>> {
  return reading(atMost(max, item), (items) => ({
    data: items.map(({ data }) => data),
    hash: hashOfParts(items),
  }));
}

const secp256k1 = t.tuple(t.fixedBytes(65));
const ed25519 = t.tuple(t.fixedBytes(64));

export const notarySignature: t.Codec<Signature> = reading(
  t.union("Signature", { Secp256k1: { signature: secp256k1 }, Ed25519: { signature: ed25519 } }),
  ({ kind, signature: [bytes] }) => ({ curve: kind, bytes }),
);

export const signerSignature: t.Codec<Signature> = reading(
  t.union("Signature", {
    Secp256k1: { signature: secp256k1 },
    Ed25519: { key: t.fixedBytes(32), signature: ed25519 },
  }),
  ({ kind, signature: [bytes], ...rest }) => ({ curve: kind, bytes, ...rest }),
);

export const notaryFields = { notary: publicKey, notaryIsSignatory: t.bool };
export const validityFields = { networkId: t.u8, startEpoch: t.u64, endEpoch: t.u64 };

/**
 * V1 and V2 differ in the length of a wrapped key. See `radix-transactions/model/v1/message.rs` and
 * `radix-transactions/model/v2/message_v2.rs`.
 */
export function message(wrappedKeyBytes: number): t.Codec<Message | undefined> {
  const wrappedKeys = t.map(t.convert(t.fixedBytes(8), toHex, fromHex), t.fixedBytes(wrappedKeyBytes));
  const readers = t.map(
    t.choice("Curve", ["Ed25519", "Secp256k1"]),
    t.union("Decryptors", {
      Ed25519: { key: t.fixedBytes(32), wrappedKeys },
      Secp256k1: { key: t.fixedBytes(33), wrappedKeys },
    }),
  );
  const content = t.union("Content", { String: { value: t.string }, Bytes: { value: t.bytes } });
  const stored = t.union("Message", {
    None: {},
    Plaintext: { body: t.struct("Plaintext", { mimeType: t.string, content }) },
    Encrypted: { body: t.struct("Encrypted", { content: t.bytes, readers }) },
  });
  return reading(stored, (data): Message | undefined => {
    if (data.kind === "None") return undefined;
    if (data.kind === "Plaintext")
      return { kind: "plain", mimeType: data.body.mimeType, content: data.body.content.value };
    const groups = Array.from(data.body.readers, ([curve, group]) => ({
      curve,
      ephemeralKey: { curve: group.kind, bytes: group.key },
      wrappedKeys: group.wrappedKeys,
    }));
    return { kind: "encrypted", content: data.body.content, readers: groups };
  });
}
