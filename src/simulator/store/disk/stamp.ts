import { readFileSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";

// Checking every page of a large ledger is slow. So rtmkit notes how it left the data file, and checks all of it
// only if something else has written, copied or restored it since.

const STAMP_FILE = "data.stamp";
const QUICK_CHECK_PAGES = 512;
/** Up to this size, the quick check reaches every page. */
const SMALL_BYTES = QUICK_CHECK_PAGES * 4096;

function stampOf(dataFile: string): string {
  const { ino, size, mtimeNs, ctimeNs } = statSync(dataFile, { bigint: true });
  return `${ino} ${size} ${mtimeNs} ${ctimeNs}\n`;
}

export function pagesToCheck(dataFile: string): number {
  try {
    const stamp = readFileSync(join(dirname(dataFile), STAMP_FILE), "utf8");
    return stamp === stampOf(dataFile) ? QUICK_CHECK_PAGES : Infinity;
  } catch {
    return Infinity;
  }
}

export function writeStamp(dataFile: string): void {
  try {
    if (statSync(dataFile).size > SMALL_BYTES && pagesToCheck(dataFile) === Infinity)
      writeFileSync(join(dirname(dataFile), STAMP_FILE), stampOf(dataFile));
  } catch {
    // Without a stamp, the next opening is only slower.
  }
}
