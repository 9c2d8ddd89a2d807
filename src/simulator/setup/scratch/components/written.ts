import { type Codec, DuplicateKey } from "../../../../sbor/codec.js";
import { withAddressesAs } from "../../../../sbor/convertAddresses.js";
import { validate } from "../../../../sbor/validate.js";
import type { Value } from "../../../../sbor/value.js";

/** Reads an argument that has no bucket or name in it. Returns undefined if it is not of the type. */
export function decodeWritten<T>(codec: Codec<T>, written: Value): T | undefined {
  const value = withAddressesAs("Reference", written);
  try {
    return validate(value, codec.type, () => true) === undefined ? codec.decode(value) : undefined;
  } catch (error) {
    if (error instanceof DuplicateKey) return undefined;
    throw error;
  }
}
