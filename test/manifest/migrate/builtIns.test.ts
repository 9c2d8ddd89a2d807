import { describe, expect, it } from "vitest";
import type { Dialect } from "../../../src/manifest/language/dialect.js";
import { migrate } from "../../../src/manifest/migrate/migrate.js";
import { formatAddress } from "../../../src/values/address.js";
import { SIMULATOR } from "../../../src/values/network.js";
import { RESOURCE_PACKAGE } from "../../../src/values/wellKnown.js";
import { TestLedger } from "../../support/ledger.js";

const SYSTEM = `01${"0".repeat(50)}01`;
const DEPOSIT = 'CALL_METHOD Address("${alice}") "deposit_batch" Expression("ENTIRE_WORKTOP");';
const SHOW_BADGE = 'CALL_METHOD Address("${alice}") "create_proof_of_amount" Address("${xrd}") Decimal("1");';
const SHOW_OWNER =
  'CALL_METHOD Address("${alice}") "create_proof_of_non_fungibles" Address("${owner}") Array<NonFungibleLocalId>(NonFungibleLocalId("#1#"));';
const mint = (amount: string) => `MINT_FUNGIBLE Address("\${coin}") Decimal("${amount}"); ${DEPOSIT}`;
const RENAME = 'SET_METADATA Address("${coin}") "name" Enum<Metadata::String>("Other");';

function migrated(from: Dialect, text: string) {
  const result = migrate(text, { from, fee: "wallet" });
  expect(result.diagnostics.filter(({ severity }) => severity === "error")).toEqual([]);
  expect(migrate(result.text).text).toBe(result.text);
  return result.text;
}

function outline(from: Dialect, text: string) {
  const result = migrate(text, { from, fee: "wallet" });
  return [result.text.replaceAll(/\s+/g, " "), ...new Set(result.diagnostics.map(({ code }) => code))];
}

const NAMED =
  'Enum("Protected", Enum("ProofRule", Enum("Require", Enum("StaticResource", ResourceAddress("${xrd}")))))';
const NUMBERED = 'Enum(2u8, Enum(0u8, Enum(1u8, Enum(0u8, Decimal("1")), Enum(0u8, Address("${xrd}")))))';
const HUNDRED = 'Some(Enum("Fungible", Decimal("100")))';

