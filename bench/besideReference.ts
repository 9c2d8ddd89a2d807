import { deepStrictEqual } from "node:assert";
import { Reference } from "../differential/reference.js";
import { ourLedger, referenceLedger, type TimedLedger } from "./ledgers.js";
import { median } from "./measure.js";
import { compared, duration, type Figure } from "./row.js";
import type { Workload } from "./workloads.js";

export interface Contest {
  readonly work: string;
  readonly workload: Workload;
  /** How many times as fast as the reference engine we must be. */
  readonly factor: number;
  /** The transactions of one round. */
  readonly count: number;
}

/** Only our side needs these rounds, while the JIT compiler settles. */
const WARM_UP = 30;
const ROUNDS = 11;

interface Side {
  /** What the first transaction moved. */
  readonly amounts: readonly (string | undefined)[];
  round(): Promise<number>;
}

async function prepare(ledger: TimedLedger, { workload, count }: Contest): Promise<Side> {
  const next = await workload(ledger);
  const { balanceChanges } = await ledger.execute(next());
  return {
    amounts: balanceChanges.map(({ amount }) => amount).sort(),
    round: () => ledger.time(Array.from({ length: count }, next)),
  };
}

async function medians(sides: readonly Side[]): Promise<number[]> {
  const runs = sides.map((side) => ({ side, times: [] as number[] }));
  for (let round = 0; round < ROUNDS; round++)
    for (const { side, times } of runs) times.push(await side.round());
  return runs.map(({ times }) => median(times));
}

/** Commits the same transactions on both engines, which take turns. It never builds the reference. */
export async function besideReference(contest: Contest): Promise<Figure> {
  const { work, factor } = contest;
  const ours = await prepare(ourLedger(), contest);
  for (let round = 0; round < WARM_UP; round++) await ours.round();
  if (!process.env.RTMKIT_REFERENCE) {
    const [time = NaN] = await medians([ours]);
    return {
      work,
      peer: "not measured: RTMKIT_REFERENCE does not name the built reference/",
      ours: duration(time),
    };
  }
  const reference = Reference.start();
  try {
    const theirs = await prepare(await referenceLedger(reference), contest);
    deepStrictEqual(ours.amounts, theirs.amounts);
    const [ourTime = NaN, theirTime = NaN] = await medians([ours, theirs]);
    return compared(work, theirTime, ourTime, factor, "reference engine");
  } finally {
    await reference.close();
  }
}
