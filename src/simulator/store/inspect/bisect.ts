import { GENESIS_VERSION, type LedgerState } from "../store.js";

/** Finds the first version that passes, given that all later ones do. Returns the next version if none passes. */
export function firstVersion(latest: LedgerState, passes: (version: number) => boolean): number {
  let [low, high] = [GENESIS_VERSION, latest.version + 1];
  while (low < high) {
    const middle = Math.floor((low + high) / 2);
    if (passes(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}
