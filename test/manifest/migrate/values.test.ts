import { describe, expect, it } from "vitest";
import type { Dialect } from "../../../src/manifest/language/dialect.js";
import type { MigrateOptions } from "../../../src/manifest/migrate/context.js";
import { migrate } from "../../../src/manifest/migrate/migrate.js";
import { AddressBook } from "../../../src/manifest/migrate/values/addressBook.js";
import { encodeBech32, formatAddress } from "../../../src/values/address.js";
import { MAINNET, networkWithId, SIMULATOR } from "../../../src/values/network.js";
import { FAUCET, XRD } from "../../../src/values/wellKnown.js";

const CALL = 'CALL_FUNCTION ${package} "Shop" "open" ';
const XRD_NOW = formatAddress(XRD, SIMULATOR);
const XRD_HEX = `03${"0".repeat(50)}04`;
const XRD_05 = "resource_sim1qqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqzqu57yag";
const hex = (type: string, fill: string) => type + fill.repeat(52);

function value(from: Dialect, text: string, options: MigrateOptions = {}) {
  const result = migrate(`${CALL}${text};`, { from, fee: "wallet", ...options });
  return [result.text.slice(CALL.length, -1), ...result.diagnostics.map(({ code }) => code)];
}

type Row = [from: Dialect, old: string, now: string, ...codes: string[]];

