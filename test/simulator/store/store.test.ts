import fc from "fast-check";
import { describe, expect, it, onTestFinished } from "vitest";
import * as t from "../../../src/sbor/codec.js";
import { accessRule } from "../../../src/sbor/wellKnownTypes.js";
import { LedgerCore, newMemoryStore } from "../../../src/simulator/run/ledger.js";
import { readClock } from "../../../src/simulator/setup/clock.js";
import { openDiskStore } from "../../../src/simulator/store/disk/diskStore.js";
import { decodeRecord, encodeRecord } from "../../../src/simulator/store/disk/records.js";
import { entities, findTransaction, records, setting } from "../../../src/simulator/store/history.js";
import type { LedgerState, Store } from "../../../src/simulator/store/store.js";
import { MAINNET } from "../../../src/values/network.js";
import { folderWith } from "../../support/cli.js";
import { TestLedger } from "../../support/ledger.js";

const NODE = "c0".repeat(30);

function onDisk() {
  const store = openDiskStore(folderWith({}), MAINNET);
  onTestFinished(() => store.close());
  return store;
}

function write(store: Store, entries: [string, number | undefined][]) {
  const substate = (n?: number) => (n === undefined ? n : { value: t.u8.encode(n), locked: false });
  const substates = new Map(entries.map(([key, n]) => [key, substate(n)]));
  store.update(() => ({ commit: new Map([[NODE, new Map([[255, substates]])]]) }));
}

const contents = (state: LedgerState, after?: string) =>
  [...state.keys(NODE, 255, after)].map((key) => [
    key,
    t.u8.decode(state.get(NODE, 255, key)?.value ?? t.unit.encode(undefined)),
  ]);

describe.each([
  ["in memory", () => newMemoryStore(MAINNET)],
  ["on disk", onDisk],
])("a store %s", (_, newStore) => {
  it("reads every version as a model does, through writes, deletions and rollbacks", () => {
    const { store } = new LedgerCore(newStore());
    const key = fc.constantFrom("00", "0100", "01ff", "7f", "ff");
    const writes = fc.array(fc.tuple(key, fc.option(fc.nat(255), { nil: undefined, freq: 3 })));
    const property = fc.property(fc.array(fc.oneof(writes, writes, fc.nat())), key, (steps, cursor) => {
      store.rollBack(() => 1);
      const model = [new Map<string, number | undefined>()];
      for (const step of steps) {
        if (typeof step === "number") store.rollBack(() => (model.length = 1 + (step % model.length)));
        else {
          write(store, step);
          model.push(new Map([...(model.at(-1) ?? []), ...step]));
        }
      }
      store.read((state) => {
        expect(state.version).toBe(model.length);
        model.forEach((version, index) => {
          const expected = [...version]
            .filter(([, n]) => n !== undefined)
            .sort(([a], [b]) => (a < b ? -1 : 1));
          expect(contents(state.at(index + 1))).toEqual(expected);
          expect(contents(state.at(index + 1), cursor)).toEqual(expected.filter(([k]) => k > cursor));
        });
      });
    });
    fc.assert(property, { numRuns: 25 });
  });

  it("records what made each version, and forgets it in a rollback", () => {
    const ledger = new TestLedger(new LedgerCore(newStore()));
    const { core } = ledger;
    core.administer(
      () => "alice",
      "Choose the default",
      (account) => ({ account }),
    );
    const program = ledger.program(`
      CALL_METHOD Address("\${faucet}") "lock_fee" Decimal("10");
      CALL_METHOD Address("\${faucet}") "free";
      CALL_METHOD Address("\${bob}") "try_deposit_batch_or_abort" Expression("ENTIRE_WORKTOP") None;
      DROP_ALL_PROOFS;`);
    const [hash, payload] = ["ab".repeat(32), Uint8Array.of(1, 2)];
    const { fee, events, outputs, vaultChanges } = core.commit({ program, signers: [], hash }, payload);
    ledger.fails("DropNonEmptyBucket", `CALL_METHOD Address("\${faucet}") "free";`);

    core.store.read((state) => {
      expect(state.network).toEqual(MAINNET);
      expect([...records(state)]).toMatchObject([
        { kind: "genesis" },
        { kind: "setup", description: "Choose the default" },
        { kind: "transaction", status: "success" },
        { kind: "transaction", status: "failure", error: { code: "DropNonEmptyBucket" } },
      ]);
      const record = findTransaction(state, hash);
      expect(record).toMatchObject({
        version: 3,
        clock: core.inspect(readClock),
        payload,
        fee,
        outputs,
        vaultChanges,
      });
      expect(record).toHaveProperty("events", events);
      expect(record?.changed.map(([node]) => node)).toContain(vaultChanges[0]?.vault);
      expect(findTransaction(state.at(2), hash)).toBeUndefined();
      expect([setting(state.at(1), "account"), setting(state, "account")]).toEqual([undefined, "alice"]);
      const cursor = [...entities(state.at(2))].at(-1)?.cursor;
      const created = [...entities(state, cursor)].map(({ node, version }) => [ledger.nameOf(node), version]);
      expect(created).toEqual([
        ["bob", 3],
        [expect.stringContaining("vault"), 3],
      ]);
    });
    core.store.rollBack(() => 1);
    core.store.read((state) => {
      const left = [state.record(2), findTransaction(state, hash), setting(state, "account")];
      expect(left).toEqual([undefined, undefined, undefined]);
    });
  });

  it("refuses a version that it does not have", () => {
    const { store } = new LedgerCore(newStore());
    expect(() => store.rollBack(() => 0)).toThrow("no version 0");
    expect(() => store.read((state) => state.at(2))).toThrow("no version 2");
  });
});

it("restores snapshots in any order", () => {
  const store = newMemoryStore();
  const empty = store.snapshot();
  write(store, [["01", 1]]);
  const one = store.snapshot();
  store.restore(empty);
  write(store, [["02", 2]]);
  const two = store.snapshot();
  store.restore(one);
  expect(contents(store)).toEqual([["01", 1]]);
  store.restore(two);
  expect(contents(store)).toEqual([["02", 2]]);
});

it("stores the type of an event even if it contains itself", () => {
  const ledger = new TestLedger().fund("bob");
  const record = ledger.core.store.read((state) => state.record(2));
  if (record?.kind !== "transaction") throw new Error("no transaction");
  const events = record.events.map((event) => ({ ...event, type: accessRule.type }));
  expect(decodeRecord(encodeRecord({ ...record, events }))).toEqual({ ...record, events });
});
