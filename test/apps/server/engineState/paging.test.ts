import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { describe, expect, it, onTestFinished } from "vitest";
import { MAX_EXAMINED, Pager } from "../../../../src/apps/server/engineState/paging.js";
import { openDiskStore } from "../../../../src/simulator/store/disk/diskStore.js";
import type { Json } from "../../../support/server.js";
import { json, world } from "./support.js";

const keys = ({ page }: Json) => page.map(({ key }: Json) => key.programmatic_json?.value ?? key);
const next = ({ continuation_token }: Json) => ({ continuation_token });

function onDisk() {
  const folder = mkdtempSync(join(tmpdir(), "rtm-engine-state-"));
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
])("pages through a store %s across a commit, and at a past version", async (_, open) => {
  const { of, shelve, shelves, now, refused } = world(open());
  const store = await shelves();
  shelve("b", "d", "f");
  const before = now();
  const first = await of(store, "/kv-store/iterator", { max_page_size: 2 });
  shelve("a", "e");
  expect(keys(first)).toEqual(["b", "d"]);
  const rest = await of(store, "/kv-store/iterator", { ...next(first), max_page_size: 2 });
  expect([keys(rest), rest.continuation_token]).toEqual([["e", "f"], undefined]);
  expect(keys(await of(store, "/kv-store/iterator", { ...next(first), ...before }))).toEqual(["f"]);
  for (const name of ["e", "x".repeat(5000)]) {
    const request = { entity_address: store, key: json("String", name), ...before };
    expect((await refused("/kv-store/entry", request)).details.item_type).toBe("EntryKey");
  }
});

it.each([
  ["/object/attached-modules/metadata/iterator", {}],
  ["/object/collection/iterator", { attached_module_id: "Metadata", collection_name: "entries" }],
])("%s goes on after a key that was removed, and skips empty entries", async (path, place) => {
  const { of, ledger, now } = world();
  const set = (key: string) => `SET_METADATA Address("\${package}") "${key}" Enum<Metadata::Bool>(true);`;
  ledger.succeeds(["a", "b", "d"].map(set).join("") + 'LOCK_METADATA Address("${package}") "c";');
  const before = now();
  const first = await of("package", path, { ...place, max_page_size: 2 });
  ledger.succeeds(set("e") + 'REMOVE_METADATA Address("${package}") "b";');
  expect(keys(await of("package", path, { ...place, ...next(first) }))).toEqual(["d", "e"]);
  expect(keys(await of("package", path, { ...place, ...before }))).toEqual(["a", "b", "d"]);
});

describe("entity search", () => {
  const { ok, at, ledger, refused, now, shelves } = world();
  const search = (request: object) => ok("/extra/entity-search", request);
  const addresses = ({ page }: Json) => page.map(({ entity_address }: Json) => entity_address);
  const accounts = { filter: { type: "EntityType", entity_type: "GlobalVirtualEd25519Account" } };

  it("filters by blueprint and by system type", async () => {
    const blueprint = { package_address: at("package"), blueprint_name: "PiggyBank" };
    expect((await search({ filter: { type: "Blueprint", blueprint } })).page).toEqual([
      {
        entity_address: at("piggy"),
        system_type: "Object",
        entity_type: "GlobalGenericComponent",
        is_global: true,
        created_at_state_version: 4,
        blueprint,
      },
    ]);
    const stores = addresses(await search({ filter: { type: "SystemType", system_type: "KeyValueStore" } }));
    expect(stores).toContain(await shelves());
    expect(stores.filter((address: string) => !address.startsWith("internal_keyvaluestore"))).toEqual([]);
  });

  it("lists later entities after earlier ones, and only for a token of the same search", async () => {
    const before = now();
    ledger.fund("bob");
    const first = await search({ ...accounts, max_page_size: 1 });
    ledger.fund("carol");
    expect(addresses(first)).toEqual([at("alice")]);
    expect(addresses(await search({ ...accounts, ...next(first) }))).toEqual([at("bob"), at("carol")]);
    expect(addresses(await search({ ...accounts, ...before }))).toEqual([at("alice")]);

    const forged = ["", "junk", `f${first.continuation_token.slice(1)}`];
    for (const request of [
      next(first),
      ...forged.map((token) => ({ ...accounts, continuation_token: token })),
    ])
      expect((await refused("/extra/entity-search", request)).message).toContain("continuation_token");
    const elsewhere = { entity_address: await shelves(), ...next(first) };
    expect((await refused("/kv-store/iterator", elsewhere)).message).toContain("continuation_token");
  });
});

it("ends a page early when little matches, and goes on from there", () => {
  const pager = new Pager();
  const listing = {
    subject: [],
    *candidates(after = "0") {
      for (let n = Number(after) + 1; n <= MAX_EXAMINED + 1; n++)
        yield [String(n), n > MAX_EXAMINED ? "found" : undefined] as const;
    },
  };
  const first = pager.page(listing, {});
  expect(first.page).toEqual([]);
  expect(pager.page(listing, next(first))).toEqual({ page: ["found"] });
});