describe("a value", () => {
  it("may have a name that every JavaScript object has", () => {
    expect(value("0.3", "Vec<Box>(Box(toString(1u8)))")).toEqual(["Array<toString>(toString(1u8))"]);
    expect(value("0.5", 'Enum("Protected", Enum("toString"))')).toEqual([
      "Enum<${protected_variant}u8>(Enum<${to_string_variant}u8>())",
      "needs-value",
      "needs-value",
    ]);
  });

  it.each<Row>([
    ["0.3", "Struct({1u8, Box(2u8)})", "Tuple(1u8, 2u8)"],
    ["0.3", "Struct(())", "Tuple()"],
    ["0.4", "Struct(())", "Tuple(Tuple())"],
    ["0.3", 'Enum(1u8, {"a", 2u8})', 'Enum<1u8>("a", 2u8)'],
    ["0.3", "Vec<Box>(Box(1u8))", "Array<U8>(1u8)"],
    [
      "0.4",
      'HashMap<String,Option>("a",Some(()), "b", None,)',
      'Map<String,Enum>("a" => Some(Tuple()), "b" => None,)',
    ],
    ["0.4", "Vec<u64>(1u64)", "Array<U64>(1u64)", "corrected-slip"],
    ["0.4", 'Enum("ForSale", 1u8)', "Enum<${for_sale_variant}u8>(1u8)", "needs-value"],
    ["0.6", "Enum(${vote})", "Enum<${vote_variant}u8>(${vote})", "needs-value"],
    ["0.6", 'Enum("AllowAll")', "Enum<AccessRule::AllowAll>()", "assumed-value"],
    ["0.7", 'Tuple(Enum("None"), Enum("Err", 1u8))', "Tuple(None, Err(1u8))"],
    ["0.7", 'Array<Hash>(Hash("c0de"))', 'Array<Bytes>(Bytes("c0de"))'],
    ["0.7", 'Array<Tuple>(Tuple("a", 1u8))', 'Array<Tuple>(Tuple("a", 1u8))', "assumed-value"],
    ["0.7", 'Tuple(Decimal(".5"), Decimal("-5."))', 'Tuple(Decimal("0.5"), Decimal("-5"))'],
    ["0.8", 'Blob("c0de")', 'Blob("${blob_hash}")', "needs-value"],
    ["0.9", "Enum(\n  1u8,\n  true, # why\n)", "Enum<1u8>(\n  true, # why\n)"],
    ["0.9", "Map<U8, U8>(1u8 # a, b\n, 2u8)", "Map<U8, U8>(1u8 # a, b\n=> 2u8)"],
    ["0.10", "Enum<ModuleId::AccessRules>()", "Enum<ModuleId::RoleAssignment>()"],
    ["0.10", `PreciseDecimal("1.${"0".repeat(64)}")`, `PreciseDecimal("1.${"0".repeat(36)}")`],
    ["0.3", 'NonFungibleKey("C0DE")', 'NonFungibleLocalId("[c0de]")'],
    ["0.4", 'NonFungibleId("00000107")', 'NonFungibleLocalId("#263#")', "assumed-value"],
    ["0.4", 'NonFungibleId("0907000000")', 'NonFungibleLocalId("[0907000000]")'],
    ["0.5", 'NonFungibleId("0907010000")', 'NonFungibleLocalId("#263#")'],
    ["0.7", 'NonFungibleId("0907000000")', 'NonFungibleLocalId("<0907000000>")'],
    ["0.5", 'NonFungibleId("00009000")', 'NonFungibleLocalId("#36864#")', "corrected-slip"],
    ["0.6", 'NonFungibleId("300702000000c0de")', 'NonFungibleLocalId("[c0de]")'],
    ["0.6", 'NonFungibleId("0c020000006869")', 'NonFungibleLocalId("<hi>")'],
    ["0.6", 'NonFungibleId("${id}")', 'NonFungibleLocalId("${id}")', "changed-behaviour"],
    ["0.7", "NonFungibleId(${n}u64)", 'NonFungibleLocalId("#${n}#")'],
    ["0.7", "NonFungibleId(7u128)", 'NonFungibleLocalId("${ruid}")', "needs-value"],
    ["0.8", 'NonFungibleLocalId("#007#")', 'NonFungibleLocalId("#7#")'],
    ["0.7", 'NonFungibleAddress("${nft}", Bytes("ab"))', 'NonFungibleGlobalId("${nft}:[ab]")'],
    [
      "0.4",
      `NonFungibleAddress("${hex("03", "a")}c0de")`,
      'NonFungibleGlobalId("${resource}:[c0de]")',
      "needs-value",
    ],
    [
      "0.5",
      `NonFungibleAddress("03${hex("00", "a")}0907000000")`,
      'NonFungibleGlobalId("${resource}:#7#")',
      "needs-value",
    ],
    ["0.4", 'ComponentAddress("<account>")', 'Address("<account>")'],
    [
      "0.5",
      'Enum("Protected", Enum("ProofRule", Enum("AmountOf", Enum("Static", Decimal("2")), Enum("Static", ResourceAddress("${r}")))))',
      'Enum<AccessRule::Protected>(Enum<AccessRuleNode::ProofRule>(Enum<ProofRule::AmountOf>(Decimal("2"), Address("${r}"))))',
    ],
  ])("of %s, %s, is rewritten", (from, old, ...expected) => {
    expect(value(from, old)).toEqual(expected);
  });

  it.each<[Dialect, string]>([
    ["0.3", 'BigDecimal("1")'],
    ["0.3", "Vec<Vault>()"],
    ["0.4", 'HashMap<String, U8>("a")'],
    ["0.5", 'NonFungibleId("0701")'],
    ["0.5", 'NonFungibleId("not hex")'],
    ["0.8", 'Enum("SoftResourceOrNonFungible::Dynamic", Tuple())'],
    ["0.9", 'Enum("NodeModuleId::SELF")'],
    ["0.10", `Decimal("1${"0".repeat(45)}")`],
  ])("of %s, %s, is refused and left alone", (from, old) => {
    expect(value(from, old)).toEqual([old, "cannot-migrate"]);
  });

  it("stays as it is if it is current, even in an old file", () => {
    const current = `Map<String, Enum>("a"=>Enum<1u8>( Address("${XRD_NOW}"), Decimal("1.50"), NonFungibleLocalId("<a>") ))`;
    expect(value("0.5", current)).toEqual([current]);
  });

  it.each<Row>([
    ["0.4", 'HashMap<String, Vec>("a", Vec<U8>())', 'Map<String, List>("a", List<U8>())'],
    [
      "0.4",
      'TreeSet<NonFungibleId>(NonFungibleId("00000007"))',
      'Set<NonFungibleId>(NonFungibleId("0907000000"))',
      "assumed-value",
    ],
    ["0.3", 'NonFungibleKey("c0de")', 'NonFungibleId("300702000000c0de")'],
    ["0.3", `Vec<Address>(Address("${XRD_HEX}"))`, `List<ResourceAddress>(ResourceAddress("${XRD_05}"))`],
    ["0.3", "Enum(1u8, {true})", 'Enum("${variant_1_name}", true)', "needs-value"],
    ["0.4", 'Enum("Sold", Struct(()))', 'Enum("Sold", Struct(()))'],
  ])("of %s, %s, is rewritten for 0.5", (from, old, ...expected) => {
    expect(value(from, old, { to: "0.5" })).toEqual(expected);
  });
});

