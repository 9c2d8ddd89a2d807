import { readFileSync } from "node:fs";
import { brotliDecompressSync } from "node:zlib";
import { beforeAll, describe, expect, it, onTestFinished, vi } from "vitest";
import { optIns } from "../../../../../src/apps/server/gateway/transactions/details.js";
import { LedgerCore, newMemoryStore } from "../../../../../src/simulator/run/ledger.js";
import { advanceEpochs } from "../../../../../src/simulator/setup/epochs.js";
import { openDiskStore } from "../../../../../src/simulator/store/disk/diskStore.js";
import { CONSENSUS_MANAGER } from "../../../../../src/values/wellKnown.js";
import { folderWith } from "../../../../support/cli.js";
import { alice, bob } from "../../../../support/coreApi.js";
import { createToken } from "../../../../support/run.js";
import { type Json, testServer } from "../../../../support/server.js";
import { faucet, person, transferText, xrd } from "../../../../support/signed.js";
import { address, ALICE_KEEPS, ALICE_PAYS, gatewayServer, pay } from "./support.js";

describe("on a ledger of nine versions", () => {
  let server: Awaited<ReturnType<typeof gatewayServer>>;
  let gold: string;

  // Version 1 is genesis, and in version 2 the faucet pays alice.
  beforeAll(async () => {
    server = await gatewayServer();
    const { commit, core } = server;
    await commit(pay(50)); // 3
    await commit(pay(20_000)); // 4, which fails
    const made = await commit(ALICE_PAYS + createToken("5") + ALICE_KEEPS, {
      affected_global_entities: true,
    }); // 5
    gold = made.affected_global_entities[2];
    advanceEpochs(core, 1); // 6
    await commit(transferText(bob.account, alice.account, 1), {}, bob); // 7
    await commit(
      `${ALICE_PAYS} CALL_METHOD Address("${alice.account}") "create_proof_of_amount" Address("${gold}") Decimal("1");`,
    ); // 8
    await commit(
      `${ALICE_PAYS} CALL_METHOD Address("${alice.account}") "set_default_deposit_rule" Enum<1u8>();`,
    ); // 9
  });

  const GOLD = "the gold";
  const withGold = (request: object) => JSON.parse(JSON.stringify(request).replaceAll(GOLD, gold));

  it.each([
    [{}, [9, 8, 7, 5, 4, 3, 2]],
    [{ kind_filter: "All", order: "Asc" }, [1, 2, 3, 4, 5, 6, 7, 8, 9]],
    [{ kind_filter: "EpochChange" }, [6]],
    [{ from_ledger_state: { state_version: 4 }, at_ledger_state: { state_version: 7 } }, [7, 5, 4]],
    [{ from_ledger_state: { epoch: 3 }, order: "Asc" }, [7, 8, 9]],
    [{ transaction_status_filter: "Failure" }, [4]],
    [{ transaction_status_filter: "Success" }, [9, 8, 7, 5, 3, 2]],
    [{ manifest_accounts_withdrawn_from_filter: [alice.account] }, [3]],
    [{ manifest_accounts_deposited_into_filter: [alice.account] }, [7, 5, 2]],
    [{ manifest_badges_presented_filter: [GOLD] }, [8]],
    [{ manifest_resources_filter: [xrd] }, [7, 3]],
    [{ accounts_with_manifest_owner_method_calls: [alice.account] }, [9, 8, 5, 3]],
    [{ accounts_without_manifest_owner_method_calls: [alice.account] }, [7, 4, 2]],
    [{ affected_global_entities_filter: [bob.account] }, [7, 3]],
    [{ affected_global_entities_filter: [alice.account, faucet] }, [2]],
    [{ affected_global_entities_filter: [GOLD] }, [5]],
    [{ affected_global_entities_filter: [xrd], kind_filter: "All", order: "Asc", limit_per_page: 1 }, [1]],
    [{ affected_global_entities_filter: [address(CONSENSUS_MANAGER)] }, []],
    [{ affected_global_entities_filter: [person("nobody").account] }, []],
    [{ affected_global_entities_filter: [bob.account], at_ledger_state: { state_version: 6 } }, [3]],
    [{ event_global_emitters_filter: [GOLD] }, [5]],
    [{ event_global_emitters_filter: [alice.account], transaction_status_filter: "Failure" }, [4]],
    [{ event_global_emitters_filter: [xrd] }, []],
    [{ balance_change_resources_filter: [xrd] }, [7, 3, 2]],
    [{ events_filter: [{ event: "Withdrawal" }] }, [7, 3, 2]],
    [{ events_filter: [{ event: "Deposit", emitter_address: alice.account }] }, [7, 5, 2]],
    [
      { events_filter: [{ event: "Deposit", emitter_address: alice.account, resource_address: xrd }] },
      [7, 2],
    ],
    [{ events_filter: [{ event: "Deposit", resource_address: GOLD }] }, [5]],
    [{ manifest_class_filter: { class: "Transfer" } }, [7, 4, 3]],
    [{ manifest_class_filter: { class: "General" } }, [8, 7, 5, 4, 3, 2]],
    [{ manifest_class_filter: { class: "General", match_only_most_specific: true } }, [8, 5, 2]],
    [{ manifest_class_filter: { class: "AccountDepositSettingsUpdate" } }, [9]],
  ])("finds %j", async (request, versions) => {
    expect(await server.versions(withGold(request))).toEqual(versions);
  });

  it.each([
    [
      { order: "Asc", from_ledger_state: { state_version: 3 } },
      [
        [3, 4],
        [5, 7],
        [8, 9],
      ],
    ],
    [{ from_ledger_state: { state_version: 4 } }, [[9, 8], [7, 5], [4]]],
    [{ manifest_accounts_deposited_into_filter: [alice.account] }, [[7, 5], [2]]],
  ])("pages through %j", async (request, pages) => {
    const found = [];
    let cursor;
    do {
      const page = await server.ok("/stream/transactions", { ...request, cursor, limit_per_page: 2 });
      found.push(page.items.map((item: Json) => item.state_version));
      cursor = page.next_cursor;
    } while (cursor);
    expect(found).toEqual(pages);
  });

  it.each([
    [{ kind_filter: "User", manifest_resources_filter: Array(10).fill(xrd) }, "11 filters"],
    [{ events_filter: [{ event: "Deposit", emitter_address: "x" }] }, "events_filter[0].emitter_address"],
    [{ cursor: "e30=" }, "cursor"],
    [{ limit_per_page: 0 }, "limit_per_page"],
    [{ from_ledger_state: { state_version: 10 } }, "beyond the end of the known ledger"],
  ])("refuses %j", async (request, cause) => {
    expect((await server.post("/stream/transactions", request)).body).toMatchObject({
      code: 400,
      message: expect.stringContaining(cause),
      details: { type: "InvalidRequestError" },
    });
  });
});

