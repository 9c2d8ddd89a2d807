import { instructionsValue } from "../../../manifest/compile/encode.js";
import { addressesIn } from "../../../manifest/language/addresses.js";
import { encodedSize } from "../../../sbor/measure.js";
import type { NodeId } from "../../../values/entity.js";
import { keyHashOf } from "../../../values/keys.js";
import { ALWAYS_VISIBLE } from "../../../values/wellKnownSet.js";
import { allIntents } from "../admission.js";
import { EXECUTION, TIME_READS } from "../costs.js";
import type { Admission } from "../feeReserve.js";
import type { Intent } from "../intent.js";
import type { Transaction } from "../transaction.js";

const PREFIX_BYTES = 3;

/** What a notarized transaction has beside its instructions and blobs, when it has no message. */
const ENVELOPE_BYTES = {
  /** The header, and a Secp256k1 notary's key and signature. */
  V1: 157,
  V2: 183,
  /** Its header, its list of signatures, and its hash in its parent. */
  subintent: 85,
  /** An Ed25519 signature comes with its key. */
  signature: { Secp256k1: 72, Ed25519: 106 },
} as const;

function chargedSize({ blobs, program: root, payloadSize }: Transaction, intents: readonly Intent[]): number {
  // The network leaves the payload's prefix out of its count, and adds one byte for each intent of a V2
  // transaction.
  if (payloadSize) return payloadSize - PREFIX_BYTES + (root.kind === "V2" ? intents.length : 0);
  let bytes =
    ENVELOPE_BYTES[root.kind === "V2" ? "V2" : "V1"] + (intents.length - 1) * ENVELOPE_BYTES.subintent;
  for (const value of blobs?.values() ?? []) bytes += encodedSize({ kind: "Bytes", value }) - 2;
  for (const { program, signers } of intents) {
    bytes += encodedSize(instructionsValue(program));
    for (const { curve } of signers) bytes += ENVELOPE_BYTES.signature[curve];
  }
  return bytes;
}

/** Each intent pays to look up each address that it names, even in an instruction that never runs. */
function checkedReferences({ program }: Intent): Set<NodeId> {
  const named = new Set<NodeId>();
  for (const instruction of program.instructions)
    for (const node of addressesIn(instruction))
      if (!ALWAYS_VISIBLE.has(node) && !keyHashOf(node)) named.add(node);
  return named;
}

/** What the network charges before the first instruction (`init` in `system_callback.rs`). */
export function admissionCost(transaction: Transaction): Admission {
  const intents = allIntents(transaction);
  const bytes = chargedSize(transaction, intents);
  // The notary signs too.
  const signatures = intents.reduce((count, { signers }) => count + signers.length, 1);
  const reads: string[] = [];
  for (const intent of intents) for (const node of checkedReferences(intent)) reads.push(node);
  if (intents.some(({ validity }) => (validity?.minTimestamp ?? validity?.maxTimestamp) !== undefined))
    reads.push(TIME_READS.Second);
  const checks =
    intents.length * EXECUTION.intent + signatures * EXECUTION.signature + reads.length * EXECUTION.readFound;
  return { units: checks + bytes * EXECUTION.payloadByte, bytes, reads };
}
