import { LIMITS } from "../../manifest/compile/limits.js";
import type { Violation } from "../../manifest/compile/transaction/violations.js";
import { addressesIn } from "../../manifest/language/addresses.js";
import type { Program } from "../../manifest/language/program.js";
import type { ErrorCode } from "../../native/errors/codes.js";
import { plural } from "../../values/text.js";
import { allIntents } from "../engine/admission.js";
import type { Transaction } from "../engine/transaction.js";

// The network's limits that no single manifest can be checked against.

const MAX_REFERENCES = 512;

function firstExcess(
  counts: readonly (readonly [ErrorCode, number, string, number])[],
): Violation | undefined {
  const excess = counts.find(([, count, , limit]) => count > limit);
  if (!excess) return undefined;
  const [code, count, noun, limit] = excess;
  return { code, message: `The transaction has ${count} ${noun}, and the network takes at most ${limit}.` };
}

/** An address counts once for each intent that mentions it. */
export function findTreeExcess(programs: readonly Program[]): Violation | undefined {
  if (programs.length === 1) return undefined;
  const references = programs.reduce(
    (sum, { instructions }) => sum + new Set(instructions.flatMap(addressesIn)).size,
    0,
  );
  return firstExcess([
    ["TooManyValues", programs.length - 1, "subintents", LIMITS.subintents],
    ["TooManyReferences", references, "addresses in all its intents", MAX_REFERENCES],
  ]);
}

/** Checks the number of stated signers. The notary is assumed to be somebody else. */
export function findSignerExcess(transaction: Transaction): Violation | undefined {
  const counts = allIntents(transaction).map(
    ({ signers }) => new Set(signers.map(({ curve, hex }) => curve + hex)).size,
  );
  const total = counts.reduce((sum, count) => sum + count, 1);
  return firstExcess([
    ["TooManySignatures", Math.max(...counts), "signatures on one intent", LIMITS.signaturesPerIntent],
    ["TooManySignatures", total, "signatures with the notary's", LIMITS.signatures],
  ]);
}

/**
 * Describes a mismatch in words that follow the child's name. A manifest with no yield at all is refused
 * elsewhere.
 */
export function yieldMismatch(
  parent: Program,
  index: number,
  child: Program | undefined,
): string | undefined {
  const turns = parent.instructions.filter((step) => step.kind === "YIELD_TO_CHILD" && step.child === index);
  const returns = child?.instructions.filter(({ kind }) => kind === "YIELD_TO_PARENT") ?? [];
  if (turns.length === 0 || returns.length === 0 || turns.length === returns.length) return undefined;
  return `is yielded to ${plural(turns.length, "time")}, and yields back ${plural(returns.length, "time")}`;
}