it("follows commits and roll-backs, and leaves out a write that changes nothing", async () => {
  const { commit, core, versions } = await gatewayServer();
  const ofBob = () => versions({ affected_global_entities_filter: [bob.account] });
  await commit(pay(1));
  expect(await ofBob()).toEqual([3]);
  await commit(pay(0));
  await commit(pay(1));
  expect(await ofBob()).toEqual([5, 3]);
  core.store.rollBack(() => 3);
  for (const text of [pay(1), ALICE_PAYS, ALICE_PAYS]) await commit(text);
  expect(await ofBob()).toEqual([4, 3]);
});

it("gives 100 a page at most, and reads a long ledger once for any number of searches", async () => {
  const store = newMemoryStore();
  const { commit, core, versions } = await gatewayServer(new LedgerCore(store));
  await commit(pay(1));
  for (let count = 0; count < 1000; count++) core.administer(() => {});
  for (const limit_per_page of [undefined, 500])
    expect(await versions({ kind_filter: "All", limit_per_page })).toHaveLength(100);
  const search = () => versions({ affected_global_entities_filter: [bob.account] });
  await search();
  const record = vi.spyOn(store, "record");
  expect(await search()).toEqual([3]);
  expect(record.mock.calls.length).toBeLessThan(30);
});

it("serves all of a ledger that the first release stored", async () => {
  const packed = readFileSync("test/compatibility/ledger-format-1.json.br");
  const { files, names } = JSON.parse(brotliDecompressSync(packed).toString());
  const entries = Object.entries<string>(files).map(([name, hex]) => [name, Buffer.from(hex, "hex")]);
  const store = openDiskStore(folderWith(Object.fromEntries(entries)));
  onTestFinished(() => store.close());
  const { ok } = testServer(new LedgerCore(store));
  const opt_ins = Object.fromEntries(Object.keys(optIns.wrapped.entries).map((name) => [name, true]));
  const stream = (request: object) =>
    ok("/gateway/stream/transactions", { kind_filter: "All", order: "Asc", opt_ins, ...request });
  const { items, ledger_state } = await stream({});
  expect(items).toHaveLength(ledger_state.state_version);
  for (const entity of [names.token, names.pool, names.validator, names.component]) {
    const [first] = (await stream({ affected_global_entities_filter: [entity], limit_per_page: 1 })).items;
    expect(first.receipt.state_updates.created_substates).toContainEqual(
      expect.objectContaining({ substate_id: expect.objectContaining({ entity_address: entity }) }),
    );
  }
});