describe("an address", () => {
  it.each<[Dialect, string, string]>([
    ["0.3", XRD_HEX, XRD],
    ["0.4", `02${"0".repeat(50)}02`, FAUCET],
    ["0.5", XRD_05, XRD],
    ["0.6", "system_sim1qsqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqs9fh54n", FAUCET],
    ["0.7", "resource_sim1qzkcyv5dwq3r6kawy6pxpvcythx8rh8ntum6ws62p95sqjjpwr", XRD],
    ["0.7", "component_sim1qftacppvmr9ezmekxqpq58en0nk954x0a7jv2zz0hc7q8utaxr", FAUCET],
    ["0.8", "resource_sim1qqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqz8qety", XRD],
    ["0.8", "component_sim1qgehpqdhhr62xh76wh6gppnyn88a0uau68epljprvj3sxknsqr", FAUCET],
    ["0.9", "resource_sim1qyqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqs6d89k", XRD],
    ["0.9", "component_sim1q0kryz5scup945usk39qjc2yjh6l5zsyuh8t7v5pk0tshjs68x", FAUCET],
  ])("that is well known in %s, %s, maps to today's", (from, old, node) => {
    expect(value(from, `Address("${old}")`)).toEqual([`Address("${formatAddress(node, SIMULATOR)}")`]);
  });

  it("is written for the network that is asked for, or that the file shows", () => {
    const on = (id: number) => `Address("${formatAddress(XRD, networkWithId(id))}")`;
    expect(value("0.3", `Address("${XRD_HEX}")`, { network: MAINNET })).toEqual([on(1)]);
    expect(value("0.3", `Address("${XRD_HEX}") ${on(2)}`)).toEqual([`${on(2)} ${on(2)}`]);
    const betanet = encodeBech32({
      prefix: "resource",
      hex: `${"0".repeat(52)}04`,
      network: networkWithId(11),
    });
    expect(value("0.6", `ResourceAddress("${betanet}")`)).toEqual([on(2), "assumed-value"]);
  });

  const [alice, shop, badge] = [hex("02", "a"), hex("02", "b"), hex("03", "c")];
  const visit = `
    CALL_METHOD ComponentAddress("${alice}") "create_proof_by_amount" Decimal("1") ResourceAddress("${badge}");
    CALL_METHOD ComponentAddress("${shop}") "buy_gumball";`;

  it("that is dead is named for its use, and the same in every file", () => {
    const addresses = new AddressBook();
    addresses.reserve('Address("${account}")');
    migrate(visit, { addresses });
    expect(addresses.skeleton()).toEqual({
      [alice]: "${account_2}",
      [badge]: "${badge_resource}",
      [shop]: "${buy_gumball_component}",
    });
    const twice = `ComponentAddress("${shop}") ComponentAddress("${shop}")`;
    const now = 'Address("${buy_gumball_component}")';
    expect(value("0.4", twice, { addresses })).toEqual([`${now} ${now}`, "needs-value"]);
  });

  it("is still reported if its first instruction is left alone", () => {
    const text = `${CALL}Address("${badge}") BigDecimal("1"); ${CALL}Address("${badge}");`;
    expect(migrate(text, { fee: "wallet" }).diagnostics.map(({ code }) => code)).toEqual([
      "cannot-migrate",
      "needs-value",
    ]);
  });

  it("takes the user's mapping, as text and nothing more", () => {
    const addresses = new AddressBook({ [badge]: XRD_NOW, [shop]: '");', [alice]: "" });
    expect(value("0.3", `Address("${badge}") Address("${shop}") Address("${alice}")`, { addresses })).toEqual(
      [`Address("${XRD_NOW}") Address("\\");") Address("\${component}")`, "needs-value"],
    );
  });

  it("with the wrong first byte goes by its constructor", () => {
    expect(value("0.4", `ComponentAddress("${badge}")`)).toEqual([
      'Address("${component}")',
      "corrected-slip",
      "needs-value",
    ]);
  });
});
