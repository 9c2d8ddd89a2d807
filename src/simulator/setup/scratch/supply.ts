import type { NodeId } from "../../../values/entity.js";
import { ALWAYS_VISIBLE } from "../../../values/wellKnownSet.js";
import type { Transaction } from "../../engine/transaction.js";
import type { LedgerCore } from "../../run/ledger.js";
import { type Assumption, wellKnownPlaceholder } from "./assumptions.js";
import { adoptHeader } from "./header.js";
import type { ScratchLedger } from "./scratchLedger.js";
import { signAndPay } from "./signAndPay.js";

export interface Supplied {
  readonly core: LedgerCore;
  /** With the signers and the fee credit that it needs. */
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
