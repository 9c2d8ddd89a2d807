import { constants } from "node:os";
import { setImmediate } from "node:timers/promises";
import type { Receipt } from "../../simulator/receipt/receipt.js";
import type { Request } from "../../simulator/run/request.js";
import type { Target } from "../../simulator/run/run.js";
import { runOne } from "../../simulator/run/series.js";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
/** Shells report a signal as this plus its number. */
const SIGNAL_STATUS = 128;

/**
 * Commits each request in turn, up to the first that does not succeed, and reports each receipt at once. A
 * signal ends the series between two commits, and the result is then that signal's exit status.
 */
export async function commitSeries(
  requests: readonly Request[],
  target: Target,
  onReceipt: (receipt: Receipt) => void,
): Promise<number | undefined> {
  let status: number | undefined;
  const stop = (signal: NodeJS.Signals): void => void (status = SIGNAL_STATUS + constants.signals[signal]);
  if (requests.length > 1) for (const signal of SIGNALS) process.on(signal, stop);
  try {
    for (const request of requests) {
      // A run is synchronous, so signals are heard and output is sent only here.
      await setImmediate();
      if (status !== undefined) return status;
      const receipt = runOne(request, target);
      onReceipt(receipt);
      if (receipt.status !== "success") break;
    }
    return undefined;
  } finally {
    for (const signal of SIGNALS) process.off(signal, stop);
  }
}
