const REASONS: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file or folder",
  ENOTDIR: "there is no such file or folder",
  EISDIR: "it is a folder",
  EACCES: "permission is denied",
  EPERM: "permission is denied",
  ENOSPC: "the disk is full (no space left)",
  EDQUOT: "your disk quota is used up (no space left)",
  EFBIG: "a file would pass the system's limit on its size",
  EROFS: "the file system is read-only",
  ELOOP: "its symbolic links form a loop",
};

/** Why an operation on a file failed, as a clause. */
export function reasonFor({ code = "", message }: { code?: string; message: string }): string {
  return REASONS[code] ?? message;
}
