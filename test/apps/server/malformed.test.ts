import fc from "fast-check";
import { expect, it } from "vitest";
import { TestLedger } from "../../support/ledger.js";
import { type Json, testServer } from "../../support/server.js";
import { faucet, fundText, person, signed, xrd } from "../../support/signed.js";

const ledger = new TestLedger().fund("alice");
const account = ledger.variable("alice");
const { hex, id } = signed(fundText(person("bob").account), person("bob"));
const key = { key_type: "EddsaEd25519", key_hex: "11".repeat(32) };
const sborKey = { programmatic_json: { kind: "Reference", value: xrd } };
const version = { at_ledger_state: { type: "ByStateVersion", state_version: 2 } };
const page = { max_page_size: 2, continuation_token: undefined };
const entity = { entity_address: account, ...version, sbor_format_options: { raw_hex: true } };
const collection = { ...entity, attached_module_id: undefined, collection_index: 0 };

/** Requests that are right, or nearly so, by the end of their path. A damaged one then gets past the first check. */
const SEEDS: [RegExp, object][] = [
  [/submit$/, { notarized_transaction_hex: hex, force_recalculate: false }],
  [/transaction\/(status|receipt)$/, { intent_hash: id }],
  [
    /preview$/,
    {
      ...version,
      manifest: fundText(account),
      blobs_hex: ["00"],
      start_epoch_inclusive: 1,
      end_epoch_exclusive: 9,
      tip_percentage: 0,
      nonce: 1,
      notary_public_key: key,
      signer_public_keys: [key],
      flags: { use_free_credit: true },
    },
  ],
  [/preview-v2$/, { preview_transaction: { type: "Compiled", preview_transaction_hex: hex }, flags: {} }],
  [
    /lts\/state/,
    {
      account_address: account,
      resource_address: xrd,
      resource_addresses: [xrd],
      badge: { type: "NonFungible", resource_address: xrd, local_id: "#1#" },
    },
  ],
  [/lts\/stream/, { account_address: account, from_state_version: 1, limit: 5 }],
  [/^\/core/, {}],
  [/search$/, { ...version, ...page, filter: { type: "EntityType", entity_type: "GlobalPackage" } }],
  [
    /blueprint\/info$/,
    {
      ...version,
      package_address: ledger.variable("account_package"),
      blueprint_name: "Account",
      blueprint_version: "1.0.0",
    },
  ],
  [/field$/, { ...entity, entity_address: faucet, attached_module_id: undefined, field_index: 0 }],
  [/collection\/entry$/, { ...collection, key: { kind: "KeyValue", key: sborKey } }],
  [/metadata\/entry$/, { ...entity, entity_address: xrd, key: "symbol" }],
  [/schema\/entry$/, { ...entity, schema_hash: "00".repeat(32) }],
  [/kv-store\/entry$/, { ...entity, key: sborKey }],
  [/^\/engine-state/, { ...collection, ...page }],
  [
    /entity\/details$/,
    { addresses: [account, xrd], aggregation_level: "Vault", opt_ins: { explicit_metadata: ["name"] } },
  ],
  [
    /key-value-store/,
    { key_value_store_address: faucet, keys: [{ key_hex: "5c0c00", key_json: sborKey.programmatic_json }] },
  ],
  [/non-fungible\//, { resource_address: ledger.variable("account_owner_badge"), non_fungible_ids: ["#1#"] }],
  [
    /^\/gateway/,
    {
      address: account,
      account_address: account,
      package_address: ledger.variable("faucet_package"),
      resource_address: xrd,
      at_ledger_state: { state_version: 2 },
      cursor: undefined,
      limit_per_page: 2,
    },
  ],
];

const wrongValue = fc.oneof(
  fc.constantFrom(undefined, null, true, [], {}, [null], 0, -1, 1.5, 256, 2 ** 32, 2 ** 53, 1e300),
  fc.constantFrom(
    "",
    "0",
    "5c",
    "4d2203",
    "__proto__",
    "constructor",
    "Metadata",
    "\ud800",
    hex.slice(0, 200),
    id,
    xrd,
    faucet,
    account,
  ),
  fc.jsonValue({ maxDepth: 2 }),
);

function pathsIn(value: unknown): string[][] {
  if (typeof value !== "object" || value === null) return [];
  return Object.entries(value).flatMap(([name, inner]) => [
    [name],
    ...pathsIn(inner).map((path) => [name, ...path]),
  ]);
}

const { app, post, send } = testServer(ledger.core);
const routes = app.routes
  .filter(({ method, path }) => method === "POST" && !path.includes("*") && !path.endsWith("/"))
  .map(({ path }) => path);

it("finds the routes of both APIs", () => {
  expect(routes).toEqual(expect.arrayContaining(["/core/transaction/submit", "/engine-state/entity/info"]));
});

it.each(routes)("%s gives no 5xx for a damaged body", async (route) => {
  const seed = {
    ...(route.startsWith("/core") && { network: "simulator" }),
    ...SEEDS.find(([pattern]) => pattern.test(route))?.[1],
  };
  const cutShort = { method: "POST", headers: { "content-type": "application/json" }, body: '{"network":' };
  if (!route.endsWith("network-configuration")) expect((await send(route, cutShort)).status).toBe(400);
  await fc.assert(
    fc.asyncProperty(fc.constantFrom(...pathsIn(seed)), wrongValue, async (path, value) => {
      const body: Json = structuredClone(seed);
      path.slice(0, -1).reduce((inner, name) => inner[name], body)[path[path.length - 1]] = value;
      const answer = await post(route, body);
      expect(answer.status, JSON.stringify(answer.body)).toBeLessThan(500);
    }),
    { numRuns: 60, endOnFailure: true },
  );
});
