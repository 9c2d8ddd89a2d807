import { join } from "node:path";
import { open } from "lmdb";
import { expect, it } from "vitest";
import { openDiskStore } from "../../src/ledger/disk/diskStore.js";
import { LedgerCore } from "../../src/ledger/ledger.js";
import { folderWith } from "../support/cli.js";
import { TestLedger } from "../support/ledger.js";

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

it("refuses a ledger of a newer format", async () => {
  const directory = folderWith({});
  const root = open({ path: join(directory, "ledger.lmdb"), noSubdir: true });
  root.openDB({ name: "meta", encoding: "json" }).putSync("format", 99);
  await root.close();
  expect(() => openDiskStore(directory)).toThrow(/has format 99.*upgrade rtmkit/);
});
