import { type Header, HEADER_PAGES, numberAt, PAGE, readAt, type Tree } from "./headers.js";

const KIND = { branch: 1, leaf: 2, overflow: 4 };
const NODE = { flags: 4, keySize: 6, header: 8 };
/** The flag of a node whose value is on overflow pages, and what the node holds instead. */
const BIG_DATA = 1;
const LINK = { page: 0, commit: 8, span: 16, size: 24 };
const ID_BYTES = 8;

export const CUT_SHORT = "its data file is cut short";

/** Its message is a clause. */
export class Damage extends Error {}

/** A page to check, with what its parent says about it. */
interface Visit {
  readonly page: number;
  readonly isFreeList: boolean;
  /** A leaf has height 1. */
  readonly height: number;
  readonly from?: Buffer;
  readonly below?: Buffer;
}

interface Node {
  readonly offset: number;
  /** The key, in a form that sorts by its bytes. The first node of a branch has none. */
  readonly key?: Buffer;
  readonly data: number;
  readonly isBig: boolean;
}

function broken(page: number): never {
  throw new Damage(`page ${page} of its data file is broken`);
}

/** Checks all that LMDB relies on in the two trees of one commit. Values have checksums, so they are not read. */
export class TreeCheck {
  private readonly used: Uint8Array;
  private readonly freeRuns: { listedOn: number; first: number; count: number }[] = [];

  constructor(
    private readonly file: number,
    private readonly header: Header,
    private readonly pageCount: number,
  ) {
    this.used = new Uint8Array(pageCount);
  }

  /** Checks at most `limit` pages, from the roots down, and throws a `Damage` at the first fault. */
  run(limit: number): void {
    const { free, main } = this.header;
    const start = (tree: Tree | undefined, isFreeList: boolean): Visit[] =>
      tree ? [{ page: tree.root, height: tree.depth, isFreeList }] : [];
    const visits = [...start(free, true), ...start(main, false)];
    for (const [index, visit] of visits.entries()) {
      if (index >= limit) break;
      visits.push(...this.checkPage(visit));
    }
    // A free page that is in use, or listed twice, would be overwritten by a later commit.
    for (const { listedOn, first, count } of this.freeRuns) if (!this.take(first, count)) broken(listedOn);
  }

  /** Marks a run of pages, unless one of them is taken or does not exist. */
  private take(first: number, count: number): boolean {
    if (!this.hasPages(first, count) || this.used.subarray(first, first + count).includes(1)) return false;
    this.used.fill(1, first, first + count);
    return true;
  }

  private hasPages(first: number, count: number): boolean {
    return first >= HEADER_PAGES && first + count - 1 <= this.header.lastPage;
  }

  /** Reads the start of a run of pages, which nothing else may use. */
  private claim(page: number, count: number, kind: number, length: number): Buffer {
    if (!this.take(page, count)) broken(page);
    if (page + count > this.pageCount) throw new Damage(CUT_SHORT);
    const bytes = readAt(this.file, page * this.header.pageSize, length);
    // LMDB would mistake a page of a later commit for its own writable copy, and write to the read-only map.
    const isSound =
      numberAt(bytes, PAGE.number) === page &&
      numberAt(bytes, PAGE.commit) <= this.header.commit &&
      bytes.readUInt16LE(PAGE.flags) === kind;
    return isSound ? bytes : broken(page);
  }

  /** Checks one page, and returns the pages below it. */
  private checkPage(visit: Visit): Visit[] {
    const { page, height, isFreeList, from, below } = visit;
    const bytes = this.claim(page, 1, height === 1 ? KIND.leaf : KIND.branch, this.header.pageSize);
    const nodes = readNodes(bytes, visit);
    if (!nodes || !isInOrder(nodes, visit)) broken(page);
    if (height !== 1)
      return nodes.map(({ offset, key = from }, index) => ({
        page: bytes.readUIntLE(offset, 6),
        height: height - 1,
        isFreeList,
        from: key,
        below: nodes[index + 1]?.key ?? below,
      }));
    for (const { offset, data, isBig, key } of nodes) {
      const size = bytes.readUInt32LE(offset);
      const outside = isBig ? this.checkOverflow(bytes.subarray(data), size, visit) : undefined;
      if (!isFreeList) continue;
      const freedBy = key?.readBigUInt64BE() ?? 0n;
      if (freedBy < 1n || freedBy > this.header.commit) broken(page);
      this.noteFreePages(outside ?? bytes.subarray(data, data + size), page);
    }
    return [];
  }