describe("creating a fungible resource", () => {
  it.each<[Dialect, string]>([
    [
      "0.3",
      `CALL_FUNCTION Address("${SYSTEM}") "System" "new_resource" Enum(0u8, {2u8}) HashMap<String, String>("name", "Coin") 8u64 0u64 HashMap<Address, U64>(Address("\${xrd}"), ${1n << 36n}u64) Some(Enum(0u8, {Decimal("100")}));`,
    ],
    [
      "0.4",
      `CALL_FUNCTION PackageAddress("${SYSTEM}") "System" "new_resource" Enum("Fungible", 2u8) HashMap<String, String>("name", "Coin") HashMap<Enum, Tuple>(Enum("Mint"), Tuple(${NAMED}, Enum("LOCKED"))) ${HUNDRED};`,
    ],
    [
      "0.5",
      `CALL_FUNCTION PackageAddress("\${utils}") "SysUtils" "new_resource" Enum("Fungible", 2u8) Map<String, String>("name", "Coin") Map<Enum, Tuple>(Enum("Mint"), Tuple(${NAMED}, Enum("LOCKED"))) ${HUNDRED};`,
    ],
    [
      "0.6",
      `CREATE_RESOURCE Enum("Fungible", 2u8) Map<String, String>("name", "Coin") Map<Enum, Tuple>(Enum("Mint"), Tuple(${NAMED}, Enum("LOCKED"))) ${HUNDRED};`,
    ],
    [
      "0.7",
      `CREATE_RESOURCE Enum("Fungible", 2u8) Array<Tuple>(Tuple("name", "Coin")) Array<Tuple>(Tuple(Enum("Mint"), Tuple(${NAMED}, Enum("DenyAll")))) ${HUNDRED};`,
    ],
    [
      "0.8",
      `CREATE_FUNGIBLE_RESOURCE 2u8 Map<String, String>("name", "Coin") Map<Enum, Tuple>(Enum("ResourceMethodAuthKey::Mint"), Tuple(${NUMBERED}, Enum("AccessRule::DenyAll"))) Some(Decimal("100"));`,
    ],
    [
      "0.9",
      `CREATE_FUNGIBLE_RESOURCE_WITH_INITIAL_SUPPLY 2u8 Map<String, String>("name", "Coin") Map<Enum, Tuple>(Enum(0u8), Tuple(${NUMBERED}, Enum(1u8))) Decimal("100");`,
    ],
  ])("in %s keeps its supply, divisibility, rules and metadata", (from, old) => {
    const ledger = new TestLedger().fund("alice");
    const text = migrated(from, old);
    expect(text).toContain('"name" => Tuple(Some(Enum<Metadata::String>("Coin")), true)');
    expect(ledger.succeeds(text + DEPOSIT, { names: ["coin"] }).balances.alice).toEqual({ coin: "100" });
    expect(ledger.succeeds(SHOW_BADGE + mint("0.01")).balances.alice).toEqual({ coin: "0.01" });
    ledger.fails("InvalidAmount", SHOW_BADGE + mint("0.001"));
    ledger.fails("Unauthorized", mint("1"));
    ledger.fails("Unauthorized", SHOW_BADGE + RENAME);
    ledger.fails(
      "Unauthorized",
      `${SHOW_BADGE} SET_ROLE Address("\${coin}") Enum<0u8>() "minter" Enum<0u8>();`,
    );
  });

  it.each<[Dialect, string]>([
    [
      "0.4",
      `CALL_FUNCTION PackageAddress("${SYSTEM}") "System" "new_resource" Enum(0u8, 0u8) HashMap<String, String>() HashMap<Enum, Tuple>(Enum(4u8), Tuple(Enum(1u8), Enum(1u8, Enum(0u8)))) None;`,
    ],
    [
      "0.9",
      "CREATE_FUNGIBLE_RESOURCE 0u8 Map<String, String>() Map<Enum, Tuple>(Enum(3u8), Tuple(Enum(1u8), Enum(0u8)));",
    ],
  ])("in %s counts its numbered actions as that version did", (from, old) => {
    const ledger = new TestLedger();
    ledger.succeeds(migrated(from, old), { names: ["coin"] });
    ledger.fails("Unauthorized", RENAME);
    ledger.succeeds(
      `SET_ROLE Address("\${coin}") Enum<ModuleId::Metadata>() "metadata_setter" Enum<0u8>(); ${RENAME}`,
    );
  });

  it("with an owner lets that badge change the metadata and the rules", () => {
    const ledger = new TestLedger();
    const badge =
      'CREATE_NON_FUNGIBLE_RESOURCE Enum(1u8) Map<String, String>() Map<Enum, Tuple>() Some(Map<NonFungibleLocalId, Tuple>(NonFungibleLocalId("#1#"), Tuple(Tuple(), Tuple())));';
    ledger.succeeds(migrated("0.8", badge) + DEPOSIT, { names: ["owner"] });
    const old =
      'CREATE_FUNGIBLE_RESOURCE_WITH_OWNER 0u8 Map<String, String>("name", "Coin") NonFungibleGlobalId("${owner}:#1#") None;';
    ledger.succeeds(migrated("0.8", old), { names: ["coin"] });
    ledger.fails("Unauthorized", RENAME);
    ledger.fails("Unauthorized", SHOW_OWNER + mint("1"));
    ledger.succeeds(
      `${SHOW_OWNER} ${RENAME} SET_ROLE Address("\${coin}") Enum<0u8>() "minter" Enum<0u8>(); ${mint("1")}`,
    );
  });

  it("says that the recall flag of 0.3 now has an effect", () => {
    const create = (flags: number) =>
      `CALL_FUNCTION Address("${SYSTEM}") "System" "new_resource" Enum(0u8, {0u8}) HashMap<String, String>() ${flags}u64 0u64 HashMap<Address, U64>(Address("\${xrd}"), ${1n << 37n}u64) None;`;
    expect(outline("0.3", create(16)).slice(1)).toEqual(["changed-behaviour"]);
    expect(outline("0.3", create(8)).slice(1)).toEqual([]);
  });

  it("is followed by the old ways to mint and burn", () => {
    const ledger = new TestLedger().fund("alice");
    const create = `CALL_FUNCTION Address("${SYSTEM}") "System" "new_resource" Enum(0u8, {0u8}) HashMap<String, String>() 14u64 0u64 HashMap<Address, U64>(Address("\${xrd}"), ${1n << 36n}u64) None;`;
    ledger.succeeds(migrated("0.3", create), { names: ["coin"] });
    const minting = migrated(
      "0.3",
      `
      CALL_METHOD Address("\${alice}") "withdraw" Decimal("1") Address("\${xrd}") BucketRef(1u32);
      TAKE_ALL_FROM_WORKTOP Address("\${xrd}") Bucket("badge");
      CREATE_BUCKET_REF Bucket("badge") BucketRef("auth");
      CALL_FUNCTION Address("${SYSTEM}") "System" "mint" Decimal("5") Address("\${coin}") BucketRef("auth");
      RETURN_TO_WORKTOP Bucket("badge");`,
    );
    const burning = migrated(
      "0.6",
      'TAKE_FROM_WORKTOP_BY_AMOUNT Decimal("2") ResourceAddress("${coin}") Bucket("b"); BURN_BUCKET Bucket("b");',
    );
    expect(ledger.succeeds(minting + burning + DEPOSIT).balances.alice?.coin).toBe("3");
  });
});

