import { besideReference } from "../besideReference.js";
import type { Figure } from "../row.js";
import { transfers } from "../workloads.js";

export default async function transfer(): Promise<Figure[]> {
  return [
    await besideReference({ work: "A committed transfer", workload: transfers(1), factor: 10, count: 200 }),
  ];
}
