import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { LedgerCore } from "../../../src/simulator/run/ledger.js";
import { openDiskStore } from "../../../src/simulator/store/disk/diskStore.js";
import { folderWith } from "../../support/cli.js";
import { TestLedger } from "../../support/ledger.js";

const pay = (amount: string) => `
  CALL_METHOD Address("\${alice}") "withdraw" Address("\${xrd}") Decimal("${amount}");
  CALL_METHOD Address("\${bob}") "try_deposit_batch_or_abort" Expression("ENTIRE_WORKTOP") None;`;

it("keeps what was committed for the next opening", () => {
  const directory = join(folderWith({}), "new", "ledger");
  const first = openDiskStore(directory);
  new TestLedger(new LedgerCore(first)).fund("alice").succeeds(pay("9000"));
  first.close();

  const second = openDiskStore(directory);
  const ledger = new TestLedger(new LedgerCore(second));
  ledger.fails("InsufficientBalance", pay("1000.1"));
  expect(ledger.succeeds(pay("1000")).balances).toEqual({ alice: { xrd: "-1000" }, bob: { xrd: "1000" } });
  second.close();
});

function fundedLedger() {
  const directory = folderWith({});
  const store = openDiskStore(directory);
  new TestLedger(new LedgerCore(store)).fund("alice");
  store.close();
  return directory;
}

function use(directory: string) {
  const store = openDiskStore(directory);
  try {
    new TestLedger(new LedgerCore(store)).run(pay("1"));
  } finally {
    store.close();
  }
}

/** Changes the byte at an offset from each place where alice's own record begins. */
const flip = (offset: number) => (bytes: Buffer) => {
  const key = Buffer.from(`02${new TestLedger().nodes.get("alice")}0000`, "hex");
  for (let at = bytes.indexOf(key); at >= 0; at = bytes.indexOf(key, at + key.length))
    bytes.writeUInt8(bytes.readUInt8(at + offset) ^ 4, at + offset);
  return bytes;
};

it.each<[string, string, (bytes: Buffer) => Buffer | string, RegExp]>([
  ["no bytes", "data.mdb", () => "", /damaged: its data file is empty/],
  ["half a header", "data.mdb", (bytes) => bytes.subarray(0, 100), /damaged/],
  ["a lost end", "data.mdb", (bytes) => bytes.subarray(0, bytes.length / 2), /damaged: .* cut short/],
  ["garbage", "data.mdb", (bytes) => bytes.fill("garbage"), /damaged: .* not a database/],
  ["garbage after the header", "data.mdb", (bytes) => bytes.fill("garbage", 32768), /damaged: page/],
  ["a flipped bit in a value", "data.mdb", flip(50), /damaged: .* checksum/],
  ["a flipped bit in a key", "data.mdb", flip(10), /damaged: page/],
  ["a flipped bit that leaves a key in order", "data.mdb", flip(32), /damaged: .* checksum/],
  ["a broken label", "ledger.json", () => "{", /damaged: ledger.json/],
  ["a newer format", "ledger.json", () => '{"format":99}', /has format 99.*upgrade rtmkit/],
])("refuses a ledger with %s, and leaves it as it is", (_, name, spoil, message) => {
  const directory = fundedLedger();
  const path = (file: string) => join(directory, "rtmkit-ledger", file);
  writeFileSync(path(name), spoil(readFileSync(path(name))));
  const contents = () => ["data.mdb", "ledger.json"].map((file) => readFileSync(path(file), "base64"));
  const before = contents();
  expect(() => use(directory)).toThrow(message);
  expect(contents()).toEqual(before);
});

it("refuses a folder that holds something else", () => {
  const directory = folderWith({ CURRENT: "MANIFEST-000005" });
  expect(() => use(directory)).toThrow(/is not a ledger of rtmkit.*"CURRENT"/);
  expect(readdirSync(directory)).toEqual(["CURRENT"]);
});
