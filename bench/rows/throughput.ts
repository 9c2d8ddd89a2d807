import { bundled } from "../bundled.js";
import type * as Disk from "../engine/disk.js";
import { interleaved } from "../measure.js";
import { poolBench } from "../poolBench.js";
import type { Figure } from "../row.js";

export default async function throughput(): Promise<Figure[]> {
  const { diskCommits } = await bundled<typeof Disk>("disk");
  return [await wasmCalls(), await diskCommits()];
}

async function wasmCalls(): Promise<Figure> {
  const { work, call } = await poolBench();
  const plan = { inputs: () => Array.from({ length: 100 }), warmUp: 30, rounds: 11 };
  const { ours } = await interleaved({ ours: call }, plan);
  return {
    work: `${work}, from text, committed on a test bench`,
    ours: `${Math.round(1e6 / ours)} a second`,
  };
}
