import * as v from "valibot";
import type { Message } from "../../../manifest/compile/transaction/transaction.js";
import * as t from "../../../sbor/codec.js";
import { enumValue, tupleValue, type Value } from "../../../sbor/value.js";
import { fromHex, toHex } from "../../../values/bytes.js";
import { parsePublicKey, type PublicKey } from "../../../values/keys.js";
import { KEY_TYPES, keyJson } from "../sbor/keys.js";
import { hex } from "./fields.js";

// A transaction's message, to JSON and from it, and the public keys that a request gives.

export const keyField: v.GenericSchema<unknown, PublicKey> = v.pipe(
  v.object({ key_type: v.picklist(Object.values(KEY_TYPES)), key_hex: hex }),
  v.rawTransform(({ dataset: { value }, addIssue, NEVER }) => {
    const key = parsePublicKey(value.key_hex).value;
    if (key && KEY_TYPES[key.curve] === value.key_type) return key;
    addIssue({ message: `key_hex has the wrong length for ${value.key_type}` });
    return NEVER;
  }),
);

export function messageJson(message: Message): object {
  if (message.kind === "plain") {
    const { content } = message;
    return {
      type: "Plaintext",
      mime_type: message.mimeType,
      content:
        typeof content === "string"
          ? { type: "String", value: content }
          : { type: "Binary", value_hex: toHex(content) },
    };
  }
  return {
    type: "Encrypted",
    encrypted_hex: toHex(message.content),
    curve_decryptor_sets: message.readers.map(({ ephemeralKey, wrappedKeys }) => ({
      dh_ephemeral_public_key: keyJson(ephemeralKey),
      decryptors: Array.from(wrappedKeys, ([fingerprint, key]) => ({
        public_key_fingerprint_hex: fingerprint,
        aes_wrapped_key_hex: toHex(key),
      })),
    })),
  };
}

const decryptorSet = v.object({
  dh_ephemeral_public_key: keyField,
  decryptors: v.array(v.object({ public_key_fingerprint_hex: hex, aes_wrapped_key_hex: hex })),
});

export const messageField = v.variant("type", [
  v.object({
    type: v.literal("Plaintext"),
    mime_type: v.string(),
    content: v.variant("type", [
      v.object({ type: v.literal("String"), value: v.string() }),
      v.object({ type: v.literal("Binary"), value_hex: hex }),
    ]),
  }),
  v.object({ type: v.literal("Encrypted"), encrypted_hex: hex, curve_decryptor_sets: v.array(decryptorSet) }),
]);

const bytes = t.convert(t.bytes, toHex, fromHex);

/** Encodes a message as an intent holds it. */
export function messageValue(message: v.InferOutput<typeof messageField> | null | undefined): Value {
  if (!message) return enumValue(0);
  if (message.type === "Plaintext") {
    const { content } = message;
    const body =
      content.type === "String"
        ? enumValue(0, [t.string.encode(content.value)])
        : enumValue(1, [bytes.encode(content.value_hex)]);
    return enumValue(1, [tupleValue([t.string.encode(message.mime_type), body])]);
  }
  const group = { key: t.bytes, wrappedKeys: t.map(bytes, bytes) };
  const readers = t.map(
    t.choice("Curve", ["Ed25519", "Secp256k1"]),
    t.union("Decryptors", { Ed25519: group, Secp256k1: group }),
  );
  const sets = message.curve_decryptor_sets.map(
    ({ dh_ephemeral_public_key: { curve, bytes: key }, decryptors }) => {
      const wrappedKeys = new Map(
        decryptors.map((one) => [one.public_key_fingerprint_hex, one.aes_wrapped_key_hex]),
      );
      return [curve, { kind: curve, key, wrappedKeys }] as const;
    },
  );
  return enumValue(2, [tupleValue([bytes.encode(message.encrypted_hex), readers.encode(new Map(sets))])]);
}
