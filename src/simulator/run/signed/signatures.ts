import type { Signers } from "../../../manifest/compile/transaction/signers.js";
import type { Intent, Transaction } from "../../../manifest/compile/transaction/transaction.js";
import type { Violation } from "../../../manifest/compile/transaction/violations.js";
import { toHex } from "../../../values/bytes.js";
import type { PublicKey } from "../../../values/keys.js";

function keyText({ bytes }: PublicKey): string {
  return toHex(bytes);
}

export function findBadSignature(
  transaction: Transaction,
  { keys, notaryHolds }: Signers,
): Violation | undefined {
  const { root, subintents, header, version } = transaction;
  for (const intent of [root, ...subintents]) {
    const seen = new Set<string>();
    for (const [index, key] of (keys.get(intent) ?? []).entries()) {
      if (!key)
        return {
          code: "InvalidIntentSignature",
          message: `Signature ${index + 1} of ${intent.id} does not hold.`,
        };
      if (seen.has(keyText(key)))
        return { code: "DuplicateSigner", message: `The key ${keyText(key)} signs ${intent.id} twice.` };
      seen.add(keyText(key));
    }
    if (intent !== root) continue;
    if (!notaryHolds)
      return { code: "InvalidNotarySignature", message: "The notary's signature does not hold." };
    if (version === 2 && header?.notaryIsSignatory && seen.has(keyText(header.notary))) {
      const message = "The notary counts as a signer, so in a V2 transaction it must not sign as well.";
      return { code: "NotaryIsSignatorySoShouldNotAlsoBeASigner", message };
    }
  }
  return undefined;
}

/** The keys whose badges an intent has. */
export function signersOf(intent: Intent, { root, header }: Transaction, { keys }: Signers): PublicKey[] {
  const notary = intent === root && header?.notaryIsSignatory ? [header.notary] : [];
  const all = [...(keys.get(intent) ?? []), ...notary].filter((key) => key !== undefined);
  return [...new Map(all.map((key) => [keyText(key), key])).values()];
}