  /** Checks a value on overflow pages. Its bytes are read only if it is part of the free list. */
  private checkOverflow(link: Buffer, size: number, { page, isFreeList }: Visit): Buffer {
    const [first, span] = [numberAt(link, LINK.page), numberAt(link, LINK.span)];
    const fits = PAGE.header + size <= span * this.header.pageSize && this.hasPages(first, span);
    if (!fits || numberAt(link, LINK.commit) > this.header.commit) broken(page);
    const bytes = this.claim(first, span, KIND.overflow, PAGE.header + (isFreeList ? size : 0));
    return bytes.readUInt32LE(PAGE.span) === span ? bytes.subarray(PAGE.header) : broken(first);
  }

  /** A count, then page numbers. Zero is a gap, and a negative number is the length of the run that follows. */
  private noteFreePages(list: Buffer, listedOn: number): void {
    const length = list.length < ID_BYTES ? Infinity : numberAt(list, 0);
    if ((length + 1) * ID_BYTES > list.length) broken(listedOn);
    const entryAt = (index: number): number =>
      (index + 1) * ID_BYTES > list.length ? 0 : Number(list.readBigInt64LE(index * ID_BYTES));
    for (let index = 1; index <= length; index++) {
      const entry = entryAt(index);
      if (entry > 0) this.freeRuns.push({ listedOn, first: entry, count: 1 });
      else if (entry < 0) this.freeRuns.push({ listedOn, first: entryAt(++index), count: -entry });
    }
  }
}

/** Returns undefined unless the nodes fill the end of the page exactly, as LMDB keeps them. */
function readNodes(page: Buffer, { height, isFreeList }: Visit): Node[] | undefined {
  const isLeaf = height === 1;
  const slotsEnd = PAGE.header + page.readUInt16LE(PAGE.lower);
  const nodesStart = PAGE.header + page.readUInt16LE(PAGE.upper);
  if (slotsEnd % 2 !== 0 || slotsEnd > nodesStart || nodesStart > page.length) return undefined;
  const nodes: Node[] = [];
  const ends = new Map<number, number>();
  for (let slot = PAGE.header; slot < slotsEnd; slot += 2) {
    const offset = PAGE.header + page.readUInt16LE(slot);
    if (offset + NODE.header > page.length) return undefined;
    const flags = isLeaf ? page.readUInt16LE(offset + NODE.flags) : 0;
    const data = offset + NODE.header + page.readUInt16LE(offset + NODE.keySize);
    const end = data + (!isLeaf ? 0 : flags === BIG_DATA ? LINK.size : page.readUInt32LE(offset));
    const key = isLeaf || nodes.length > 0 ? page.subarray(offset + NODE.header, data) : undefined;
    if (flags > BIG_DATA || end > page.length || (isFreeList && key && key.length !== ID_BYTES))
      return undefined;
    ends.set(offset, end + (end % 2));
    nodes.push({
      offset,
      data,
      isBig: flags === BIG_DATA,
      key: isFreeList && key ? Buffer.from(key).reverse() : key,
    });
  }
  const reached = nodes.reduce((offset) => ends.get(offset) ?? NaN, nodesStart);
  return reached === page.length && nodes.length >= (isLeaf || isFreeList ? 1 : 2) ? nodes : undefined;
}

/** A key out of order would send a search to the wrong page, where a record seems not to exist. */
function isInOrder(nodes: readonly Node[], { from, below }: Visit): boolean {
  let previous: Buffer | undefined;
  for (const { key } of nodes) {
    if (key && (previous ? key.compare(previous) <= 0 : from && key.compare(from) < 0)) return false;
    previous = key;
  }
  return !previous || !below || previous.compare(below) < 0;
}
