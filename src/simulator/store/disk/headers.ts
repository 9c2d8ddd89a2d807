import { readSync } from "node:fs";

// The offsets here and in tree.ts are those of LMDB's data version 2 on a 64-bit little-endian machine.

export const PAGE = { number: 0, commit: 8, flags: 18, lower: 20, upper: 22, span: 20, header: 24 } as const;
export const HEADER_PAGES = 2;

const MAGIC = 0xbeefc0de;
const DATA_VERSION = 2;
const META_PAGE = 8;
const META = {
  magic: 24,
  version: 28,
  mapSize: 40,
  free: 48,
  main: 96,
  lastPage: 144,
  commit: 152,
  size: 160,
};
const TREE = { pageSize: 0, flags: 4, depth: 6, root: 40 };
const INTEGER_KEYS = 0x08;
/** The variable LMDB_RESTORE leaves this flag in a file that is made under it. */
const SAFE_RESTORE = 0x800;
const NO_PAGE = 2n ** 64n - 1n;
/** Far more than LMDB ever reserves beyond the pages in use, and little enough to map. */
const MAX_RESERVE = 2 ** 40;

export interface Tree {
  readonly root: number;
  readonly depth: number;
}

/** One of the two pages that start the file. Commits write them in turn. */
export interface Header {
  readonly pageSize: number;
  readonly commit: number;
  readonly lastPage: number;
  readonly main?: Tree;
  /** Lists the pages that may be used again. */
  readonly free?: Tree;
}

export function readAt(file: number, position: number, length: number): Buffer {
  const bytes = Buffer.alloc(length);
  readSync(file, bytes, 0, length, position);
  return bytes;
}

export function numberAt(bytes: Buffer, offset: number): number {
  return bytes.readUInt32LE(offset) + bytes.readUInt32LE(offset + 4) * 2 ** 32;
}

export function readHeaders(file: number): [Buffer, Buffer] {
  const first = readAt(file, 0, META.size);
  return [first, readAt(file, pageSizeIn(first), META.size)];
}

export function pageSizeIn(header: Buffer): number {
  return header.readUInt32LE(META.free + TREE.pageSize);
}

export function isDatabase(header: Buffer): boolean {
  const pageSize = pageSizeIn(header);
  const isOurs =
    header.readUInt32LE(META.magic) === MAGIC && header.readUInt16LE(META.version) === DATA_VERSION;
  return isOurs && pageSize >= 512 && pageSize <= 65536;
}

/** Returns undefined unless the bytes are a header that a commit could have written to that page. */
export function parseHeader(bytes: Buffer, page: number): Header | undefined {
  const tree = (at: number): Tree | undefined =>
    bytes.readBigUInt64LE(at + TREE.root) === NO_PAGE
      ? undefined
      : { root: numberAt(bytes, at + TREE.root), depth: bytes.readUInt16LE(at + TREE.depth) };
  const pageSize = pageSizeIn(bytes);
  const [commit, lastPage] = [numberAt(bytes, META.commit), numberAt(bytes, META.lastPage)];
  const reserve = numberAt(bytes, META.mapSize) - (lastPage + 1) * pageSize;
  const isSound =
    isDatabase(bytes) &&
    bytes.readUInt16LE(PAGE.flags) === META_PAGE &&
    (bytes.readUInt16LE(META.free + TREE.flags) & ~SAFE_RESTORE) === INTEGER_KEYS &&
    bytes.readUInt16LE(META.main + TREE.flags) === 0 &&
    commit % HEADER_PAGES === page &&
    reserve >= 0 &&
    reserve <= MAX_RESERVE;
  return isSound ? { pageSize, commit, lastPage, main: tree(META.main), free: tree(META.free) } : undefined;
}
