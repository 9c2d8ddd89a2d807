import { describe, expect, it } from "vitest";
import { code } from "../../../../examples/wasm/package.js";
import { globalize } from "../../../../src/simulator/builtins/support/globalize.js";
import { emptyVault } from "../../../../src/simulator/engine/containers.js";
import { advanceEpochs } from "../../../../src/simulator/setup/epochs.js";
import { entities } from "../../../../src/simulator/store/history.js";
import { formatAddress } from "../../../../src/values/address.js";
import { fromHex, hash, toHex } from "../../../../src/values/bytes.js";
import { decimal } from "../../../../src/values/decimal.js";
import { SIMULATOR } from "../../../../src/values/network.js";
import { XRD } from "../../../../src/values/wellKnown.js";
import { aliceWithTokens, ALLOW_ALL, at, on, signedBy, sweepTo } from "../../../support/accounts.js";
import { keyOf } from "../../../support/ledger.js";
import type { Json } from "../../../support/server.js";
import { method, WatLedger } from "../../../support/watLedger.js";
import { world } from "../engineState/support.js";
import { gateway, pinned, setMetadata, take } from "./support.js";

const roleNames = ({ details }: Json) =>
  details.role_assignments.entries.map(({ role_key }: Json) => role_key.name);

it("describes every entity of a ledger, with every opt-in", async () => {
  const { ledger } = world();
  const flags = [
    "ancestor_identities",
    "component_royalty_config",
    "component_royalty_vault_balance",
    "package_royalty_vault_balance",
    "non_fungible_include_nfids",
    "dapp_two_way_links",
    "native_resource_details",
  ];
  const opt_ins = { ...Object.fromEntries(flags.map((name) => [name, true])), explicit_metadata: ["name"] };
  const all = ledger.core.store.read((state) =>
    Array.from(entities(state), ({ node }) => formatAddress(node, SIMULATOR)),
  );
  const { ok } = gateway(ledger);
  const types = new Set();
  for (let start = 0; start < all.length; start += 20) {
    const addresses = all.slice(start, start + 20);
    const { items } = await ok("/state/entity/details", { addresses, aggregation_level: "Vault", opt_ins });
    expect(items).toHaveLength(addresses.length);
    for (const item of items) types.add(item.details?.type ?? Object.keys(item).join());
  }
  expect([...types].sort()).toEqual([
    "Component",
    "FungibleResource",
    "FungibleVault",
    "NonFungibleResource",
    "NonFungibleVault",
    "Package",
    "address,ancestor_identities,metadata,explicit_metadata",
  ]);
});

