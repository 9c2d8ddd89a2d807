import { secp256k1 } from "@noble/curves/secp256k1.js";
import { fromHex, isHex, toHex } from "../../../values/bytes.js";
import { OptionError } from "../../../values/optionError.js";

/** A Secp256k1 key pair, in hex. */
export interface KeyPair {
  readonly publicKey: string;
  readonly privateKey: string;
}

const PUBLIC_KEY = /^0[23][0-9a-f]{64}$/i;

export function randomKeyPair(): KeyPair {
  return keyPairOf(toHex(secp256k1.utils.randomSecretKey()));
}

/** A bad key is not repeated in the message, since it may be close to a real one. */
export function keyPairOf(privateKey: string): KeyPair {
  if (PUBLIC_KEY.test(privateKey)) throw new OptionError("That is a public key. Give the private key.");
  if (!isHex(privateKey) || !secp256k1.utils.isValidSecretKey(fromHex(privateKey)))
    throw new OptionError("A private key is a Secp256k1 key of 64 hex digits.");
  return {
    publicKey: toHex(secp256k1.getPublicKey(fromHex(privateKey))),
    privateKey: privateKey.toLowerCase(),
  };
}
