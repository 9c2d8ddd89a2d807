import { decodeText } from "../../../manifest/syntax/decode.js";
import { MANIFEST } from "../../../sbor/flavour.js";

/**
 * A payload starts with an array, a tuple or an enum. Its prefix byte alone could be the M of
 * `MINT_FUNGIBLE`.
 */
const FIRST_KINDS: readonly unknown[] = [0x20, 0x21, 0x22];
const HEX_START = /^\s*(?:0x)?4d\s*2[012]/i;
const HEAD_BYTES = 256;

/** Whether this is a binary payload or the hex of one. No manifest's text starts so. */
export function isPayload(input: Uint8Array | string): boolean {
  if (typeof input === "string") return HEX_START.test(input);
  if (input[0] === MANIFEST.prefix && FIRST_KINDS.includes(input[1])) return true;
  return HEX_START.test(decodeText(input.subarray(0, HEAD_BYTES)).text);
}