describe("an account", () => {
  it("lists its resources, the newest first, in total or by vault", async () => {
    const { entity } = gateway(aliceWithTokens());
    const total = await entity("${alice}");
    expect(total.fungible_resources).toEqual({
      total_count: 2,
      items: [
        {
          aggregation_level: "Global",
          resource_address: "${gold}",
          amount: "100",
          last_updated_at_state_version: 3,
        },
        {
          aggregation_level: "Global",
          resource_address: "${xrd}",
          amount: "10000",
          last_updated_at_state_version: 2,
        },
      ],
    });
    expect(total.non_fungible_resources.items).toMatchObject([{ resource_address: "${ticket}", amount: 3 }]);
    const byVault = await entity(
      "${alice}",
      { non_fungible_include_nfids: true, explicit_metadata: ["symbol", "none"] },
      { aggregation_level: "Vault" },
    );
    expect(byVault.fungible_resources.items[1]).toMatchObject({
      explicit_metadata: { total_count: 1, items: [{ key: "symbol", value: { typed: { value: "XRD" } } }] },
      vaults: { total_count: 1, items: [{ vault_address: "${alice_xrd_vault}", amount: "10000" }] },
    });
    expect(byVault.non_fungible_resources.items[0].vaults.items[0].items.sort()).toEqual([
      "#1#",
      "#2#",
      "#3#",
    ]);
  });

  it("is made up while its key is unused, also at a version before its first use", async () => {
    const ledger = aliceWithTokens();
    const { entity, ok } = gateway(ledger);
    const unused = await entity("${bob}", { explicit_metadata: ["owner_keys"] });
    expect(unused.metadata.items.map((item) => item.last_updated_at_state_version)).toEqual([0, 0]);
    expect(unused.metadata.items).toMatchObject([
      { key: "owner_keys", is_locked: false, value: { typed: { values: [{ hash_hex: keyOf("bob").hex }] } } },
      { key: "owner_badge", is_locked: true },
    ]);
    expect(unused.explicit_metadata).toEqual({ total_count: 0, items: [] });
    expect(unused.details.state).toEqual({ default_deposit_rule: "Accept" });
    expect(
      unused.details.role_assignments.owner.rule.access_rule.proof_rule.requirement.non_fungible.local_id,
    ).toEqual({
      id_type: "Bytes",
      simple_rep: `[${keyOf("bob").hex}]`,
      sbor_hex: `5cc0021d${keyOf("bob").hex}`,
    });
    expect(roleNames(unused)).toEqual([
      "securify",
      "metadata_locker",
      "metadata_locker_updater",
      "metadata_setter",
      "metadata_setter_updater",
    ]);
    ledger.fund("bob");
    expect((await entity("${bob}")).details).toEqual(unused.details);
    expect(await entity("${bob}", { explicit_metadata: ["owner_keys"] }, pinned(3))).toEqual(unused);
    const { items } = await ok("/state/entity/details", {
      addresses: ["${carol}", "${gold}", "${bob}", "${alice}", "${alice}"],
      ...pinned(2),
    });
    expect(items.map(({ address }: Json) => address)).toEqual(["${alice}", "${carol}", "${bob}"]);
  });
});

it("gives a resource's supply, with what was minted and burnt, at any version", async () => {
  const ledger = aliceWithTokens();
  ledger.succeeds(
    `${take("gold", 30)} BURN_RESOURCE Bucket("gold"); ${take("ticket", 1)} BURN_RESOURCE Bucket("ticket");`,
  );
  const { fee } = ledger.succeeds(on("alice", '"lock_fee" Decimal("10")'), { paysFee: true });
  const { entity } = gateway(ledger);
  expect((await entity("${gold}")).details).toMatchObject({
    divisibility: 18,
    total_supply: "70",
    total_minted: "100",
    total_burned: "30",
  });
  expect((await entity("${gold}", {}, pinned(3))).details).toMatchObject({
    total_supply: "100",
    total_burned: "0",
  });
  expect((await entity("${ticket}")).details).toMatchObject({
    non_fungible_id_type: "Integer",
    total_supply: "2",
    total_minted: "3",
    total_burned: "1",
  });
  // XRD does not track its supply. Only the last fee was paid from a vault.
  const { details } = await entity("${xrd}");
  expect(details.total_minted).toBe("100000000000000000");
  expect(decimal(details.total_burned)).toBe(fee.total);
  expect(roleNames({ details }).slice(0, 6)).toEqual([
    "burner",
    "minter",
    "freezer",
    "recaller",
    "depositor",
    "withdrawer",
  ]);
});

