import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { describe, expect, it, onTestFinished } from "vitest";
import { setClock } from "../../../../src/simulator/setup/clock.js";
import { openDiskStore } from "../../../../src/simulator/store/disk/diskStore.js";
import { aliceWithTokens, ALLOW_ALL, at, ids, on, signatureOf, sweepTo } from "../../../support/accounts.js";
import type { Json } from "../../../support/server.js";
import { world } from "../engineState/support.js";
import { gateway, pinned, setMetadata, take } from "./support.js";

const pay = (person: string, amount: number) =>
  take("gold", amount) + on(person, '"try_deposit_or_abort" Bucket("gold") None');
const sendTicket = (id: number) =>
  on("alice", `"withdraw_non_fungibles" ${at("ticket")} ${ids(id)}`) + sweepTo("bob");

function onDisk() {
  const folder = mkdtempSync(join(tmpdir(), "rtm-gateway-"));
  const store = openDiskStore(join(folder, "ledger"));
  onTestFinished(() => {
    store.close();
    rmSync(folder, { recursive: true });
  });
  return store;
}

it.each([
  ["in memory", () => undefined],
  ["on disk", onDisk],
])("pages and reads a key-value store %s, while it grows", async (_, open) => {
  const { ledger, shelve, shelves } = world(open());
  const { ok, pages, entity, now } = gateway(ledger);
  const store = { key_value_store_address: await shelves() };
  for (const name of ["b", "c", "a"]) shelve(name);
  const version = now();
  const listed = await pages("/state/key-value-store/keys", { ...store, limit_per_page: 2 }, () =>
    shelve("late"),
  );
  expect(listed.map((page) => page.map(({ key }) => key.programmatic_json.value))).toEqual([
    ["a", "c"],
    ["b"],
  ]);

  const long = { key_json: { kind: "String", value: "x".repeat(5000) } };
  const keys = [
    { key_hex: "5C0C0161" },
    { key_json: { kind: "String", value: "late" } },
    { key_hex: "00" },
    long,
  ];
  expect((await ok("/state/key-value-store/data", { ...store, keys })).entries).toHaveLength(2);
  const { entries } = await ok("/state/key-value-store/data", { ...store, keys, ...pinned(version) });
  expect(entries).toMatchObject([
    { key: { raw_hex: "5c0c0161" }, is_locked: false, last_updated_at_state_version: version },
  ]);
  const books = await entity(entries[0].value.programmatic_json.fields[0].value, {
    ancestor_identities: true,
  });
  expect(books.ancestor_identities).toEqual({
    parent_address: store.key_value_store_address,
    owner_address: "${library}",
    global_address: "${library}",
  });
});

it("counts a long listing at each version, without what was removed", async () => {
  const ledger = aliceWithTokens();
  const { ok, pages } = gateway(ledger);
  const count = async (request = {}) =>
    (await ok("/state/entity/page/metadata", { address: "${alice}", ...request })).total_count;
  ledger.succeeds(
    Array.from({ length: 120 }, (_, key) => setMetadata("alice", `k${key}`, "Bool", "true")).join(""),
  );
  expect(await count()).toBe(122);
  ledger.succeeds(`REMOVE_METADATA ${at("alice")} "k7"; LOCK_METADATA ${at("alice")} "empty";`);
  expect([await count(), await count(pinned(4)), await count(pinned(3)), await count()]).toEqual([
    121, 122, 2, 121,
  ]);
  const listed = await pages("/state/entity/page/metadata", { address: "${alice}", limit_per_page: 5000 });
  expect(listed.map((page) => page.length)).toEqual([100, 21]);
});

it("pages resources, vaults and ids, with or without the last slash", async () => {
  const { pages } = gateway(aliceWithTokens());
  const alice = { address: "${alice}", limit_per_page: 1 };
  expect(await pages("/state/entity/page/fungibles/", alice)).toMatchObject([
    [{ amount: "100" }],
    [{ amount: "10000" }],
  ]);
  expect(await pages("/state/entity/page/non-fungibles", alice)).toMatchObject([[{ amount: 3 }]]);
  const vaultsOf = (resource_address: string) =>
    pages("/state/entity/page/fungible-vaults/", { ...alice, resource_address });
  expect(await vaultsOf("${gold}")).toEqual([
    [{ vault_address: "${alice_gold_vault}", amount: "100", last_updated_at_state_version: 3 }],
  ]);
  const tickets = { ...alice, resource_address: "${ticket}" };
  const vault_address = "${alice_ticket_vault}";
  expect(await pages("/state/entity/page/non-fungible-vaults/", tickets)).toEqual([
    [{ vault_address, total_count: 3, last_updated_at_state_version: 3 }],
  ]);
  expect(
    (await pages("/state/entity/page/non-fungible-vault/ids", { ...tickets, vault_address })).sort(),
  ).toEqual([["#1#"], ["#2#"], ["#3#"]]);
  expect(
    await pages("/state/entity/page/fungible-vaults/", { address: "${bob}", resource_address: "${gold}" }),
  ).toEqual([[]]);
});

