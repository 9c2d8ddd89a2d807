import { readFileSync } from "node:fs";
import { brotliDecompressSync } from "node:zlib";
import { expect, it, onTestFinished } from "vitest";
import { LedgerCore } from "../../../../src/simulator/run/ledger.js";
import { openDiskStore } from "../../../../src/simulator/store/disk/diskStore.js";
import { entities } from "../../../../src/simulator/store/history.js";
import { MemoryStore } from "../../../../src/simulator/store/memoryStore.js";
import { SET_UP } from "../../../../src/simulator/store/record.js";
import type { LedgerState } from "../../../../src/simulator/store/store.js";
import { formatAddress } from "../../../../src/values/address.js";
import { aliceWithTokens, on } from "../../../support/accounts.js";
import { folderWith } from "../../../support/cli.js";
import { TestLedger } from "../../../support/ledger.js";
import type { Json } from "../../../support/server.js";
import { gateway, take } from "./support.js";

it("serves the whole of a ledger that the first release stored", async () => {
  const packed = readFileSync("test/compatibility/ledger-format-1.json.br");
  const { files, shown } = JSON.parse(brotliDecompressSync(packed).toString());
  const stored = Object.entries<string>(files).map(([name, hex]) => [name, Buffer.from(hex, "hex")]);
  const store = openDiskStore(folderWith(Object.fromEntries(stored)));
  onTestFinished(() => store.close());
  const ledger = new TestLedger(new LedgerCore(store));
  ledger.nodes.clear();
  const { entity } = gateway(ledger);
  const all = store.read((state) =>
    Array.from(entities(state), ({ node }) => formatAddress(node, state.network)),
  );
  let compared = 0;
  for (const address of all) {
    const item = await entity(address, { ancestor_identities: true, native_resource_details: true });
    expect(item.address).toBe(address);
    const held = [item.fungible_resources, item.non_fungible_resources].flatMap((page) => page?.items ?? []);
    for (const { resource, amount } of address.startsWith("account")
      ? (shown[`show ${address}`]?.vaults ?? [])
      : []) {
      expect(String(held.find((found: Json) => found.resource_address === resource).amount)).toBe(amount);
      compared++;
    }
  }
  expect(compared).toBeGreaterThan(2);
});

/** A ledger that starts from another's state, and has no record of how that came about. */
function withoutHistory(origin: TestLedger, read: () => void = () => {}) {
  const start = origin.core.store.read(({ version }) => version);
  const forget = (state: LedgerState): LedgerState => ({
    version: state.version,
    network: state.network,
    get: (...id) => (read(), state.get(...id)),
    keys: (node, partition, after?: string) => state.keys(node, partition, after),
    record: (version) => (version === start ? { ...SET_UP, version, changed: [] } : undefined),
    at: (version) => forget(state.at(version)),
  });
  const ledger = new TestLedger(new LedgerCore(new MemoryStore(origin.core.store.read(forget))));
  for (const [name, node] of origin.nodes) ledger.nodes.set(name, node);
  ledger.succeeds(take("gold", 5) + on("bob", '"try_deposit_or_abort" Bucket("gold") None'));
  return ledger;
}

it("reads what is older than the records from the state, and refuses what only history can tell", async () => {
  const { entity, post } = gateway(withoutHistory(aliceWithTokens()));
  const alice = await entity("${alice}");
  expect(alice.metadata.total_count).toBe(2);
  expect(
    alice.fungible_resources.items
      .map((item: Json) => [item.amount, item.last_updated_at_state_version])
      .sort(),
  ).toEqual([
    ["10000", 3],
    ["95", 4],
  ]);
  expect((await entity("${bob}")).fungible_resources.items).toMatchObject([{ amount: "5" }]);
  expect((await entity("${gold}")).details.total_supply).toBe("100");
  expect((await post("/extensions/resource-holders/page", { resource_address: "${gold}" })).status).toBe(501);
  expect(
    (await post("/state/non-fungible/location", { resource_address: "${ticket}", non_fungible_ids: ["#1#"] }))
      .status,
  ).toBe(501);
});

it("selects no version before the one that the ledger starts at", async () => {
  const { post } = gateway(withoutHistory(aliceWithTokens()));
  const at = (at_ledger_state: object) =>
    post("/state/entity/page/metadata", { address: "${xrd}", at_ledger_state });
  expect((await at({ epoch: 2 })).body.ledger_state.state_version).toBe(3);
  expect((await at({ state_version: 3 })).status).toBe(200);
  expect(await at({ state_version: 2 })).toMatchObject({
    status: 400,
    body: { message: expect.stringContaining("starts at version 3") },
  });
});

it("gives the same answer after any number of requests that a failed read cut short", async () => {
  let readsLeft = Infinity;
  const ledger = withoutHistory(aliceWithTokens(), () => {
    if (readsLeft-- <= 0) throw new Error("not fetched");
  });
  const request = { addresses: ["${alice}", "${bob}"] };
  const expected = await gateway(ledger).ok("/state/entity/details", request);
  const { post } = gateway(ledger);
  let answer;
  let tries = 0;
  do {
    readsLeft = tries++;
    answer = await post("/state/entity/details", request);
  } while (answer.status === 500);
  expect(tries).toBeGreaterThan(10);
  expect(answer.body).toEqual(expected);
});