it("gives a compiled package's code, blueprints and schemas, and its component's state", async () => {
  const { entity, ok, post } = gateway(world().ledger);
  const { details } = await entity("${package}");
  const stored = { vm_type: "ScryptoV1", code_hex: toHex(code), code_hash_hex: toHex(hash(code)) };
  expect(details).toMatchObject({ ...stored, codes: { total_count: 1, items: [stored] } });
  const [{ schema_hex, schema_hash_hex }] = details.schemas.items;
  // The hash is that of the schema in its versioned form, an enum around what the Gateway gives.
  expect(toHex(hash(fromHex(schema_hex.replace(/^5c21/, "5c22000121"))))).toBe(schema_hash_hex);
  const [{ name, definition }] = details.blueprints.items;
  expect(name).toBe("PiggyBank");
  expect(definition.function_exports.smash).toEqual({
    code_hash: stored.code_hash_hex,
    export_name: "PiggyBank_smash",
  });
  expect(definition.interface.functions.smash).toMatchObject({
    receiver_info: { receiver: "SelfRefMut", reference_type: { normal: true, direct_access: false } },
    input: { type: "Static", type_id: { schema_hash: schema_hash_hex } },
  });
  expect(await ok("/state/package/page/codes", { package_address: "${package}" })).toMatchObject(
    details.codes,
  );
  expect(await ok("/state/package/page/blueprints", { package_address: "${package}" })).toMatchObject(
    details.blueprints,
  );
  expect(await ok("/state/entity/page/schemas", { address: "${package}" })).toMatchObject(details.schemas);
  expect((await post("/state/entity/page/schemas", { address: "${alice}" })).status).toBe(404);
  expect((await entity("${hosted}")).details).toMatchObject({ vm_type: "Native", code_hex: "" });
  expect((await entity("${piggy}")).details).toMatchObject({
    package_address: "${package}",
    state: {
      type_name: "PiggyBank",
      fields: [
        { field_name: "savings", kind: "Own" },
        { field_name: "deposits", value: "0" },
      ],
    },
  });
});

it("counts an owned component's vault for it and its global entity, and a royalty vault for neither", async () => {
  const buy = method("unreachable", { access: ["clerk"], royalty: { kind: "Usd", amount: decimal("3") } });
  const ledger = new WatLedger()
    .fund("alice")
    .publish({ Shop: { roles: { clerk: ["boss"], boss: [] }, calls: { buy } } });
  ledger.core.administer((system) =>
    system.actAs({ package: ledger.nodes.get("package") ?? "", name: "Shop" }, (inner) => {
      const owning = (node: string) =>
        inner.newObject({
          blueprint: "Shop",
          fields: [{ value: { kind: "Own", value: node }, locked: false }],
        });
      const till = emptyVault(inner, XRD);
      const counter = owning(till);
      const shop = globalize(inner, owning(counter), {
        owner: { kind: "None" },
        roles: new Map([["boss", { kind: "AllowAll" }]]),
        royalties: { init: new Map([["buy", [{ kind: "Xrd", amount: decimal("1.5") }, false]]]) },
      });
      ledger.nodes.set("till", till).set("counter", counter).set("shop", shop);
    }),
  );
  const { entity } = gateway(ledger);
  const asked = {
    ancestor_identities: true,
    component_royalty_config: true,
    component_royalty_vault_balance: true,
  };
  const [shop, counter] = await Promise.all(
    ["${shop}", "${counter}"].map((address) => entity(address, asked, { aggregation_level: "Vault" })),
  );
  for (const { fungible_resources } of [shop, counter])
    expect(fungible_resources.items).toMatchObject([{ vaults: { items: [{ vault_address: "${till}" }] } }]);
  expect((await entity("${till}", asked)).ancestor_identities).toEqual({
    parent_address: "${counter}",
    owner_address: "${counter}",
    global_address: "${shop}",
  });
  expect(counter.details).toMatchObject({
    state: { kind: "Own", value: "${till}" },
    royalty_config: { is_enabled: false },
  });
  expect(counter.details).not.toHaveProperty("role_assignments");
  expect(shop.details).toMatchObject({
    royalty_vault_balance: "0",
    royalty_config: {
      is_enabled: true,
      method_rules: [{ method_name: "buy", royalty_amount: { amount: "1.5", unit: "XRD" } }],
    },
  });
  expect(shop.details.role_assignments.entries.slice(0, 2)).toEqual([
    {
      role_key: { module: "Main", name: "boss" },
      assignment: { resolution: "Explicit", explicit_rule: { type: "AllowAll" } },
      updater_roles: [],
    },
    {
      role_key: { module: "Main", name: "clerk" },
      assignment: { resolution: "Owner" },
      updater_roles: [{ module: "Main", name: "boss" }],
    },
  ]);
  expect((await entity("${package}")).details.blueprints.items[0]).toMatchObject({
    auth_template: {
      method_roles: {
        method_accessibility_map: { buy: { type: "RoleProtected", allowed_roles: ["clerk"] } },
      },
    },
    royalty_config: { is_enabled: true, method_rules: [{ royalty_amount: { amount: "3", unit: "USD" } }] },
  });
});