it("follows non-fungibles as they move and burn", async () => {
  const ledger = aliceWithTokens();
  ledger.succeeds(sendTicket(1));
  ledger.succeeds(on("alice", `"burn_non_fungibles" ${at("ticket")} ${ids(2)}`));
  const { ok, pages } = gateway(ledger);
  const asked = { resource_address: "${ticket}", non_fungible_ids: ["#1#", "#2#", "#9#", "nonsense"] };
  expect((await ok("/state/non-fungible/location", asked)).non_fungible_ids).toEqual([
    {
      non_fungible_id: "#1#",
      is_burned: false,
      owning_vault_address: "${bob_ticket_vault}",
      owning_vault_parent_ancestor_address: "${bob}",
      owning_vault_global_ancestor_address: "${bob}",
      last_updated_at_state_version: 4,
    },
    { non_fungible_id: "#2#", is_burned: true, last_updated_at_state_version: 5 },
  ]);
  const earlier = await ok("/state/non-fungible/location", { ...asked, ...pinned(3) });
  expect(earlier.non_fungible_ids.map((item: Json) => item.owning_vault_global_ancestor_address)).toEqual([
    "${alice}",
    "${alice}",
  ]);
  expect((await ok("/state/non-fungible/data", asked)).non_fungible_ids).toEqual([
    {
      non_fungible_id: "#1#",
      is_burned: false,
      data: { raw_hex: "5c2100", programmatic_json: { kind: "Tuple", fields: [] } },
      last_updated_at_state_version: 3,
    },
    { non_fungible_id: "#2#", is_burned: true, last_updated_at_state_version: 5 },
  ]);
  expect(
    await pages("/state/non-fungible/ids", { resource_address: "${ticket}", limit_per_page: 2 }),
  ).toEqual([["#1#", "#2#"], ["#3#"]]);
});

it("lists an account's deposit settings", async () => {
  const ledger = aliceWithTokens();
  ledger.succeeds(`${on("alice", `"set_resource_preference" ${at("gold")} Enum<ResourcePreference::Disallowed>()`)}
    ${on("alice", `"add_authorized_depositor" Enum<ResourceOrNonFungible::Resource>(${at("ticket")})`)}
    ${on("alice", `"add_authorized_depositor" ${signatureOf("bob")}`)}`);
  const { pages } = gateway(ledger);
  expect(await pages("/state/account/page/resource-preferences", { account_address: "${alice}" })).toEqual([
    [
      {
        resource_address: "${gold}",
        resource_preference_rule: "Disallowed",
        last_updated_at_state_version: 4,
      },
    ],
  ]);
  expect(
    await pages("/state/account/page/authorized-depositors", { account_address: "${alice}" }),
  ).toMatchObject([
    [
      { badge_type: "NonFungibleBadge", resource_address: "${ed25519_signature_resource}" },
      { badge_type: "ResourceBadge", resource_address: "${ticket}" },
    ],
  ]);
  expect(await pages("/state/account/page/authorized-depositors", { account_address: "${bob}" })).toEqual([
    [],
  ]);
});

it("lists a locker's vaults for one account, and counts them as the locker's", async () => {
  const ledger = aliceWithTokens();
  ledger.succeeds(
    `CALL_FUNCTION ${at("locker_package")} "AccountLocker" "instantiate" Enum<OwnerRole::None>() ${ALLOW_ALL.repeat(4)} None;`,
    { names: ["locker"] },
  );
  const store = (resource: string, amount: number, person: string) =>
    ledger.succeeds(
      take(resource, amount) + on("locker", `"store" ${at(person)} Bucket("${resource}") false`),
    );
  store("gold", 1, "alice");
  store("gold", 4, "bob");
  store("ticket", 2, "bob");
  const { pages, post, entity } = gateway(ledger);
  expect(
    await pages("/state/account-locker/page/vaults", {
      locker_address: "${locker}",
      account_address: "${bob}",
    }),
  ).toMatchObject([
    [
      { type: "NonFungible", total_count: 2 },
      { type: "Fungible", amount: "4" },
    ],
  ]);
  expect(
    await post("/state/account-locker/page/vaults", {
      locker_address: "${locker}",
      account_address: "${carol}",
    }),
  ).toMatchObject({ status: 404, body: { details: { type: "AccountLockerNotFoundError" } } });
  expect((await entity("${locker}")).fungible_resources.items).toMatchObject([{ amount: "5" }]);
  const { ancestor_identities } = await entity("${locker_gold_vault}", { ancestor_identities: true });
  expect(ancestor_identities).toMatchObject({
    parent_address: expect.stringMatching(/^internal_keyvaluestore/),
    owner_address: "${locker}",
  });
});

