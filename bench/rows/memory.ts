import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { poolBench } from "../poolBench.js";
import { type Figure, withoutAssets } from "../row.js";

const SWAPS = Number(process.env.SWAPS ?? 100_000);
const SCALE = 10;

export default async function memory(): Promise<Figure[]> {
  const [few, many] = [SWAPS / SCALE, SWAPS].map((count) => count.toLocaleString("en"));
  const work = `Memory after ${few} and ${many} committed swaps on a test bench`;
  const absent = withoutAssets(work);
  if (absent) return [absent];
  const { call } = await poolBench();
  const after = (swaps: number): number => {
    for (let count = 0; count < swaps; count++) call();
    return liveBytes();
  };
  const added = SWAPS - SWAPS / SCALE;
  const [small, large] = [after(SWAPS / SCALE), after(added)];
  // The bench must outlive the last measurement.
  call();
  const mib = (bytes: number): string => `${Math.round(bytes / 2 ** 20)} MiB`;
  const each = `${((large - small) / added / 1e3).toFixed(1)} kB a swap`;
  return [
    {
      work,
      ours: `${mib(small)} and ${mib(large)}, ${(large / small).toFixed(1)} times; ${each}`,
      target: { text: `at most ${SCALE} times`, met: large <= SCALE * small },
    },
  ];
}

/** The heap and the buffers outside it, after a full garbage collection. */
function liveBytes(): number {
  setFlagsFromString("--expose-gc");
  runInNewContext("gc()");
  const { heapUsed, external } = process.memoryUsage();
  return heapUsed + external;
}