describe("a built-in's typed state", () => {
  const NATIVE = { native_resource_details: true };

  it("describes a pool and its units", async () => {
    const ledger = aliceWithTokens();
    const pool = (name: string, resources: string) =>
      `CALL_FUNCTION ${at("pool_package")} "${name}" "instantiate" Enum<OwnerRole::None>() ${ALLOW_ALL} ${resources} None;`;
    ledger.succeeds(pool("OneResourcePool", at("gold")), { names: ["one", "unit"] });
    ledger.succeeds(pool("TwoResourcePool", `Tuple(${at("gold")}, ${at("xrd")})`), { names: ["two"] });
    ledger.succeeds(`${take("gold", 10)} ${on("one", '"contribute" Bucket("gold")')} ${sweepTo("alice")}`);
    ledger.succeeds(`${take("gold", 5)} ${on("one", '"protected_deposit" Bucket("gold")')}`);
    const { entity } = gateway(ledger);
    expect((await entity("${one}")).details.state).toEqual({
      vault: { entity_type: "InternalFungibleVault", is_global: false, entity_address: "${one_gold_vault}" },
      pool_unit_resource_address: "${unit}",
    });
    expect((await entity("${two}")).details.state.vaults).toMatchObject([
      { resource_address: "${gold}" },
      { resource_address: "${xrd}" },
    ]);
    expect((await entity("${unit}", NATIVE)).details.native_resource_details).toEqual({
      kind: "OneResourcePoolUnit",
      pool_address: "${one}",
      redemption_resource_count: 1,
      unit_redemption_value: [{ resource_address: "${gold}", amount: "1.5" }],
    });
  });

  it("describes an access controller in recovery", async () => {
    const ledger = aliceWithTokens();
    const terms = `Tuple(${["alice", "bob", "carol"].map(signedBy).join(", ")}) Some(10u32)`;
    ledger.succeeds(`${take("gold", 1)} CREATE_ACCESS_CONTROLLER Bucket("gold") ${terms} None;`, {
      names: ["controller", "badge"],
    });
    ledger.succeeds(on("controller", `"initiate_recovery_as_recovery" ${terms}`), { signers: ["bob"] });
    const { entity } = gateway(ledger);
    const { state } = (await entity("${controller}")).details;
    expect(state).toMatchObject({
      controlled_vault: { entity_address: "${controller_gold_vault}" },
      timed_recovery_delay_minutes: 10,
      recovery_role_recovery_attempt: {
        recovery_proposal: { primary_role: { type: "Protected" }, timed_recovery_delay_minutes: 10 },
        allow_timed_recovery_after: { unix_timestamp_seconds: "600", date_time: "1970-01-01T00:10:00Z" },
      },
    });
    expect(state).not.toHaveProperty("primary_role_recovery_attempt");
    expect((await entity("${badge}", NATIVE)).details.native_resource_details).toEqual({
      kind: "AccessControllerRecoveryBadge",
      access_controller_address: "${controller}",
    });
  });

  it("describes a validator, and lists it as active once an epoch has ended", async () => {
    const ledger = aliceWithTokens();
    const key = `02${"11".repeat(32)}`;
    ledger.succeeds(
      `${take("xrd", 2000)} CREATE_VALIDATOR Bytes("${key}") Decimal("0.1") Bucket("xrd"); ${sweepTo("alice")}`,
      { names: ["validator", "claim", "stake_unit"] },
    );
    const badge = `Array<NonFungibleLocalId>(NonFungibleLocalId("[${ledger.nodes.get("validator")}]"))`;
    ledger.succeeds(`${on("alice", `"create_proof_of_non_fungibles" ${at("validator_owner_badge")} ${badge}`)}
      ${on("validator", '"register"')} ${on("validator", '"update_fee" Decimal("0.5")')}
      ${take("xrd", 500)} ${on("validator", '"stake_as_owner" Bucket("xrd")')} ${sweepTo("alice")}`);
    const { entity, ok } = gateway(ledger);
    const { state } = (await entity("${validator}")).details;
    expect(state).toMatchObject({
      sorted_key: {
        key_type: "Sorted",
        sort_prefix_hex: "ffff",
        key_hex: `5c80${ledger.nodes.get("validator")}`,
      },
      public_key: { key_type: "EcdsaSecp256k1", key_hex: key },
      stake_unit_resource_address: "${stake_unit}",
    });
    expect((await entity("${stake_unit}", NATIVE)).details.native_resource_details).toMatchObject({
      kind: "ValidatorLiquidStakeUnit",
      unit_redemption_value: [{ amount: "1" }],
    });
    const listed = async (request = {}) => (await ok("/state/validators/list", request)).validators.items;
    const [waiting] = await listed();
    expect(waiting).toMatchObject({
      state,
      stake_vault: { balance: "500", last_changed_at_state_version: 5 },
      effective_fee_factor: { current: { fee_factor: "0.1" }, pending: { fee_factor: "0.5" } },
    });
    expect(waiting).not.toHaveProperty("active_in_epoch");
    advanceEpochs(ledger.core, 1);
    expect(await listed()).toMatchObject([{ active_in_epoch: { stake: "500", stake_percentage: 100 } }]);
    expect(await listed(pinned(3))).toEqual([]);
  });
});