describe("creating a non-fungible resource", () => {
  const ROLES =
    "Tuple(Some(Tuple(Some(Enum<0u8>()), None)), None, None, None, None, None, None) Tuple(Map<String, Tuple>(), Map<String, Enum>()) None";
  const OPEN =
    "Map<Enum, Tuple>(Enum(0u8), Tuple(Enum(0u8), Enum(1u8)), Enum(2u8), Tuple(Enum(0u8), Enum(1u8)))";
  const items = (id: number, data: string, joint = ",") =>
    `Map<NonFungibleLocalId, Tuple>(NonFungibleLocalId("#${id}#")${joint} ${data})`;
  const [HALVES, ONE] = ['Tuple(Tuple("A1"), Tuple(false))', 'Tuple(Tuple(Decimal("1")))'];
  const RAW = 'Tuple(Bytes("5c2100"), Bytes("5c2100"))';
  const SCHEMA =
    "Tuple(Array<Enum>(Enum<14u8>(Array<Enum>(Enum<0u8>(160u8)))), Array<Tuple>(Tuple(None, None)), Array<Enum>(Enum<0u8>()))";
  const modern = (schema: string) =>
    `CREATE_NON_FUNGIBLE_RESOURCE_WITH_INITIAL_SUPPLY Enum<0u8>() Enum<1u8>() true Tuple(${schema}, Enum<1u8>(0u64), Array<String>()) ${items(1, ONE, " =>")} ${ROLES};`;

  it.each<[Dialect, string, string]>([
    [
      "0.6",
      'CREATE_RESOURCE Enum("NonFungible") Map<String, String>() Map<Enum, Tuple>(Enum("Mint"), Tuple(Enum("AllowAll"), Enum("LOCKED"))) Some(Enum("NonFungible", Map<NonFungibleId, Tuple>(NonFungibleId("0901000000"), Tuple(Vec<U8>(16u8, 0u8, 0u8, 0u8, 0u8), Vec<U8>(16u8, 0u8, 0u8, 0u8, 0u8)))));',
      `MINT_NON_FUNGIBLE Address("\${nft}") ${items(2, "Tuple(Tuple())", " =>")};`,
    ],
    [
      "0.7",
      `CREATE_RESOURCE Enum("NonFungible", Enum("U32")) Array<Tuple>() Array<Tuple>(Tuple(Enum("Mint"), Tuple(Enum("AllowAll"), Enum("DenyAll")))) Some(Enum("NonFungible", Array<Tuple>(Tuple(NonFungibleId(1u32), ${RAW}))));`,
      `CALL_NATIVE_METHOD Global("\${nft}") "mint" ResourceAddress("\${nft}") Enum("NonFungible", Array<Tuple>(Tuple(NonFungibleId(2u32), ${RAW})));`,
    ],
    [
      "0.8",
      `CREATE_NON_FUNGIBLE_RESOURCE Enum("NonFungibleIdType::Integer") Map<String, String>() ${OPEN} Some(${items(1, HALVES)});`,
      `MINT_NON_FUNGIBLE ResourceAddress("\${nft}") ${items(2, HALVES)}; CALL_METHOD Address("\${nft}") "update_non_fungible_data" NonFungibleLocalId("#1#") "field_2" true;`,
    ],
    [
      "0.9",
      `CREATE_NON_FUNGIBLE_RESOURCE_WITH_INITIAL_SUPPLY Enum(1u8) Tuple(Tuple(Array<Enum>(), Array<Tuple>(), Array<Enum>()), Enum(0u8, 64u8), Array<String>()) Map<String, String>() ${OPEN} ${items(1, ONE)};`,
      `MINT_NON_FUNGIBLE Address("\${nft}") Tuple(${items(2, ONE)});`,
    ],
    ["0.10", modern(SCHEMA), `MINT_NON_FUNGIBLE Address("\${nft}") ${items(2, ONE, " =>")};`],
    ["0.12", modern(`Enum<0u8>(${SCHEMA})`), `MINT_NON_FUNGIBLE Address("\${nft}") ${items(2, ONE, " =>")};`],
  ])("in %s keeps its items, and more can be minted", (from, create, more) => {
    const ledger = new TestLedger();
    expect(ledger.succeeds(migrated(from, create) + DEPOSIT, { names: ["nft"] }).balances.alice).toEqual({
      nft: "+#1#",
    });
    expect(ledger.succeeds(migrated(from, more) + DEPOSIT).balances.alice).toEqual({ nft: "+#2#" });
  });

  it("with UUIDs gets random ids", () => {
    const ledger = new TestLedger();
    const text = migrated(
      "0.8",
      `
      CREATE_NON_FUNGIBLE_RESOURCE Enum("NonFungibleIdType::UUID") Map<String, String>() ${OPEN}
        Some(Map<NonFungibleLocalId, Tuple>(NonFungibleLocalId("{43968a72-5954-45da-9678-8659dd399faa}"), ${HALVES}));`,
    );
    const more = migrated(
      "0.8",
      `MINT_UUID_NON_FUNGIBLE ResourceAddress("\${nft}") Array<Tuple>(${HALVES});`,
    );
    expect(ledger.succeeds(text + DEPOSIT, { names: ["nft"] }).balances.alice?.nft).toMatch(/^\+\{\S{67}\}$/);
    expect(ledger.succeeds(more + DEPOSIT).balances.alice?.nft).toMatch(/^\+\{\S{67}\}$/);
  });

  it("without a supply asks which fields its rule may update", () => {
    const ledger = new TestLedger();
    const create = migrated(
      "0.8",
      `CREATE_NON_FUNGIBLE_RESOURCE Enum(1u8) Map<String, String>() ${OPEN} None;`,
    )
      .replace("${data_field_types}", "Enum<0u8>(64u8), Enum<0u8>(64u8)")
      .replace("${data_field_names}", '"seat", "used"')
      .replace("${mutable_field_names}", '"used"');
    ledger.succeeds(create, { names: ["nft"] });
    ledger.succeeds(
      migrated("0.8", `MINT_NON_FUNGIBLE ResourceAddress("\${nft}") ${items(1, HALVES)};`) + DEPOSIT,
    );
    ledger.succeeds(
      'CALL_METHOD Address("${nft}") "update_non_fungible_data" NonFungibleLocalId("#1#") "used" true;',
    );
  });

  it.each([
    ["create_ruid_non_fungible_with_initial_supply", "", `Array<Tuple>(${ONE})`],
    ["create_with_initial_supply", "Enum<1u8>()", items(1, ONE, " =>")],
  ])("through the function %s of 0.10 gets today's schema", (name, idType, supply) => {
    const resourcePackage = formatAddress(RESOURCE_PACKAGE, SIMULATOR);
    const { text } = migrate(
      `CALL_FUNCTION Address("${resourcePackage}") "NonFungibleResourceManager" "${name}" Enum<0u8>() ${idType} true Tuple(${SCHEMA}, Enum<1u8>(0u64), Array<String>()) ${supply} ${ROLES};`,
    );
    expect(new TestLedger().succeeds(text + DEPOSIT, { names: ["nft"] }).balances.alice?.nft).toMatch(/^\+/);
  });

  it("without a supply asks for what no item shows", () => {
    const [text, code] = outline(
      "0.6",
      'CREATE_RESOURCE Enum("NonFungible") Map<String, String>() Map<Enum, Tuple>() None;',
    );
    expect([text?.match(/\$\{\w+\}/g), code]).toEqual([["${id_type}", "${data_field_types}"], "needs-value"]);
  });
});

