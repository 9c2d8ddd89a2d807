import type { ManifestKind, Program } from "../language/program.js";
import { MANIFEST } from "../../sbor/flavour.js";
import type { ArrayValue, Value } from "../../sbor/value.js";
import type { Diagnostic, Span } from "../syntax/diagnostic.js";

/** The network's, under protocol Cuttlefish. The checker's rules hold those on instructions and addresses. */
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

/** How many of the binary's levels lie above an instruction, in the payload that carries each kind. */
const LEVELS_ABOVE: Readonly<Record<ManifestKind, number>> = { SystemV1: 3, V1: 4, V2: 5, SubintentV2: 7 };

/** The bytes of the smallest header and notary's signature, with the tuples around them. */
const SMALLEST_ENVELOPE = 156;

const START: Span = { start: 0, end: 0 };

/** Why no transaction could carry this program. */
export function findExcesses(
  program: Program,
  instructions: ArrayValue,
  encodedBytes: number,
  blobs: ReadonlyMap<string, Uint8Array>,
): Diagnostic[] {
  const errors: Diagnostic[] = [];
  const refuse = (code: string, message: string, span: Span = START): void => {
    errors.push({ code, severity: "error", message, span });
  };
  const levels = MANIFEST.maxDepth - LEVELS_ABOVE[program.kind];
  instructions.elements.forEach((instruction, index) => {
    if (fitsIn(instruction, levels)) return;
    const message = `These values nest too deep for a ${program.kind} transaction, where an argument has ${levels - 2} levels at most.`;
    refuse("nesting-too-deep", message, program.instructions[index]?.span);
  });
  // System transactions are not validated.
  if (program.kind === "SystemV1") return errors;
  let size = SMALLEST_ENVELOPE + encodedBytes;
  for (const blob of blobs.values()) size += blob.length;
  const limit = (code: string, count: number, noun: string, most: number): void => {
    if (count > most)
      refuse(code, `The manifest has ${count} ${noun}, and the network takes at most ${most}.`);
  };
  limit("transaction-too-large", size, "bytes or more as a transaction", LIMITS.transactionBytes);
  limit("too-many-blobs", blobs.size, "blobs", LIMITS.blobs);
  limit("too-many-children", program.children.length, "children", LIMITS.children);
  return errors;
}

/** To the network, the bytes of a byte string are a level of their own. */
function fitsIn(value: Value, levels: number): boolean {
  if (levels === 0) return false;
  switch (value.kind) {
    case "Bytes":
      return levels > 1 || value.value.length === 0;
    case "Tuple":
    case "Enum":
      return allFitIn(value.fields, levels - 1);
    case "Array":
      return allFitIn(value.elements, levels - 1);
    case "Map":
      return value.entries.every((entry) => allFitIn(entry, levels - 1));
    default:
      return true;
  }
}

function allFitIn(values: readonly Value[], levels: number): boolean {
  return values.every((value) => fitsIn(value, levels));
}
