import { toHex } from "../../../values/bytes.js";
import type { PublicKey } from "../../../values/keys.js";

export const KEY_TYPES = { Secp256k1: "EcdsaSecp256k1", Ed25519: "EddsaEd25519" } as const;

export function keyJson({ curve, bytes }: PublicKey): object {
  return { key_type: KEY_TYPES[curve], key_hex: toHex(bytes) };
}
