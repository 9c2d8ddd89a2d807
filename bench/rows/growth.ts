import { bundled } from "../bundled.js";
import type * as Ledgers from "../engine/ledgerGrowth.js";
import type * as Transactions from "../engine/transactionGrowth.js";
import type { Figure } from "../row.js";

export default async function growth(): Promise<Figure[]> {
  const { transactionGrowth } = await bundled<typeof Transactions>("transactionGrowth");
  const { ledgerGrowth } = await bundled<typeof Ledgers>("ledgerGrowth");
  return [...(await transactionGrowth()), ...(await ledgerGrowth(100_000))];
}
