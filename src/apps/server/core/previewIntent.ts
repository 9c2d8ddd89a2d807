import * as v from "valibot";
import { instructionsValue } from "../../../manifest/compile/encode.js";
import { LIMITS } from "../../../manifest/compile/limits.js";
import { attempt, readAs, refuse } from "../../../manifest/compile/mismatch.js";
import { readTransaction } from "../../../manifest/compile/transaction/read.js";
import type { Transaction as Read } from "../../../manifest/compile/transaction/transaction.js";
import type { Instruction, Program } from "../../../manifest/language/program.js";
import * as t from "../../../sbor/codec.js";
import { decode } from "../../../sbor/decode.js";
import { MANIFEST } from "../../../sbor/flavour.js";
import { encodedSize } from "../../../sbor/measure.js";
import { enumValue, tupleValue, type Value } from "../../../sbor/value.js";
import { publicKey } from "../../../sbor/wellKnownTypes.js";
import type { Transaction } from "../../../simulator/engine/transaction.js";
import { assemble } from "../../../simulator/run/assemble.js";
import { Bindings } from "../../../simulator/run/bindings.js";
import { findSignerExcess } from "../../../simulator/run/limits.js";
import { validateUnsigned } from "../../../simulator/run/signed/validate.js";
import { fromHex } from "../../../values/bytes.js";
import { hashKey, type PublicKey } from "../../../values/keys.js";
import type { Network } from "../../../values/network.js";
import type { Parsed } from "../../../values/parsed.js";
import { integer } from "../request.js";
import { flag, hex } from "./fields.js";
import { MAX_EPOCH } from "./header.js";
import { keyField, messageField, messageValue } from "./message.js";
import { refusalText } from "./receipt.js";

// What is previewed is a real intent, with its true hash and size, validated as a submitted one is.

const PAYLOAD_NUMBERS = { intentV1: 1, intentV2: 9, previewV2: 15 } as const;

/** The curve's generator. Nothing is signed with it. */
const DEFAULT_NOTARY: PublicKey = {
  curve: "Secp256k1",
  bytes: fromHex("0279be667ef9dcbbac55a06295ce870b07029bfcdb2dce28d959f2815b16f81798"),
};

export const intentFields = v.object({
  manifest: v.string(),
  blobs_hex: v.nullish(v.array(hex), []),
  start_epoch_inclusive: v.nullish(integer(0, MAX_EPOCH)),
  end_epoch_exclusive: v.nullish(integer(0, MAX_EPOCH)),
  notary_public_key: v.nullish(keyField),
  notary_is_signatory: flag,
  tip_percentage: v.nullish(integer(0, 2 ** 16 - 1), 0),
  nonce: v.nullish(integer(0, 2 ** 32 - 1), 0),
  signer_public_keys: v.nullish(v.array(keyField), []),
  message: v.nullish(messageField),
});

type Fields = v.InferOutput<typeof intentFields>;

export function intentOfFields(fields: Fields, network: Network, epoch: bigint): Parsed<Transaction> {
  const blobs = fields.blobs_hex.map((blob) => fromHex(blob));
  const written = assemble(
    { text: withoutPlaceholders(fields.manifest), kind: "V1", network, blobs },
    new Bindings(undefined, false),
    false,
  );
  if (!written.transaction) return { problem: refusalText(written) };
  return intentV1(written.transaction.program, blobs, fields, network, epoch);
}

/** The network has no placeholders, so each `$` in a string is escaped. */
function withoutPlaceholders(manifest: string): string {
  return manifest.replace(/#.*|"(?:[^"\\]+|\\[^])*"?/g, (token) =>
    token.startsWith("#")
      ? token
      : token.replace(/\\[^]|\$/g, (found) => (found === "$" ? "\\u0024" : found)),
  );
}

export function intentOfCall(call: Instruction, network: Network, epoch: bigint): Parsed<Transaction> {
  const fields = { notary_is_signatory: true, tip_percentage: 0, nonce: 0, signer_public_keys: [] };
  const names = { bucket: [], proof: [], reservation: [], address: [], intent: [] };
  const program: Program = {
    kind: "V1",
    network,
    instructions: [call],
    preallocated: [],
    children: [],
    names,
  };
  return intentV1(program, [], fields, network, epoch);
}

function intentV1(
  program: Program,
  blobs: readonly Uint8Array[],
  fields: Omit<Fields, "manifest" | "blobs_hex">,
  network: Network,
  epoch: bigint,
): Parsed<Transaction> {
  const start = BigInt(fields.start_epoch_inclusive ?? epoch);
  const header = tupleValue([
    t.u8.encode(network.id),
    t.u64.encode(start),
    t.u64.encode(BigInt(fields.end_epoch_exclusive ?? start + BigInt(LIMITS.epochs))),
    t.u32.encode(fields.nonce),
    publicKey.encode(fields.notary_public_key ?? DEFAULT_NOTARY),
    t.bool.encode(fields.notary_is_signatory ?? false),
    t.u16.encode(fields.tip_percentage),
  ]);
  const parts = [
    header,
    instructionsValue(program),
    t.array(t.bytes).encode(blobs),
    messageValue(fields.message),
  ];
  const { value: read, problem } = attempt(() => readIntent(PAYLOAD_NUMBERS.intentV1, parts));
  const checked = read ? validated(read, [], network) : { problem };
  if (!checked.value) return checked;
  // The network checks neither the number of a V1 preview's signers nor that they differ.
  const keys = [...fields.signer_public_keys.map(hashKey), ...checked.value.signers];
  const signers = [...new Map(keys.map((key) => [key.curve + key.hex, key])).values()];
  return { value: { ...checked.value, signers } };
}

const signerLists = t.tuple(t.array(publicKey), t.array(t.array(publicKey)));

export function intentOfCompiled(payloadHex: string, network: Network): Parsed<Transaction> {
  const decoded = decode(fromHex(payloadHex), MANIFEST);
  if (!decoded.value) return decoded;
  const { value } = decoded;
  const { value: parts, problem } = attempt(() => {
    const place = "the payload";
    const [intent, ...lists] =
      value.kind === "Enum" && value.variant === PAYLOAD_NUMBERS.previewV2 ? value.fields : [];
    if (intent?.kind !== "Tuple") return refuse(place, "there is no V2 preview transaction");
    const read = readIntent(PAYLOAD_NUMBERS.intentV2, intent.fields);
    const [root, others] = readAs(signerLists, tupleValue(lists), place);
    if (others.length !== read.subintents.length) refuse(place, "each subintent needs one list of signers");
    return { read, keys: [root, ...others] };
  });
  return parts ? validated(parts.read, parts.keys, network) : { problem };
}

function readIntent(number: number, fields: readonly Value[]): Read {
  const payload = enumValue(number, fields);
  return readTransaction(payload, encodedSize(payload));
}

function validated(
  read: Read,
  keys: readonly (readonly PublicKey[])[],
  network: Network,
): Parsed<Transaction> {
  const byIntent = new Map(
    [read.root, ...read.subintents].map((intent, index) => [intent, keys[index] ?? []]),
  );
  const assembly = validateUnsigned(read, byIntent, network);
  const { transaction } = assembly;
  const violation = assembly.violation ?? (transaction && findSignerExcess(transaction));
  return transaction && !violation
    ? { value: transaction }
    : { problem: refusalText({ ...assembly, violation }) };
}
