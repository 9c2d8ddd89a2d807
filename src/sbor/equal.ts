import { toHex } from "../values/bytes.js";
import { encode } from "./encode.js";
import { SCRYPTO } from "./flavour.js";
import type { Value } from "./value.js";

/** Two ledger values are equal exactly when their fingerprints are. */
export function fingerprint(value: Value): string {
  return toHex(encode(value, SCRYPTO));
}

export function sameValue(a: Value | undefined, b: Value | undefined): boolean {
  return a && b ? fingerprint(a) === fingerprint(b) : a === b;
}
