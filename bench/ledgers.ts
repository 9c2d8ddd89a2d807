import type { Reference } from "../differential/reference.js";
import { rtmkit } from "./built.js";
import { demandSuccess } from "./transfers.js";

/** What both engines' receipts say alike. */
export interface Outcome {
  readonly newEntities: readonly string[];
  readonly balanceChanges: readonly { readonly amount?: string }[];
}

/** A ledger in memory on which the first account signs everything. Its methods throw unless all succeed. */
export interface TimedLedger {
  readonly accounts: readonly string[];
  execute(text: string, blobs?: readonly Uint8Array[]): Promise<Outcome>;
  /** Commits each manifest, and gives the mean time in microseconds. */
  time(texts: readonly string[]): Promise<number>;
}

const ACCOUNTS = 51;

export function ourLedger(): TimedLedger {
  const ledger = new rtmkit.Ledger();
  const accounts = Array.from({ length: ACCOUNTS }, () => ledger.newAccount());
  const signers = accounts.slice(0, 1);
  return {
    accounts,
    async execute(text, blobs) {
      const receipt = ledger.execute(text, { signers, blobs });
      demandSuccess(receipt);
      return receipt;
    },
    async time(texts) {
      const [start, before] = [performance.now(), process.cpuUsage()];
      for (const text of texts) demandSuccess(ledger.execute(text, { signers }));
      const { user, system } = process.cpuUsage(before);
      // The reference has one thread and is timed by the clock. Neither a busy machine nor our garbage
      // collector's other threads may count in our favour.
      return Math.max(user + system, 1000 * (performance.now() - start)) / texts.length;
    },
  };
}

export async function referenceLedger(reference: Reference): Promise<TimedLedger> {
  const keys = Array.from({ length: ACCOUNTS }, (_, index) =>
    reference.request("key", { signer: index + 1 }),
  );
  const signers = [1];
  return {
    accounts: (await Promise.all(keys)).map(({ account }) => account),
    async execute(text, code = []) {
      const blobs = code.map((blob) => Buffer.from(blob).toString("hex"));
      const receipt = await reference.request("run", { text, signers, blobs, commit: true });
      if (receipt.error) throw new Error(`The reference engine refused a transaction: ${receipt.error.text}`);
      return receipt;
    },
    async time(texts) {
      const times = await Promise.all(
        texts.map((text) => reference.request("time", { text, signers, count: 1 })),
      );
      return times.reduce((sum, { microseconds }) => sum + microseconds, 0) / texts.length;
    },
  };
}
