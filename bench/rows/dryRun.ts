import type { Receipt } from "../../src/index.js";
import { rtmkit } from "../built.js";
import { Manifests } from "../manifests.js";
import { interleaved } from "../measure.js";
import { compared, duration, type Figure } from "../row.js";
import { toolkitCompile } from "../toolkit.js";
import { demandSuccess, type Transfer, transferAmong } from "../transfers.js";

export default async function dryRuns(): Promise<Figure[]> {
  const ledger = new rtmkit.Ledger();
  const accounts = Array.from({ length: 200 }, () => ledger.newAccount());
  for (const account of accounts) ledger.fund(account, 10_000);
  const manifests = new Manifests();
  const transfers = (count: number): Transfer[] =>
    Array.from({ length: count }, () => transferAmong(manifests, accounts, ledger.xrd));

  const { toolkit, ours } = await interleaved<Transfer, "toolkit" | "ours">(
    {
      toolkit: ({ text }) => toolkitCompile(text),
      ours: ({ text, signers }) => check(ledger.simulate(text, { signers })),
    },
    { inputs: () => transfers(500), warmUp: 30, rounds: 15 },
  );
  const { scratch } = await interleaved<Transfer, "scratch">(
    { scratch: ({ text }) => check(rtmkit.dryRun(text)) },
    { inputs: () => transfers(200), warmUp: 10, rounds: 9 },
  );
  return [
    compared("A dry run of the transfer from its text, against the toolkit's compile", toolkit, ours, 1),
    { work: "The same on a scratch ledger, which is made and funded for it", ours: duration(scratch) },
  ];
}

function check(receipt: Receipt): void {
  demandSuccess(receipt);
  if (receipt.balanceChanges.length !== 2) throw new Error("A transfer did not change two vaults");
}
