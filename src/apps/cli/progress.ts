import { fstatSync } from "node:fs";

const QUIET_MILLISECONDS = 500;
const REDRAW_MILLISECONDS = 100;
const ERASE_LINE = "\r\u001b[K";

let isShown = false;

/**
 * Returns the function to call with the number done so far. It draws at once, because the work is synchronous
 * and no timer would fire. End with `clearProgress`.
 */
export function startProgress(total: number, things: string): (done: number) => void {
  if (total < 2 || !isWatched()) return () => {};
  let due = performance.now() + QUIET_MILLISECONDS;
  return (done) => {
    const now = performance.now();
    if (now < due) return;
    due = now + REDRAW_MILLISECONDS;
    showProgress(`${done} of ${total} ${things}`);
  };
}

/** Draws the progress line, if anybody is watching. */
export function showProgress(text: string): void {
  if (!isWatched()) return;
  isShown = true;
  // A line that wraps could not be erased.
  process.stderr.write(ERASE_LINE + text.slice(0, (process.stderr.columns || Infinity) - 1));
}

/** Call this before printing anything else. */
export function clearProgress(): void {
  if (isShown) process.stderr.write(ERASE_LINE);
  isShown = false;
}

/**
 * There is no progress line with a pipe, whose reader, such as `less`, may be drawing on the same terminal.
 */
function isWatched(): boolean {
  if (!process.stderr.isTTY || process.env["TERM"] === "dumb") return false;
  const output = fstatSync(1);
  return !output.isFIFO() && !output.isSocket();
}
