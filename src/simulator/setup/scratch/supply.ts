import { timeText } from "../../../manifest/compile/text/comments.js";
import type { NodeId } from "../../../values/entity.js";
import { ALWAYS_VISIBLE } from "../../../values/wellKnownSet.js";
import { allIntents } from "../../engine/admission.js";
import { Failure } from "../../engine/failure.js";
import type { Transaction } from "../../engine/transaction.js";
import type { LedgerCore } from "../../run/ledger.js";
import { setClock } from "../clock.js";
import { type Assumption, wellKnownPlaceholder } from "./assumptions.js";
import type { ScratchLedger } from "./scratchLedger.js";
import { signAndPay } from "./signAndPay.js";

export interface Supplied {
  readonly core: LedgerCore;
  /** The transaction, with the signers and the fee credit that it needs. */
  readonly transaction: Transaction;
  readonly assumptions: readonly Assumption[];
}

/** Puts into a ledger what a transaction plainly needs. `names` labels the stand-ins of placeholders. */
export function supply(
  transaction: Transaction,
  names: ReadonlyMap<NodeId, string>,
  ledger: ScratchLedger,
): Supplied {
  const header = adoptHeader(ledger.core, transaction);
  const signed = signAndPay(transaction, (node) => ledger.keyOf(node));
  ledger.fund(signed.transaction);
  const placeholders = [...names].flatMap(([node, label]) =>
    ALWAYS_VISIBLE.has(node) ? wellKnownPlaceholder(label, node) : [],
  );
  // A ledger that serves a series lists each thing once.
  const assumptions = [...header, ...placeholders, ...ledger.assumptions.splice(0), ...signed.assumptions];
  return { core: ledger.core, transaction: signed.transaction, assumptions };
}

function greatest(values: readonly (bigint | undefined)[]): bigint | undefined {
  return values.reduce((a, b) => (a === undefined || (b !== undefined && b > a) ? b : a), undefined);
}

/** Moves a scratch ledger to the first epoch and a time in which a signed transaction is valid. */
function adoptHeader(core: LedgerCore, transaction: Transaction): Assumption[] {
  const ranges = allIntents(transaction).flatMap(({ validity }) => validity ?? []);
  const epoch = greatest(ranges.map(({ startEpoch }) => startEpoch));
  if (epoch === undefined) return [];
  const ends = ranges.flatMap(({ maxTimestamp }) => (maxTimestamp === undefined ? [] : [maxTimestamp - 1n]));
  const seconds =
    greatest(ranges.map(({ minTimestamp }) => minTimestamp)) ??
    ends.find((end) => ends.every((other) => end <= other));
  const milliseconds = seconds === undefined ? undefined : seconds * 1000n;
  try {
    core.administer((system) => setClock(system, { epoch, milliseconds }));
  } catch (error) {
    // No ledger can reach that epoch or time, and the run will be rejected for it.
    if (error instanceof Failure) return [];
    throw error;
  }
  const clauses = {
    "own-network": `the ledger is on ${transaction.program.network.name}, as the header says`,
    "own-epoch": `it is epoch ${epoch}, the first in which the transaction is valid, and none of its intents is committed yet`,
    ...(seconds !== undefined && {
      "own-time": `it is ${timeText(String(seconds))}, when the transaction is valid`,
    }),
  };
  return Object.entries(clauses).map(([code, clause]) => ({ code, explain: () => clause }));
}
