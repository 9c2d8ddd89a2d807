import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { createApp } from "../../src/apps/server/app.js";
import { LocalNode } from "../../src/apps/server/node.js";
import type { Store } from "../../src/simulator/store/store.js";
import { interleaved } from "../measure.js";
import type { Figure } from "../row.js";
import { demandSuccess } from "../transfers.js";
import { onDisk, Population } from "./population.js";
import { type Pair, steady } from "./tenfold.js";

interface Grown {
  readonly population: Population;
  /** Both for one account and one transfer. */
  readonly microseconds: number;
  readonly bytes: number;
}

setFlagsFromString("--expose-gc");
const collectGarbage: () => void = runInNewContext("gc");

export async function ledgerGrowth(accounts: number): Promise<Figure[]> {
  // Otherwise the small ledger would pay for the JIT compiler.
  grow(accounts / 20);
  return [
    ...(await compareLedgers("in memory", accounts)),
    ...(await onDisk((small) =>
      onDisk((large) => compareLedgers("on disk", accounts / 10, { small, large })),
    )),
  ];
}

async function compareLedgers(where: string, accounts: number, stores?: Pair<Store>): Promise<Figure[]> {
  const [small, large] = [grow(accounts / 10, stores?.small), grow(accounts, stores?.large)];
  const ledgers = `${(accounts / 10).toLocaleString("en")} → ${accounts.toLocaleString("en")} accounts ${where}`;
  const time = (
    prepare: (population: Population, ids: number) => () => unknown,
    batch: number,
  ): Promise<Pair> =>
    interleaved(
      { small: prepare(small.population, 1000), large: prepare(large.population, 10_000) },
      { inputs: () => Array.from({ length: batch }), warmUp: 5, rounds: 11 },
    );
  const heap = { small: small.bytes, large: large.bytes };
  return [
    steady(`${ledgers}: adding an account and a transfer`, {
      small: small.microseconds,
      large: large.microseconds,
    }),
    ...(stores
      ? []
      : [steady(`${ledgers}: memory for the same`, heap, (bytes) => `${(bytes / 1000).toFixed(1)} kB`)]),
    steady(`${ledgers}: one transfer`, await time((population) => () => population.transfer(), 50)),
    steady(`${ledgers}: a new account, then a page of entities`, await time(paging, 2)),
    steady(`${ledgers}: moving one of 1,000 → 10,000 ids`, await time(withdrawing, 50)),
  ];
}

function grow(accounts: number, store?: Store): Grown {
  const heap = heapInUse();
  const before = process.cpuUsage();
  const population = new Population(store);
  for (let count = 0; count < accounts; count++) population.addAccount();
  for (let count = 0; count < accounts; count++) population.transfer();
  const { user, system } = process.cpuUsage(before);
  return { population, microseconds: (user + system) / accounts, bytes: (heapInUse() - heap) / accounts };
}

function heapInUse(): number {
  collectGarbage();
  return process.memoryUsage().heapUsed;
}

/** The new account changes the list that the page is taken from. */
function paging(population: Population): () => Promise<void> {
  const app = createApp(new LocalNode(population.core));
  let token: string | undefined;
  return async () => {
    population.addAccount();
    const response = await app.request("/engine-state/extra/entity-search", {
      method: "POST",
      headers: { "content-type": "application/json" },
      body: JSON.stringify({ max_page_size: 50, continuation_token: token }),
    });
    if (!response.ok) throw new Error(`A page was refused: ${await response.text()}`);
    token = ((await response.json()) as { continuation_token?: string }).continuation_token;
  };
}

/** By amount, so that the vault has to find its first id. */
function withdrawing(population: Population, ids: number): () => void {
  const { collector, collection } = population.addCollector(ids);
  const text = `
    CALL_METHOD Address("${collector}") "lock_fee_and_withdraw" Decimal("10") Address("${collection}") Decimal("1");
    CALL_METHOD Address("${population.accounts[0]}") "try_deposit_batch_or_abort" Expression("ENTIRE_WORKTOP") None;`;
  return () => demandSuccess(population.run(text, [collector], true));
}
