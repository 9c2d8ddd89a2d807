import { besideReference } from "../besideReference.js";
import { type Figure, withoutAssets } from "../row.js";
import { radiswap } from "../workloads.js";

export default async function swaps(): Promise<Figure[]> {
  const work = "A committed swap on Radiswap";
  return [
    withoutAssets(work) ?? (await besideReference({ work, workload: radiswap, factor: 5, count: 100 })),
  ];
}
