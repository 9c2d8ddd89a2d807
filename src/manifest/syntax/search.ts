import type { Span } from "./diagnostic.js";

/** Counts the items that start at or before the offset. They must be in source order. */
export function countStarted(items: readonly { readonly span: Span }[], offset: number): number {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((items[middle]?.span.start ?? Infinity) <= offset) low = middle + 1;
    else high = middle;
  }
  return low;
}
