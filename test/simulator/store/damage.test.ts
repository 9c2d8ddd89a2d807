import { existsSync, readFileSync, renameSync, statSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, it } from "vitest";
import { openDiskStore } from "../../../src/simulator/store/disk/diskStore.js";
import { findDamage } from "../../../src/simulator/store/disk/pages.js";
import { pagesToCheck } from "../../../src/simulator/store/disk/stamp.js";
import { folderWith } from "../../support/cli.js";

const NODE = "c1".repeat(30);
const dataFile = (directory: string) => join(directory, "rtmkit-ledger", "data.mdb");

function write(store, entries: (readonly [key: number, length: number])[]) {
  const substates = entries.map(([key, length]) => [
    key.toString(16).padStart(8, "0"),
    { value: { kind: "String", value: "x".repeat(length) }, locked: false },
  ]);
  store.update(() => ({ commit: new Map([[NODE, new Map([[64, new Map(substates)]])]]) }));
}

/** With the offsets of the parts of its data file. */
function ledger(commits = 5, keys = 100) {
  const directory = folderWith({});
  const store = openDiskStore(directory);
  for (let commit = 0; commit < commits; commit++)
    write(
      store,
      Array.from({ length: keys }, (_, key) => [commit * keys + key, key % 50 ? 40 : 9000] as const),
    );
  store.close();
  const bytes = readFileSync(dataFile(directory));
  const number = (at: number) => Number(bytes.readBigUInt64LE(at));
  const pageSize = bytes.readUInt32LE(48);
  const [older, newer] = number(152) < number(pageSize + 152) ? [0, pageSize] : [pageSize, 0];
  const [free, root] = [88, 136].map((at) => number(newer + at) * pageSize);
  const node = (page: number, index: number) => page + 24 + bytes.readUInt16LE(page + 24 + 2 * index);
  let leaf = root;
  while (bytes[leaf + 18] === 1) leaf = bytes.readUInt32LE(node(leaf, 1)) * pageSize;
  const freeList = node(free, 0) + 16;
  const lastFreeList = node(free, bytes.readUInt16LE(free + 20) / 2 - 1) + 16;
  const at = {
    older,
    newer,
    free,
    root,
    leaf,
    freeList,
    lastFreeList,
    link: node(root, 1),
    entry: node(leaf, 0),
  };
  const spoil = (offset: number, mask: number) => {
    const spoilt = Buffer.from(bytes);
    spoilt[offset] ^= mask;
    writeFileSync(dataFile(directory), spoilt);
    return spoilt;
  };
  return { directory, at, spoil };
}

it.each([
  ["the root's commit number", "root", 8],
  ["the root's free space", "root", 23],
  ["the root's flags", "root", 19],
  ["a link to a page", "link", 0],
  ["a key that guides searches", "link", 8],
  ["a leaf's commit number", "leaf", 9],
  ["a value's size", "entry", 0],
  ["a key's size", "entry", 6],
  ["the free list's commit number", "free", 8],
  ["the free list's length", "freeList", 1],
  ["the number of a free page", "freeList", 10],
  ["the file's flags", "newer", 52],
  ["the file's flags in the older header", "older", 53],
  ["the table's flags", "newer", 100],
  ["the tree's depth", "newer", 102],
  ["the map's size", "newer", 46],
  ["the last page", "newer", 149],
])("reports damage to %s, and leaves the file as it is", (_, part, offset) => {
  const { directory, at, spoil } = ledger();
  const spoilt = spoil(at[part] + offset, 0xff);
  expect(() => openDiskStore(directory)).toThrow(/is damaged: .* of its data file is broken/);
  expect(readFileSync(dataFile(directory)).equals(spoilt)).toBe(true);
});

it.each([3, 4, 5, 6])("reports any flipped bit in a header's commit number, after %i commits", (commits) => {
  const { directory, at, spoil } = ledger(commits, 3);
  for (const header of [at.older, at.newer])
    for (let bit = 0; bit < 64; bit++) {
      spoil(header + 152 + (bit >> 3), 1 << (bit & 7));
      expect(() => openDiskStore(directory), `bit ${bit} at ${header}`).toThrow("is damaged");
    }
});

it("reports a page that is listed as free twice", () => {
  const { directory, at } = ledger();
  const bytes = readFileSync(dataFile(directory));
  const list = at.lastFreeList;
  bytes.copy(bytes, list + 8, list + 16, list + 24);
  writeFileSync(dataFile(directory), bytes);
  expect(() => openDiskStore(directory)).toThrow("is damaged");
});

it("finds no damage after any commits and roll-backs", () => {
  const directory = folderWith({});
  const store = openDiskStore(directory);
  const entry = fc.tuple(fc.nat(400), fc.constantFrom(0, 7, 300, 1990, 5000, 40_000));
  const entries = fc.array(entry, { maxLength: 40, size: "max" });
  write(store, [[0, 1]]);
  for (const step of fc.sample(fc.oneof(entries, entries, entries, fc.nat()), 150)) {
    if (typeof step === "number") store.rollBack(({ version }) => 1 + (step % version));
    else write(store, step);
    expect(findDamage(dataFile(directory), Infinity)).toBeUndefined();
  }
  store.close();
});

it("checks all of a large ledger once something else has written to it", () => {
  const { directory, at, spoil } = ledger(4, 3000);
  expect(pagesToCheck(dataFile(directory))).toBe(512);
  spoil(at.leaf + 9, 0xff);
  expect(pagesToCheck(dataFile(directory))).toBe(Infinity);
  expect(() => openDiskStore(directory)).toThrow("is damaged");
});

it("refuses a data file that is cut short while it is open", () => {
  const { directory } = ledger();
  const store = openDiskStore(directory);
  truncateSync(dataFile(directory), statSync(dataFile(directory)).size / 2);
  expect(() => write(store, [[1, 1]])).toThrow("cut short while it was in use");
  store.close();
});

it("does not commit to a ledger that has been taken away", () => {
  const { directory } = ledger();
  const store = openDiskStore(directory);
  renameSync(join(directory, "rtmkit-ledger"), join(directory, "old"));
  expect(() => write(store, [[1, 1]])).toThrow("was reset or removed while it was in use");
  store.close();
  expect(existsSync(dataFile(directory))).toBe(false);
});
