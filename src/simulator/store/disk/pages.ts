import { closeSync, fstatSync, openSync, readSync } from "node:fs";

// LMDB trusts its file, and a bad one ends the process with a signal. So the file is read plainly first.
// The offsets are those of LMDB's data version 2 on a 64-bit little-endian machine.

const MAGIC = 0xbeefc0de;
const DATA_VERSION = 2;
const PAGE = { flags: 18, lower: 20, header: 24 };
const META = {
  magic: 24,
  version: 28,
  pageSize: 48,
  roots: [88, 136],
  lastPage: 144,
  commit: 152,
  size: 160,
};
const NODE = { flags: 4, keySize: 6, header: 8 };
const [BRANCH, LEAF, BIG_DATA] = [1, 2, 1];
const NO_PAGE = 2n ** 64n - 1n;

/** From the roots down. The limit keeps opening a large ledger as quick as opening a small one. */
const MAX_CHECKED_PAGES = 512;
const CUT_SHORT = "its data file is cut short";

/** What is wrong with an LMDB file, as a clause. */
export function findDamage(path: string): string | undefined {
  const file = openSync(path, "r");
  try {
    const before = readHeaders(file);
    const problem = checkFile(file, before);
    // Pages are reused while they are read if another process commits, which it could not on a broken file.
    return problem && Buffer.concat(before).equals(Buffer.concat(readHeaders(file))) ? problem : undefined;
  } finally {
    closeSync(file);
  }
}

function read(file: number, position: number, length: number): Buffer {
  const bytes = Buffer.alloc(length);
  readSync(file, bytes, 0, length, position);
  return bytes;
}

function readHeaders(file: number): [Buffer, Buffer] {
  const first = read(file, 0, META.size);
  return [first, read(file, first.readUInt32LE(META.pageSize), META.size)];
}

function number(bytes: Buffer, offset: number): number {
  return Number(bytes.readBigUInt64LE(offset));
}

function checkFile(file: number, [first, second]: [Buffer, Buffer]): string | undefined {
  const { size } = fstatSync(file);
  if (size === 0) return "its data file is empty";
  const pageSize = first.readUInt32LE(META.pageSize);
  const isHeader = (meta: Buffer): boolean =>
    meta.readUInt32LE(META.magic) === MAGIC &&
    meta.readUInt16LE(META.version) === DATA_VERSION &&
    meta.readUInt32LE(META.pageSize) === pageSize;
  if (!isHeader(first) || pageSize < 512 || pageSize > 65536) return "its data file is not a database";
  if (size < 2 * pageSize) return CUT_SHORT;
  const lead = number(first, META.commit) - number(second, META.commit);
  if (!isHeader(second) || Math.abs(lead) > 1) return "the header of its data file is broken";

  const meta = lead > 0 ? first : second;
  const pageCount = Math.floor(size / pageSize);
  // Free pages at the end need not be written, so a short file is sound if nothing leads beyond it.
  const limit = number(meta, META.lastPage) < pageCount ? MAX_CHECKED_PAGES : pageCount;
  const roots = META.roots.filter((offset) => meta.readBigUInt64LE(offset) !== NO_PAGE);
  const pages = roots.map((offset) => number(meta, offset));
  for (const [index, page] of pages.entries()) {
    if (index >= limit) break;
    if (page >= pageCount) return CUT_SHORT;
    const links = readLinks(read(file, page * pageSize, pageSize), page);
    if (!links) return `page ${page} of its data file is broken`;
    if (links.lastData >= pageCount) return CUT_SHORT;
    pages.push(...links.children);
  }
  return undefined;
}

/** The pages below this one, and the last that its large values take. Nothing if it is no page of a tree. */
function readLinks(page: Buffer, own: number): { children: number[]; lastData: number } | undefined {
  const kind = page.readUInt16LE(PAGE.flags) & 0xff;
  const end = PAGE.header + page.readUInt16LE(PAGE.lower);
  if (number(page, 0) !== own || (kind !== BRANCH && kind !== LEAF) || end >= page.length) return undefined;
  const children: number[] = [];
  let lastData = 0;
  for (let slot = PAGE.header; slot < end; slot += 2) {
    const node = PAGE.header + page.readUInt16LE(slot);
    if (node < end || node + NODE.header > page.length) return undefined;
    const data = node + NODE.header + page.readUInt16LE(node + NODE.keySize);
    const [size, flags] = [page.readUInt32LE(node), page.readUInt16LE(node + NODE.flags)];
    const inline = kind === BRANCH ? 0 : flags === BIG_DATA ? 8 : size;
    if (data + inline > page.length || flags > BIG_DATA) return undefined;
    if (kind === BRANCH) children.push(page.readUIntLE(node, 6));
    else if (flags === BIG_DATA)
      lastData = Math.max(lastData, number(page, data) + Math.floor((PAGE.header + size - 1) / page.length));
  }
  return { children, lastData };
}
