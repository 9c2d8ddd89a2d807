/** One side of a comparison. Only a promise is awaited, so that synchronous work pays for no await. */
export type Work<Input> = (input: Input) => unknown;

export interface Plan<Input> {
  /** Gives the inputs of one round, outside the measured time. */
  readonly inputs: () => readonly Input[];
  /** Rounds that are not counted, while the JIT compiler settles. */
  readonly warmUp: number;
  readonly rounds: number;
}

export function median(samples: readonly number[]): number {
  return samples.toSorted((a, b) => a - b)[samples.length >> 1] ?? NaN;
}

/**
 * Each side's median processor time for one input, in microseconds. The sides take turns at the same inputs, so
 * that a busy spell of the machine falls on all of them.
 */
export async function interleaved<Input, Side extends string>(
  sides: Readonly<Record<Side, Work<Input>>>,
  { inputs, warmUp, rounds }: Plan<Input>,
): Promise<Record<Side, number>> {
  const runs = Object.entries<Work<Input>>(sides).map(([side, work]) => ({
    side,
    work,
    times: [] as number[],
  }));
  for (let round = 0; round < warmUp + rounds; round++) {
    const batch = inputs();
    for (const { work, times } of runs) times.push(await timeEach(work, batch));
  }
  const medians = runs.map(({ side, times }) => [side, median(times.slice(warmUp))]);
  return Object.fromEntries(medians) as Record<Side, number>;
}

/** The mean processor time, in microseconds. */
export async function timeEach<Input>(work: Work<Input>, batch: readonly Input[]): Promise<number> {
  const before = process.cpuUsage();
  for (const input of batch) {
    const result = work(input);
    if (result instanceof Promise) await result;
  }
  const { user, system } = process.cpuUsage(before);
  return (user + system) / batch.length;
}
