import type { Intent, Transaction } from "../../engine/transaction.js";
import { ONE } from "../../values/decimal.js";
import { isAccount, type NodeId } from "../../values/entity.js";
import type { KeyHash } from "../../values/keys.js";
import { FAUCET, XRD } from "../../values/wellKnown.js";
import type { LedgerCore } from "../ledger.js";
import { type Assumption, FEE_PAID, ownerSignature, wellKnownPlaceholder } from "./assumptions.js";
import { adoptHeader } from "./header.js";
import { ownerKeyOf } from "./invent.js";
import { FEE_LOCKS } from "./nativeCalls.js";
import { ScratchLedger } from "./scratchLedger.js";
import { Survey } from "./survey.js";

export interface Supplied {
  readonly core: LedgerCore;
  /** With the signers and the fee credit that it needs. */
  readonly transaction: Transaction;
  readonly assumptions: readonly Assumption[];
}

/** Far more than the network's limits let one transaction cost. */
const FEE_CREDIT = 100_000n * ONE;

/** Makes a ledger that holds what a transaction plainly needs. `names` labels the stand-ins of placeholders. */
export function supply(
  transaction: Transaction,
  names: ReadonlyMap<NodeId, string>,
  ledger: ScratchLedger = new ScratchLedger(new Survey(transaction)),
): Supplied {
  const header = adoptHeader(ledger.core, transaction);
  const signed = signAndPay(transaction, ownerKeyOf);
  ledger.fund(signed.transaction);
  const placeholders = [XRD, FAUCET].flatMap((node) => {
    const label = names.get(node);
    return label === undefined ? [] : [wellKnownPlaceholder(label, node)];
  });
  // A ledger that serves a series lists each thing once.
  const assumptions = [...header, ...placeholders, ...ledger.assumptions.splice(0), ...signed.assumptions];
  return { core: ledger.core, transaction: signed.transaction, assumptions };
}

/** Adds the signatures of those owners whose key is given, and credit for the fee if nothing locks one. */
export function signAndPay(
  transaction: Transaction,
  keyOf: (account: NodeId) => KeyHash | undefined,
): Omit<Supplied, "core"> {
  const survey = new Survey(transaction);
  const signatures: Assumption[] = [];
  // Nobody can add a signature or a fee lock to what is signed.
  const isSealed = transaction.hash !== undefined;

  const sign = (intent: Intent): Intent => {
    if (isSealed || transaction.preview?.assumeAllSignatures || transaction.preview?.disableAuth)
      return intent;
    const signers = new Map(intent.signers.map((key) => [key.curve + key.hex, key]));
    for (const account of survey.ownerCalls.get(intent) ?? []) {
      const key = keyOf(account);
      if (!key || signers.has(key.curve + key.hex)) continue;
      signers.set(key.curve + key.hex, key);
      signatures.push(ownerSignature(account, intent !== transaction));
    }
    return { ...intent, signers: [...signers.values()], children: intent.children?.map(sign) };
  };

  const needsCredit = !isSealed && !transaction.freeCredit && !locksFee(transaction);
  const signed = { ...transaction, ...sign(transaction), ...(needsCredit && { freeCredit: FEE_CREDIT }) };
  return { transaction: signed, assumptions: [...signatures, ...(needsCredit ? [FEE_PAID] : [])] };
}

/** Only the root can pay. A lock on a component whose code is unknown ends the run before it counts. */
function locksFee({ program }: Intent): boolean {
  return program.instructions.some((instruction) => {
    if (instruction.kind !== "CALL_METHOD" || !FEE_LOCKS.has(instruction.method)) return false;
    const { address } = instruction;
    return typeof address === "number" || address === FAUCET || isAccount(address);
  });
}
