import { accessSync, chmodSync, chownSync, constants, type Stats, statSync, writeFileSync } from "node:fs";
import writeFileAtomic from "write-file-atomic";
import { fileError } from "./files.js";

const WRITE_BITS = 0o222;

/**
 * Replaces a file atomically, through any symbolic link. It keeps the file's permissions and owner, or
 * refuses.
 */
export function replaceFile(path: string, bytes: Uint8Array): void {
  try {
    const existing = statSync(path, { throwIfNoEntry: false });
    // A pipe or a device must be written to, not renamed over.
    if (existing && !existing.isFile()) return writeFileSync(path, bytes);
    if (existing) checkWritable(path, existing);
    // The library ignores a short write, as on a full disk, so its temporary file is filled from here.
    // That file stays writable until it is full.
    writeFileAtomic.sync(path, "", {
      tmpfileCreated: (temporary) => {
        if (existing) chmodSync(temporary, 0o600);
        writeFileSync(temporary, bytes);
        if (existing) keepOwner(temporary, existing);
      },
    });
  } catch (error) {
    throw fileError("write", path, error);
  }
}

/** A rename needs only the folder's permission, and root needs none, so the file's own is checked here. */
function checkWritable(path: string, { mode }: Stats): void {
  if ((mode & WRITE_BITS) === 0) throw new Error("it is read-only");
  accessSync(path, constants.W_OK);
}

/** The library would silently change the owner if it could not keep it. */
function keepOwner(temporary: string, { uid, gid }: Stats): void {
  const made = statSync(temporary);
  if (made.uid === uid && made.gid === gid) return;
  try {
    chownSync(temporary, uid, gid);
  } catch (error) {
    if (!["EPERM", "EINVAL"].includes((error as NodeJS.ErrnoException).code ?? "")) throw error;
    const owner = made.uid === uid ? "a group that you are not in" : "another user";
    throw new Error(`it belongs to ${owner}, and replacing it would change that`, { cause: error });
  }
}
