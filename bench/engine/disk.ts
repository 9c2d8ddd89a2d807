import { median } from "../measure.js";
import type { Figure } from "../row.js";
import { onDisk, Population } from "./population.js";

const [ACCOUNTS, WARM_UP, COMMITS] = [100, 1000, 500];

/** By the clock, since a commit waits for the disk. */
export function diskCommits(): Promise<Figure> {
  return onDisk((store) => {
    const population = new Population(store);
    for (let count = 0; count < ACCOUNTS; count++) population.addAccount();
    const times = Array.from({ length: WARM_UP + COMMITS }, () => {
      const start = performance.now();
      population.transfer();
      return performance.now() - start;
    });
    const rate = Math.round(1000 / median(times.slice(WARM_UP)));
    return { work: "Transfers from their text, each committed to disk", ours: `${rate} a second` };
  });
}
