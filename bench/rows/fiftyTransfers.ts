import { besideReference } from "../besideReference.js";
import type { Figure } from "../row.js";
import { transfers } from "../workloads.js";

export default async function fiftyTransfers(): Promise<Figure[]> {
  const work = "50 transfers in one committed transaction";
  return [await besideReference({ work, workload: transfers(50), factor: 15, count: 8 })];
}