it("links a dApp and an entity only when each names the other", async () => {
  const ledger = aliceWithTokens().fund("bob");
  const { entity } = gateway(ledger);
  const links = async (address: string) => (await entity(address, { dapp_two_way_links: true })).details;
  ledger.succeeds(setMetadata("bob", "dapp_definition", "Address", at("alice")), { signers: ["bob"] });
  ledger.succeeds(setMetadata("alice", "account_type", "String", '"dapp definition"'));
  expect(await links("${bob}")).not.toHaveProperty("two_way_linked_dapp_address");
  ledger.succeeds(
    setMetadata("alice", "claimed_entities", "AddressArray", `Array<Address>(${at("bob")}, ${at("gold")})`),
  );
  expect(await links("${bob}")).toMatchObject({
    two_way_linked_dapp_address: "${alice}",
    direct_linked_dapp_address: "${alice}",
  });
  expect((await links("${alice}")).two_way_linked_dapp_details).toEqual({
    entities: { items: [{ entity_address: "${bob}" }] },
  });
  expect(await links("${gold}")).not.toHaveProperty("two_way_linked_dapps");
});

it.each([
  ["U8", "7u8", { value: "7" }],
  ["Bool", "true", { value: true }],
  ["U8Array", 'Bytes("00ff")', { value_hex: "00ff" }],
  ["DecimalArray", 'Array<Decimal>(Decimal("1.5"))', { values: ["1.5"] }],
  [
    "NonFungibleGlobalId",
    'NonFungibleGlobalId("${ticket}:#1#")',
    { resource_address: "${ticket}", non_fungible_id: "#1#" },
  ],
  ["Instant", "86400i64", { value: "1970-01-02T00:00:00Z", unix_timestamp_seconds: "86400" }],
  [
    "InstantArray",
    "Array<I64>(9223372036854775807i64)",
    { values: ["9999-12-31T23:59:59Z"], values_unix_timestamp_seconds: ["9223372036854775807"] },
  ],
])("gives metadata of the type %s", async (type, value, typed) => {
  const ledger = aliceWithTokens();
  ledger.succeeds(setMetadata("alice", "note", type, value));
  const { items } = await gateway(ledger).ok("/state/entity/page/metadata", { address: "${alice}" });
  expect(items[0]).toMatchObject({ key: "note", last_updated_at_state_version: 4 });
  expect(items[0].value.typed).toEqual({ type, ...typed });
});
