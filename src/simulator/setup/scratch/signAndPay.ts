import { ACCESS_CONTROLLER } from "../../../native/accessController.js";
import { ACCOUNT } from "../../../native/account.js";
import { ONE } from "../../../values/decimal.js";
import { isAccount, isEntity, type NodeId } from "../../../values/entity.js";
import type { KeyHash } from "../../../values/keys.js";
import { FAUCET } from "../../../values/wellKnown.js";
import type { Intent } from "../../engine/intent.js";
import type { Transaction } from "../../engine/transaction.js";
import { Analysis } from "./analysis.js";
import { type Assumption, FEE_PAID, ownerSignature } from "./assumptions.js";

/** This is far more than the network's limits let one transaction cost. */
const FEE_CREDIT = 100_000n * ONE;

const { calls } = ACCOUNT;

/** The methods that lock a fee which is paid whatever the outcome. */
const FEE_LOCKS: ReadonlySet<string> = new Set(
  [calls.lock_fee, calls.lock_fee_and_withdraw, calls.lock_fee_and_withdraw_non_fungibles].map(
    ({ name }) => name,
  ),
);

/** Adds the signatures of those owners whose key is given, and credit for the fee if nothing locks one. */
export function signAndPay(
  transaction: Transaction,
  keyOf: (account: NodeId) => KeyHash | undefined,
): { readonly transaction: Transaction; readonly assumptions: readonly Assumption[] } {
  const analysis = new Analysis(transaction);
  const signatures: Assumption[] = [];
  // Nobody can add a signature or a fee lock to what is signed.
  const isSealed = transaction.hash !== undefined;

  const sign = (intent: Intent): Intent => {
    if (isSealed || transaction.preview?.assumeAllSignatures || transaction.preview?.disableAuth)
      return intent;
    const signers = new Map(intent.signers.map((key) => [key.curve + key.hex, key]));
    for (const account of analysis.ownerCalls.get(intent) ?? []) {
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
    if (instruction.kind !== "CALL_METHOD") return false;
    const { address, method } = instruction;
    if (method === ACCESS_CONTROLLER.calls.lock_recovery_fee.name)
      return typeof address === "number" || isEntity(address, "GlobalAccessController");
    if (!FEE_LOCKS.has(method)) return false;
    return typeof address === "number" || address === FAUCET || isAccount(address);
  });
}
