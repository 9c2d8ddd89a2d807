import { randomUUID } from "node:crypto";
import { closeSync, openSync, rmSync, writeSync } from "node:fs";
import { constants } from "node:os";
import { join } from "node:path";
import { reasonFor } from "./systemErrors.js";

/** Enough for LMDB's lock file and the two headers of a new data file. */
const TRIAL_BYTES = 64 * 1024;

/**
 * Throws the system's error if a file in the folder cannot grow from `position`. LMDB writes its lock file through
 * a memory map, where a full disk is a SIGBUS.
 */
export function requireSpace(folder: string, position: number = 0): void {
  const path = join(folder, `.trial-${randomUUID()}`);
  const file = openSync(path, "wx");
  try {
    const bytes = Buffer.alloc(TRIAL_BYTES, 1);
    for (let done = 0; done < TRIAL_BYTES;)
      done += writeSync(file, bytes, done, TRIAL_BYTES - done, position + done);
  } finally {
    closeSync(file);
    rmSync(path, { force: true });
  }
}

/**
 * Explains an LMDB error. LMDB calls every short write an I/O error, so we try a write ourselves to learn the
 * cause.
 */
export function lmdbReason(errno: number, message: string, folder: string, fileSize: () => number): string {
  try {
    if (errno === constants.errno.EIO) requireSpace(folder, fileSize());
  } catch (error) {
    return reasonFor(error as NodeJS.ErrnoException);
  }
  // On Windows the number is not an errno.
  const names = process.platform === "win32" ? [] : Object.entries(constants.errno);
  return reasonFor({ code: names.find(([, number]) => number === errno)?.[0], message });
}
