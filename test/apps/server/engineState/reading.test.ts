import { describe, expect, it } from "vitest";
import { UNIT } from "../../../../src/sbor/value.js";
import { globalize } from "../../../../src/simulator/builtins/support/globalize.js";
import { decimal } from "../../../../src/values/decimal.js";
import { keyOf } from "../../../support/ledger.js";
import type { Json } from "../../../support/server.js";
import { callMethod, method, takeCoins } from "../../../support/watLedger.js";
import { json, pinned, world } from "./support.js";

const { ledger, ok, of, at, shelve, shelves, now, refused } = world();
const MODULES = "/object/attached-modules";
const named = (items: Json[], name: string) => items.find((item) => item.name === name);
const blueprint = async (home: string, blueprint_name: string) =>
  (await ok("/blueprint/info", { package_address: at(home), blueprint_name })).info;

describe("fields and entries", () => {
  it("reads a WASM component's field by name or index, now and before", async () => {
    const before = now();
    ledger.succeeds(takeCoins(5) + callMethod("deposit", 'Bucket("coins")', "piggy"));
    const { content } = await of("piggy", "/object/field", { field_name: "state" });
    expect(content).toEqual({
      programmatic_json: {
        kind: "Tuple",
        type_name: "PiggyBank",
        fields: [
          { kind: "Own", type_name: "Vault", field_name: "savings", value: at("piggy_xrd_vault") },
          { kind: "U32", field_name: "deposits", value: "1" },
        ],
      },
    });
    const past = await of("piggy", "/object/field", { field_index: 0, ...before });
    expect(past.content.programmatic_json.fields[1].value).toBe("0");
    expect(past.at_ledger_state).toMatchObject({
      state_version: before.at_ledger_state.state_version,
      header_summary: {
        epoch_round: { epoch: 2 },
        proposer_timestamp: { date_time: "1970-01-01T00:00:00.000Z" },
      },
    });
  });

  it("takes a key in either form or both", async () => {
    const place = { collection_name: "data", sbor_format_options: { raw_hex: true } };
    const [, { key: both }] = (await of("ticket", "/object/collection/iterator", place)).page;
    expect(both).toEqual({ raw_hex: "5cc0010000000000000002", ...json("NonFungibleLocalId", "#2#") });
    for (const key of [both, { raw_hex: both.raw_hex }, json("NonFungibleLocalId", "#2#")]) {
      const { content } = await of("ticket", "/object/collection/entry", {
        ...place,
        key: { kind: "KeyValueStore", key },
      });
      expect(content.raw_hex).toBe("5c21010c024132");
      expect(content.programmatic_json.fields).toEqual([{ kind: "String", field_name: "seat", value: "A2" }]);
    }
  });

  it("follows a TypeScript component's nested stores, and knows their ancestors", async () => {
    shelve("novels");
    shelve("poems");
    const outer = await shelves();
    const shelf = await of(outer, "/kv-store/entry", { key: json("String", "novels") });
    const inner = shelf.content.programmatic_json.fields[0].value;
    expect((await of(inner, "/kv-store/entry", { key: json("U8", "1") })).content).toEqual(
      json("String", "Emma"),
    );
    const { ancestry } = (await of(inner, "/entity/info")).info;
    expect(ancestry).toEqual({ parent_entity_address: outer, root_entity_address: at("library") });
  });
});

