import { decode } from "../../sbor/decode.js";
import { MANIFEST } from "../../sbor/flavour.js";
import { tupleValue, type Value } from "../../sbor/value.js";
import { fromHex } from "../../values/bytes.js";
import { type Network, SIMULATOR } from "../../values/network.js";
import type { Parsed } from "../../values/parsed.js";
import { quote } from "../../values/text.js";
import type { Program } from "../language/program.js";
import { decodeText } from "../syntax/decode.js";
import { decodeProgram } from "./decodeProgram.js";
import { LIMITS } from "./limits.js";
import { compiledManifest, legacyManifest, SYSTEM_TRANSACTION, systemTransaction } from "./manifestLayout.js";
import { attempt, readAs } from "./mismatch.js";
import { readTransaction } from "./transaction/read.js";
import type { Transaction } from "./transaction/transaction.js";

/** A compiled manifest, or a transaction with the program and the blobs of its root. */
export interface Payload {
  readonly program: Program;
  readonly blobs: readonly Uint8Array[];
  readonly transaction?: Transaction;
}

const MAX_BYTES = 2 * LIMITS.transactionBytes;
/** The input may be this much larger, since hex may have spaces in it and be stored as UTF-16. */
const MAX_INPUT_BYTES = 8 * MAX_BYTES;
const PLACE = "the manifest";

/**
 * Reads binary, or hex as a string or as the bytes of a file. A problem names its place. `network` is for a
 * payload that has no header.
 */
export function decodePayload(input: Uint8Array | string, network: Network = SIMULATOR): Parsed<Payload> {
  const tooLarge = { problem: `it goes on past byte ${MAX_BYTES}, twice what the network takes` };
  if (input.length > MAX_INPUT_BYTES) return tooLarge;
  const { value: bytes, problem } = toBinary(input);
  if (!bytes) return { problem };
  if (bytes.length > MAX_BYTES) return tooLarge;
  const decoded = decode(bytes, MANIFEST);
  if (!decoded.value) return decoded;
  const { value } = decoded;
  return attempt(() => readPayload(value, bytes.length, network));
}

export function toBinary(input: Uint8Array | string): Parsed<Uint8Array> {
  if (typeof input !== "string" && input[0] === MANIFEST.prefix) return { value: input };
  const written = typeof input === "string" ? input : decodeText(input).text;
  const text = written.replace(/^\s*0x/i, (prefix) => " ".repeat(prefix.length));
  const stray = /[^\s\p{AHex}]/u.exec(text);
  if (stray)
    return {
      problem: `it is neither manifest SBOR nor hex: it has ${quote(stray[0])} (at character ${stray.index})`,
    };
  const hex = text.replace(/\s+/g, "");
  if (hex.length % 2 === 0) return { value: fromHex(hex) };
  return { problem: `the hex ends in half a byte (at byte ${(hex.length - 1) / 2})` };
}

function readPayload(value: Value, size: number, network: Network): Payload {
  if (value.kind === "Array")
    return { program: decodeProgram({ instructions: value }, undefined, network, PLACE), blobs: [] };
  if (value.kind !== "Enum") {
    const manifest = readAs(legacyManifest, value, PLACE);
    return { program: decodeProgram(manifest, "V1", network, PLACE), blobs: [...manifest.blobs.values()] };
  }
  if (value.variant === SYSTEM_TRANSACTION) {
    const manifest = readAs(systemTransaction, tupleValue(value.fields), PLACE);
    return { program: decodeProgram(manifest, "SystemV1", network, PLACE), blobs: manifest.blobs };
  }
  // Manifests and V1 transactions share their variant numbers, but only a manifest has a single field.
  if (value.variant < SYSTEM_TRANSACTION && value.fields.length === 1) {
    const { kind, manifest } = readAs(compiledManifest, value, PLACE);
    return { program: decodeProgram(manifest, kind, network, PLACE), blobs: [...manifest.blobs.values()] };
  }
  const transaction = readTransaction(value, size);
  return { program: transaction.root.program, blobs: transaction.root.blobs, transaction };
}