it("ranks a resource's holders, without those who hold none", async () => {
  const ledger = aliceWithTokens();
  const { pages, ok } = gateway(ledger);
  const holders = async () =>
    (await pages("/extensions/resource-holders/page", { resource_address: "${gold}", limit_per_page: 1 }))
      .flat()
      .map((item) => `${item.holder_address} ${item.amount}`);
  ledger.succeeds(pay("bob", 20));
  ledger.succeeds(pay("carol", 60));
  expect(await holders()).toEqual(["${carol} 60", "${alice} 20", "${bob} 20"]);
  ledger.succeeds(pay("bob", 20));
  expect(await holders()).toEqual(["${carol} 60", "${bob} 40"]);
  expect(await ok("/extensions/resource-holders/page", { resource_address: "${ticket}" })).toEqual({
    total_count: 1,
    items: [
      {
        type: "NonFungibleResource",
        holder_address: "${alice}",
        non_fungible_ids_count: 3,
        last_updated_at_state_version: 3,
      },
    ],
  });
});

it("forgets versions that were rolled back, even if others have taken their numbers", async () => {
  const ledger = aliceWithTokens();
  const { ok } = gateway(ledger);
  const holders = async () =>
    (await ok("/extensions/resource-holders/page", { resource_address: "${gold}" })).items.map(
      (item: Json) => item.holder_address,
    );
  ledger.succeeds(pay("bob", 1));
  ledger.succeeds(sendTicket(1));
  expect(await holders()).toEqual(["${alice}", "${bob}"]);
  ledger.core.store.rollBack(() => 3);
  ledger.succeeds(pay("carol", 1));
  ledger.succeeds(sendTicket(1));
  expect(await holders()).toEqual(["${alice}", "${carol}"]);
  ledger.core.store.rollBack(() => 3);
  expect(await holders()).toEqual(["${alice}"]);
});

describe("a request", () => {
  const ledger = aliceWithTokens();
  ledger.core.administer((system) => setClock(system, { epoch: 10n, milliseconds: 60_000n }));
  ledger.succeeds(pay("bob", 1));
  ledger.core.administer((system) => setClock(system, { epoch: 11n, milliseconds: 120_000n }));
  const { ok, post } = gateway(ledger);
  const [DETAILS, METADATA] = ["/state/entity/details", "/state/entity/page/metadata"];
  const selecting = (at_ledger_state: object | null) => ({ address: "${xrd}", at_ledger_state });

  it.each([
    [null, 6],
    [{ state_version: 2, epoch: null }, 2],
    [{ epoch: 10 }, 4],
    [{ epoch: 11, round: 1 }, 6],
    [{ timestamp: "1970-01-01T00:01:59.999Z" }, 5],
    [{ timestamp: "1970-01-01T00:02:00" }, 6],
  ])("selects with %j the version %i", async (selector, version) => {
    expect((await ok(METADATA, selecting(selector))).ledger_state.state_version).toBe(version);
  });

  it.each([
    ["at_ledger_state", METADATA, selecting({})],
    ["at_ledger_state", METADATA, selecting({ state_version: 1, epoch: 2 })],
    ["at_ledger_state.state_version", METADATA, selecting({ state_version: 7 })],
    ["at_ledger_state.epoch", METADATA, selecting({ epoch: 5 })],
    ["at_ledger_state.round", METADATA, selecting({ epoch: 10, round: 2 })],
    ["at_ledger_state.timestamp", METADATA, selecting({ timestamp: "1969-12-31T00:00:00Z" })],
    ["at_ledger_state.timestamp", METADATA, selecting({ timestamp: "9999-01-01T00:00:00Z" })],
    ["at_ledger_state.timestamp", METADATA, selecting({ timestamp: "2020-13-45T00:00:00Z" })],
    ["at_ledger_state", METADATA, { address: "${xrd}", cursor: btoa('{"p":1}') }],
    ["cursor", METADATA, { ...selecting({ state_version: 1 }), cursor: btoa("nonsense") }],
    ["limit_per_page", METADATA, { address: "${xrd}", limit_per_page: 0 }],
    ["addresses", DETAILS, { addresses: [] }],
    ["addresses", DETAILS, { addresses: Array(21).fill("${xrd}") }],
    [
      "addresses[1]",
      DETAILS,
      { addresses: ["${xrd}", "resource_rdx1tknxxxxxxxxxradxrdxxxxxxxxx009923554798xxxxxxxxxradxrd"] },
    ],
    [
      "opt_ins.explicit_metadata",
      DETAILS,
      { addresses: ["${xrd}"], opt_ins: { explicit_metadata: Array(21).fill("a") } },
    ],
    [
      "non_fungible_ids",
      "/state/non-fungible/data",
      { resource_address: "${ticket}", non_fungible_ids: Array(101).fill("#1#") },
    ],
  ])("is refused for its %s", async (path, endpoint, request) => {
    expect(await post(endpoint, request)).toMatchObject({
      status: 400,
      body: { details: { type: "InvalidRequestError", validation_errors: [{ path }] } },
    });
  });

  it("gets 404 for an entity that is not there yet, and 400 for one of another kind", async () => {
    expect(await post(METADATA, { address: "${gold}", ...pinned(2) })).toMatchObject({
      status: 404,
      body: { code: 404, details: { type: "EntityNotFoundError", address: "${gold}" } },
    });
    expect(await post("/state/non-fungible/ids", { resource_address: "${gold}" })).toMatchObject({
      status: 400,
      body: { details: { type: "InvalidEntityError", address: "${gold}" } },
    });
  });
});
