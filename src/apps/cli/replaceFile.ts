import { chmodSync, statSync, writeFileSync } from "node:fs";
import writeFileAtomic from "write-file-atomic";
import { fileError } from "./files.js";

/** All or nothing. Keeps the file's permissions and owner, and writes through a symbolic link. */
export function replaceFile(path: string, bytes: Uint8Array): void {
  try {
    const existing = statSync(path, { throwIfNoEntry: false });
    // A pipe or a device must be written to, not renamed over.
    if (existing && !existing.isFile()) return writeFileSync(path, bytes);
    // The library ignores a short write, as on a full disk, so its temporary file is filled from here.
    // That file stays writable until it is full.
    writeFileAtomic.sync(path, "", {
      tmpfileCreated: (temporary) => {
        if (existing) chmodSync(temporary, 0o600);
        writeFileSync(temporary, bytes);
      },
    });
  } catch (error) {
    throw fileError("write", path, error);
  }
}