describe("entity and blueprint info", () => {
  it("lists only the fields that an object has", async () => {
    const { info } = await of("alice_xrd_vault", "/entity/info");
    expect(info.main_module_state.fields.map(({ name }: Json) => name)).toEqual(["balance", "locks"]);
    expect(info).toMatchObject({
      entity_type: "InternalFungibleVault",
      ancestry: { parent_entity_address: at("alice") },
      instance_info: { outer_object_address: at("xrd") },
    });
  });

  it("describes an account before its first use", async () => {
    expect((await of("alice", "/entity/info")).info.is_instantiated).toBe(true);
    expect((await of("alice", "/entity/info", pinned(1))).info).toMatchObject({
      is_instantiated: false,
      blueprint_reference: { blueprint_name: "Account" },
    });
  });

  it("makes up an unused account's fields, metadata and roles", async () => {
    const { hex } = keyOf("bob");
    const { content } = await of("bob", `${MODULES}/metadata/entry`, { key: "owner_keys" });
    expect(content).toEqual({ type: "PublicKeyHashArray", value: [{ key_type: "EddsaEd25519", hash: hex }] });
    expect(JSON.stringify((await of("bob", `${MODULES}/role-assignment`)).owner)).toContain(`[${hex}]`);
    const rule = await of("bob", "/object/field", { field_index: 0 });
    expect(rule.content.programmatic_json.variant_name).toBe("Accept");
    expect(rule.at_ledger_state.state_version).toBe(now().at_ledger_state.state_version);
    expect((await of("bob", "/entity/info")).info.is_instantiated).toBe(false);
  });

  it("takes null for a member that may be left out", async () => {
    const nulls = {
      field_name: null,
      attached_module_id: null,
      at_ledger_state: null,
      sbor_format_options: { raw_hex: null },
    };
    const request = { field_index: 0 };
    expect(await of("xrd", "/object/field", { ...request, ...nulls })).toEqual(
      await of("xrd", "/object/field", request),
    );
    expect(
      await ok("/extra/entity-search", { filter: null, max_page_size: null, continuation_token: null }),
    ).toEqual(await ok("/extra/entity-search"));
  });

  it("describes inner blueprints, features and generics", async () => {
    const vault = await blueprint("resource_package", "FungibleVault");
    expect(vault).toMatchObject({
      outer_blueprint_name: "FungibleResourceManager",
      roles: { type: "Outer" },
    });
    expect(named(vault.fields, "frozen").condition).toEqual({
      type: "IfOuterObjectFeature",
      feature_name: "vault_freeze",
    });
    expect(named(vault.fields, "locks").transience.default_value.programmatic_json.entries).toEqual([]);
    expect(named(vault.methods, "recall").receiver.reference_types).toEqual(["DirectAccess"]);
    const manager = await blueprint("resource_package", "NonFungibleResourceManager");
    expect(manager.available_features).toContain("mint");
    expect(manager.generic_type_parameters).toEqual([{ type: "Any" }]);
    expect(manager.collections[0].value_type_reference).toEqual({
      type: "Generic",
      generic_type_parameter_index: 0,
    });
    expect(named((await blueprint("hosted", "Library")).methods, "add").authorization).toEqual({
      type: "Public",
    });
  });
});

describe("attached modules", () => {
  const royalty = { kind: "Usd", amount: decimal("3") } as const;
  const calls = {
    open: { body: "", rule: { kind: "DenyAll" } as const },
    buy: method("", { royalty, access: ["clerk"] }),
    look: method("", { self: "&self" }),
  };
  ledger.publish({ Shop: { roles: { clerk: ["boss"], boss: [] }, calls } }, { name: "shops" });
  const shop = ledger.core.administer((system) =>
    system.actAs({ package: ledger.nodes.get("shops") ?? "", name: "Shop" }, (inner) =>
      globalize(inner, inner.newObject({ blueprint: "Shop", fields: [{ value: UNIT, locked: false }] }), {
        owner: { kind: "Updatable", rule: { kind: "AllowAll" } },
        roles: new Map([["boss", { kind: "DenyAll" }]]),
        royalties: { init: new Map([["buy", [{ kind: "Xrd", amount: decimal("1.5") }, false]]]) },
      }),
    ),
  );
  ledger.nodes.set("shop", shop);

  it("gives a published blueprint's auth and royalties", async () => {
    expect(await blueprint("shops", "Shop")).toMatchObject({
      functions: [{ name: "open", authorization: { type: "ByAccessRule", rule: { type: "DenyAll" } } }],
      methods: [
        {
          authorization: { type: "ByRoles", role_keys: ["clerk"] },
          royalty_amount: { amount: "3", unit: "USD" },
        },
        { receiver: { receiver_type: "SelfRef", reference_types: ["Normal"] } },
      ],
      roles: { definitions: [{ key: "clerk", updater_role_keys: ["boss"] }, { key: "boss" }] },
    });
  });

  it("gives royalties and roles, as they are and as they were", async () => {
    const before = now();
    ledger.succeeds(`
      SET_COMPONENT_ROYALTY Address("\${shop}") "buy" Enum<RoyaltyAmount::Free>();
      SET_OWNER_ROLE Address("\${shop}") Enum<AccessRule::DenyAll>();`);
    const buy = { name: "buy", package_royalty_amount: { amount: "3", unit: "USD" } };
    expect((await of("shop", `${MODULES}/royalty`)).method_royalties).toEqual([buy, { name: "look" }]);
    const [then] = (await of("shop", `${MODULES}/royalty`, before)).method_royalties;
    expect(then).toEqual({ ...buy, component_royalty_amount: { amount: "1.5", unit: "XRD" } });

    const roles = await of("shop", `${MODULES}/role-assignment`, before);
    expect(roles.owner).toEqual({ rule: { type: "AllowAll" }, updater: "Owner" });
    expect(roles.main_module_roles).toEqual([
      { key: "clerk", assignment: { type: "Owner" } },
      { key: "boss", assignment: { type: "Explicit", rule: { type: "DenyAll" } } },
    ]);
    expect(JSON.stringify(roles.attached_modules)).toContain("royalty_setter");
    expect((await of("shop", `${MODULES}/role-assignment`)).owner.rule).toEqual({ type: "DenyAll" });
    const { non_fungible } = (await of("alice", `${MODULES}/role-assignment`)).owner.rule.access_rule
      .proof_rule.requirement;
    expect(`${non_fungible.resource_address}:${non_fungible.local_id}`).toBe(at("alice_signature"));
  });

  const hex = "ab".repeat(32);
  it.each<[string, string, unknown]>([
    ["U64", "7u64", "7"],
    ["U8Array", 'Bytes("0102")', [1, 2]],
    ["DecimalArray", 'Array<Decimal>(Decimal("1.50"))', ["1.5"]],
    ["Instant", "60i64", { unix_timestamp_seconds: "60", date_time: "1970-01-01T00:01:00Z" }],
    ["Instant", "9223372036854775807i64", { unix_timestamp_seconds: "9223372036854775807" }],
    ["PublicKey", `Enum<1u8>(Bytes("${hex}"))`, { key_type: "EddsaEd25519", key_hex: hex }],
  ])("gives metadata of the type %s", async (type, text, value) => {
    ledger.succeeds(`SET_METADATA Address("\${alice}") "it" Enum<Metadata::${type}>(${text});`);
    expect((await of("alice", `${MODULES}/metadata/entry`, { key: "it" })).content).toEqual({ type, value });
  });
});

