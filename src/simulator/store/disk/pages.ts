import { closeSync, fstatSync, openSync } from "node:fs";
import {
  type Header,
  isDatabase,
  numberAt,
  PAGE,
  pageSizeIn,
  parseHeader,
  readAt,
  readHeaders,
  type Tree,
} from "./headers.js";
import { CUT_SHORT, Damage, TreeCheck } from "./tree.js";

// LMDB trusts its file, and a damaged one kills the process with a signal. So we check the file with ordinary
// reads first.

const BROKEN_HEADER = "the header of its data file is broken";

/** What is wrong with an LMDB file, as a clause. It looks at `limit` pages at most, from the roots down. */
export function findDamage(path: string, limit: number): string | undefined {
  const file = openSync(path, "r");
  try {
    const before = readHeaders(file);
    const problem = checkFile(file, before, limit);
    // If another process committed meanwhile, we may have read reused pages. It could not have committed to a
    // broken file.
    return problem && Buffer.concat(before).equals(Buffer.concat(readHeaders(file))) ? problem : undefined;
  } finally {
    closeSync(file);
  }
}

function checkFile(file: number, headers: [Buffer, Buffer], limit: number): string | undefined {
  const { size } = fstatSync(file);
  if (size === 0) return "its data file is empty";
  if (!isDatabase(headers[0])) return "its data file is not a database";
  const pageSize = pageSizeIn(headers[0]);
  if (size < 2 * pageSize) return CUT_SHORT;
  const [first, second] = headers.map(parseHeader);
  if (!first || second?.pageSize !== pageSize || Math.abs(first.commit - second.commit) !== 1)
    return BROKEN_HEADER;

  const [older, newer] = first.commit < second.commit ? [first, second] : [second, first];
  const pageCount = Math.floor(size / pageSize);
  try {
    // Free pages at the end need not be written, so a short file is sound if nothing leads beyond it.
    new TreeCheck(file, newer, pageCount).run(newer.lastPage < pageCount ? limit : Infinity);
  } catch (error) {
    if (error instanceof Damage) return error.message;
    throw error;
  }
  return agreesWithRoots(file, older, newer, pageCount) ? undefined : BROKEN_HEADER;
}

/**
 * LMDB uses the header with the greater number, so a wrong number would silently drop the last commit. Every
 * commit writes new roots under its own number, and they stay until two more commits are done.
 */
function agreesWithRoots(file: number, older: Header, newer: Header, pageCount: number): boolean {
  const commitOf = ({ root }: Tree): number =>
    root < pageCount ? numberAt(readAt(file, root * newer.pageSize, PAGE.header), PAGE.commit) : NaN;
  return (
    [newer.main, newer.free].every((tree) => !tree || commitOf(tree) === newer.commit) &&
    !(older.main && commitOf(older.main) === newer.commit + 1)
  );
}
