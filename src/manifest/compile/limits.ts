import type { Program } from "../language/program.js";
import type { Diagnostic, Span } from "../syntax/diagnostic.js";

/**
 * The network's limits under protocol Cuttlefish, from
 * `radix-transactions/validation/transaction_validation_configuration.rs` and
 * `radix-transactions/model/preparation/decoder.rs`. The limits on instructions, addresses and depth are in
 * the checker's rules.
 */
export const LIMITS = {
  transactionBytes: 1024 * 1024,
  blobs: 64,
  children: 32,
  subintents: 32,
  subintentDepth: 3,
  signaturesPerIntent: 16,
  signatures: 64,
  epochs: 12 * 24 * 30,
  tipBasisPoints: 1_000_000,
  messageBytes: 2048,
  encryptedMessageBytes: 2076,
  mimeTypeBytes: 128,
  decryptors: 20,
} as const;

/** The bytes of the smallest header and notary's signature, with the tuples around them. */
const SMALLEST_ENVELOPE = 156;

const START: Span = { start: 0, end: 0 };

/** Reports the limits that any transaction with this program would exceed. */
export function findExcesses(
  program: Program,
  encodedBytes: number,
  blobs: ReadonlyMap<string, Uint8Array>,
): Diagnostic[] {
  // System transactions are not validated.
  if (program.kind === "SystemV1") return [];
  const errors: Diagnostic[] = [];
  let size = SMALLEST_ENVELOPE + encodedBytes;
  for (const blob of blobs.values()) size += blob.length;
  const limit = (code: string, count: number, noun: string, most: number): void => {
    if (count <= most) return;
    const message = `The manifest has ${count} ${noun}, and the network takes at most ${most}.`;
    errors.push({ code, severity: "error", message, span: START });
  };
  limit("transaction-too-large", size, "bytes or more as a transaction", LIMITS.transactionBytes);
  limit("too-many-blobs", blobs.size, "blobs", LIMITS.blobs);
  limit("too-many-children", program.children.length, "children", LIMITS.children);
  return errors;
}