describe("another built-in instruction", () => {
  it("creates an account that holds its bucket and obeys its rule", () => {
    const ledger = new TestLedger();
    const text = migrated(
      "0.4",
      `
      CALL_METHOD ComponentAddress("02${"0".repeat(50)}02") "free_xrd";
      TAKE_FROM_WORKTOP ResourceAddress("\${xrd}") Bucket("funds");
      CALL_FUNCTION PackageAddress("01${"0".repeat(50)}03") "Account" "new_with_resource" Enum("DenyAll") Bucket("funds");`,
    );
    expect(ledger.succeeds(text, { names: ["made"] }).balances.made).toEqual({ xrd: "10000" });
    ledger.fails(
      "Unauthorized",
      `CALL_METHOD Address("\${made}") "withdraw" Address("\${xrd}") Decimal("1"); ${DEPOSIT}`,
    );
  });

  it.each<[Dialect, string]>([
    ["0.8", '"text"'],
    ["0.9", "Enum(0u8, Enum(12u8, Tuple(10i64)))"],
    ["0.9", 'Enum(1u8, Array<Enum>(Enum(13u8, "https://a.example"), Enum(13u8, "https://b.example")))'],
  ])("sets metadata of %s, %s", (from, value) => {
    const text = migrated(from, `SET_METADATA Address("\${alice}") "key" ${value};`);
    expect(new TestLedger().succeeds(text).eventNames).toContain("SetMetadataEvent");
  });

  const RULE = "Enum<AccessRule::AllowAll>()";
  it.each<[Dialect, string, string, ...string[]]>([
    ["0.9", "CREATE_IDENTITY Enum(0u8);", `CREATE_IDENTITY_ADVANCED Enum<OwnerRole::Fixed>(${RULE});`],
    ["0.10", "CREATE_ACCOUNT_ADVANCED Enum<0u8>();", "CREATE_ACCOUNT_ADVANCED Enum<0u8>() None;"],
    [
      "0.8",
      'CREATE_ACCESS_CONTROLLER Bucket("b") Enum(0u8) Enum(0u8) Enum(0u8) Some(1u32);',
      `CREATE_ACCESS_CONTROLLER Bucket("b") Tuple(${RULE}, ${RULE}, ${RULE}) Some(1u32) None;`,
    ],
    [
      "0.10",
      'CALL_ACCESS_RULES_METHOD Address("${c}") "lock_owner_role";',
      'CALL_ROLE_ASSIGNMENT_METHOD Address("${c}") "lock_owner";',
    ],
    ["0.8", 'CLAIM_PACKAGE_ROYALTY PackageAddress("${p}");', 'CLAIM_PACKAGE_ROYALTIES Address("${p}");'],
    [
      "0.8",
      'RECALL_RESOURCE Bytes("c0de") Decimal("1");',
      'RECALL_FROM_VAULT Address("${vault}") Decimal("1");',
      "needs-value",
    ],
    [
      "0.9",
      'SET_COMPONENT_ROYALTY_CONFIG Address("${c}") Tuple(Map<String, U32>("buy", 5u32), 0u32);',
      'SET_COMPONENT_ROYALTY Address("${c}") "buy" Enum<RoyaltyAmount::Xrd>(Decimal("${buy_royalty}"));',
      "needs-value",
      "changed-behaviour",
    ],
    [
      "0.6",
      'PUBLISH_PACKAGE Blob("aa") Blob("bb");',
      'PUBLISH_PACKAGE_ADVANCED Enum<OwnerRole::None>() ${package_definition} Blob("${code_hash}") Map<String, Tuple>() None ;',
      "needs-value",
    ],
  ])("of %s, %s, is rewritten", (from, old, ...expected) => {
    expect(outline(from, old)).toEqual(expected);
  });

  it("pays for a validator", () => {
    const [text] = outline("0.8", 'CREATE_VALIDATOR EcdsaSecp256k1PublicKey("02ab") Enum(0u8);');
    expect(text).toMatch(
      /"withdraw".*TAKE_FROM_WORKTOP.*CREATE_VALIDATOR Bytes\("02ab"\) Decimal\("\$\{fee_factor\}"\) Bucket/,
    );
  });

  it.each<[Dialect, string]>([
    ["0.7", 'CALL_NATIVE_METHOD Worktop "drain";'],
    ["0.8", "ASSERT_ACCESS_RULE Enum(0u8);"],
    ["0.6", 'CREATE_RESOURCE Enum("Fungible", 0u8) Map<String, String>() ${rules} None;'],
    ["0.9", 'SET_METADATA Address("${c}") "k" Enum(1u8, Array<Enum>(Enum(0u8, "a"), Enum(1u8, true)));'],
    ["0.9", 'SET_COMPONENT_ROYALTY_CONFIG Address("${c}") Tuple(Map<String, U32>("buy", 5u32), 1u32);'],
  ])("of %s, %s, is refused and left alone", (from, old) => {
    expect(outline(from, old)).toEqual([old, "cannot-migrate"]);
  });

  it("moves from System to SysUtils for 0.5", () => {
    const old = `CALL_FUNCTION Address("${SYSTEM}") "System" "new_resource" Enum(0u8, {0u8}) HashMap<String, String>() 6u64 0u64 HashMap<Address, U64>() None;`;
    expect(migrate(old, { to: "0.5", fee: "wallet" }).text).toMatch(
      /^CALL_FUNCTION PackageAddress\("package_sim1\w+"\) "SysUtils" "new_resource" Enum\("Fungible", 0u8\) Map<String, String>\(\) Map<Enum, Tuple>\(Enum\("Burn"\), Tuple\(Enum\("AllowAll"\), Enum\("LOCKED"\)\)\) None;$/,
    );
  });
});
