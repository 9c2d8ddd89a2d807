import { besideReference } from "../besideReference.js";
import { type Figure, withoutAssets } from "../row.js";
import { ociswap } from "../workloads.js";

export default async function swaps(): Promise<Figure[]> {
  const work = "A committed swap on Ociswap's pool";
  return [withoutAssets(work) ?? (await besideReference({ work, workload: ociswap, factor: 5, count: 50 }))];
}