describe("errors", async () => {
  const store = await shelves();
  const data = (key: object, kind = "KeyValueStore") => ({ collection_index: 0, key: { kind, key } });
  const id = json("NonFungibleLocalId", "#9#");
  const account = { package_address: at("account_package"), blueprint_name: "Account" };

  it.each<[string, string, string, string, object]>([
    ["NotFound", "Entity", "/entity/info", "piggy", pinned(1)],
    ["NotFound", "Entity", `${MODULES}/royalty`, "piggy", pinned(1)],
    ["NotFound", "Blueprint", "/blueprint/info", "", { ...account, blueprint_name: "Nope" }],
    ["NotFound", "Blueprint", "/blueprint/info", "", { ...account, blueprint_version: "2.0.0" }],
    [
      "NotFound",
      "Blueprint",
      "/blueprint/info",
      "",
      { package_address: at("hosted"), blueprint_name: "Library", ...pinned(1) },
    ],
    ["NotFound", "Schema", "/entity/schema/entry", "package", { schema_hash: "00".repeat(32) }],
    ["NotFound", "Module", "/object/field", "xrd", { attached_module_id: "Royalty", field_index: 0 }],
    ["NotFound", "Module", `${MODULES}/role-assignment`, "alice_xrd_vault", {}],
    ["NotFound", "Field", "/object/field", "xrd", { field_name: "total_supply" }],
    ["NotFound", "Field", "/object/field", "piggy", { field_index: 1 }],
    ["NotFound", "Collection", "/object/collection/iterator", "alice", { collection_name: "nope" }],
    ["NotFound", "EntryKey", "/object/collection/entry", "ticket", data(id)],
    ["NotFound", "EntryKey", `${MODULES}/metadata/entry`, "xrd", { key: "symbols" }],
    ["Invalid", "Entity", "/kv-store/iterator", "alice", {}],
    ["Invalid", "Entity", "/object/field", store, { field_index: 0 }],
    ["Invalid", "EntryKey", "/object/collection/entry", "ticket", data(id, "SortedIndex")],
    ["Invalid", "EntryKey", "/kv-store/entry", store, { key: {} }],
    ["Invalid", "EntryKey", "/kv-store/entry", store, { key: { raw_hex: "5c0c05" } }],
    ["Invalid", "EntryKey", "/kv-store/entry", store, { key: json("U8", "1") }],
    ["Invalid", "EntryKey", "/kv-store/entry", store, { key: { raw_hex: "5c0c00", ...json("String", "a") } }],
  ])("%s %s from %s (%#)", async (problem, item_type, path, entity, request) => {
    const { details } = await refused(path, { entity_address: at(entity), ...request });
    expect(details).toEqual({ error_type: `RequestedItem${problem}`, item_type });
  });

  it("refuses a version that is still to come", async () => {
    const { state_version } = now().at_ledger_state;
    const { details } = await refused("/extra/entity-search", pinned(state_version + 1));
    expect(details).toEqual({ error_type: "StateVersionInFuture", current_state_version: state_version });
  });

  it.each<[string, object, string]>([
    ["/entity/info", { entity_address: "xrd" }, "entity_address is not an address"],
    [
      "/entity/info",
      { entity_address: "resource_rdx1tknxxxxxxxxxradxrdxxxxxxxxx009923554798xxxxxxxxxradxrd" },
      "mainnet",
    ],
    ["/object/field", { entity_address: at("xrd") }, "exactly one of field_name and field_index"],
    ["/extra/entity-search", { max_page_size: 101 }, "max_page_size"],
    ["/extra/entity-search", pinned(0), "state_version"],
  ])("names what is malformed in %s (%#)", async (path, request, cause) => {
    expect((await refused(path, request)).message).toContain(cause);
  });
});
