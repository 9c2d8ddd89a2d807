import { describe, expect, it } from "vitest";
import { check, migrate, type MigrateOptions } from "../../../src/index.js";
import { migrate as migrateInFolder } from "../../../src/manifest/migrate/migrate.js";
import { prepareAddresses } from "../../../src/manifest/migrate/prepareAddresses.js";
import { AddressBook } from "../../../src/manifest/migrate/values/addressBook.js";
import { addressOf } from "../../support/diagnostics.js";
import { hexAddress } from "../../support/oldManifests.js";

const call = (receiver: string, rest: string) => `CALL_METHOD ComponentAddress("\${${receiver}}") ${rest};\n`;
const LOCK = call("account", '"lock_fee" Decimal("3")');
const SIGNATURES = `03${"0".repeat(50)}05`;

function found(code: string, text: string, options?: MigrateOptions) {
  return migrate(text, options).diagnostics.filter((diagnostic) => diagnostic.code === code);
}

describe("where the dialects that fit migrate differently", () => {
  it.each([
    ["an id that is text or hex", LOCK + call("zoo", '"feed"\n  NonFungibleId("cafe")'), 3],
    ["an id that is SBOR or text", LOCK + call("zoo", '"feed" NonFungibleId("0905000000")'), 2],
    ["a list of pairs", LOCK + call("zoo", '"stock" Array<Tuple>(Tuple("hay", 2u8))'), 2],
    ["an option or an own enum", LOCK + call("zoo", '"feed" Enum("Some", 2u8)'), 2],
    ["a fee lock", call("zoo", '"open"'), 1],
    [
      "a deposit",
      'CLEAR_SIGNATURE_PROOFS;\nCALL_METHOD Address("${bob}") "deposit_batch" Expression("ENTIRE_WORKTOP");',
      2,
    ],
  ])("%s is reported at its place, unless the dialect is given", (_, text, line) => {
    expect(found("ambiguous-dialect", text)).toMatchObject([
      { line, severity: "warning", hint: expect.stringContaining("--from") },
    ]);
    expect(found("ambiguous-dialect", text, { from: migrate(text).dialect })).toEqual([]);
  });

  it("the other dialects are named", () => {
    const [{ message }] = found(
      "ambiguous-dialect",
      LOCK + call("zoo", '"feed" NonFungibleId("0905000000")'),
    );
    expect(message).toContain("also fits Scrypto 0.7,");
  });

  it("nothing is said where they agree", () => {
    const text = LOCK + call("zoo", '"feed" Decimal("2")');
    expect(migrate(text)).toMatchObject({ text: expect.not.stringContaining("Component"), diagnostics: [] });
  });
});

it("reports an error that is left in the result, at its old place", () => {
  const text = `${LOCK}\nCREATE_PROOF_FROM_BUCKET Bucket("none") Proof("p");`;
  expect(found("invalid-result", text)).toMatchObject([{ severity: "error", line: 3, column: 33 }]);
});

it("says that a Url of 0.9, which was any text, is refused today", () => {
  const setting = (url: string) =>
    `SET_METADATA Address("\${account}") "site" Enum(0u8, Enum(13u8, "${url}"));`;
  expect(found("invalid-result", setting("zoo.example"))).toHaveLength(1);
  expect(found("invalid-result", setting("https://zoo.example"))).toEqual([]);
});

it("takes an id that is a whole SBOR string for that", () => {
  expect(migrate(LOCK + call("zoo", '"feed" NonFungibleId("0c020000006f78")')).text).toContain('"<ox>"');
});

it.each(['Enum("None")', 'Enum("Some", 1u8)', 'Enum("Ok", 1u8)', 'Enum("Err", 1u8)'])(
  "takes %s for the author's own enum before 0.7",
  (value) => {
    const text = call("zoo", `"feed" ${value}`);
    expect(migrate(text, { from: "0.6" }).text).toMatch(/Enum<\$\{\w+_variant\}u8>/);
    expect(migrate(text, { from: "0.7" }).text).not.toContain("Enum");
  },
);

describe("the target 0.5", () => {
  it.each([
    call("account", '"withdraw_by_amount" Decimal("2") ResourceAddress("${hay}")'),
    call("zoo", '"open"'),
  ])("reads a manifest that can be 0.4 as 0.4", (old) => {
    const { text, dialect } = migrate(old, { to: "0.5" });
    expect([dialect, text.match(/"lock_fee"/g)?.length]).toEqual(["0.4", 1]);
    expect(migrate(text, { to: "0.5" })).toMatchObject({ text, dialect: "0.5" });
  });

  it("gives a signature badge its new resource", () => {
    const key = `03${"7c".repeat(32)}`;
    const old = call("zoo", `"admit" NonFungibleAddress("${SIGNATURES}${key}")`);
    const { text, diagnostics } = migrate(old, { to: "0.5", fee: "wallet" });
    expect(text).toContain(`NonFungibleAddress("03${"0".repeat(52)}02300721000000${key}")`);
    expect(diagnostics.map(({ code }) => code)).not.toContain("needs-value");
  });
});

it.each([
  `CREATE_PROOF_FROM_AUTH_ZONE ResourceAddress("${SIGNATURES}") Proof("p");`,
  `CREATE_PROOF_FROM_AUTH_ZONE_BY_AMOUNT Decimal("1") ResourceAddress("${SIGNATURES}") Proof("p");`,
])("refuses a proof of signatures, which only 0.5 can still make", (text) => {
  expect(found("cannot-migrate", text)).toHaveLength(1);
  expect(found("cannot-migrate", text, { to: "0.5" })).toEqual([]);
});

describe("a proof by amount", () => {
  const proving = (resource: string) =>
    LOCK + call("account", `"create_proof_by_amount" Decimal("1") ResourceAddress("${resource}")`);

  it.each(["${ticket_nft}", "${SBT_ADDRESS}", "${memberNft}"])("of %s asks for ids", (resource) => {
    expect(migrate(proving(resource)).text).toContain('"create_proof_of_non_fungibles"');
    expect(found("assumed-value", proving(resource))).toHaveLength(1);
    expect(found("needs-value", proving(resource))).toHaveLength(1);
  });

  it("of another resource keeps its amount", () => {
    expect(migrate(proving("${admin_badge}")).text).toContain('"create_proof_of_amount"');
  });

  it("goes by the address that the map gives", () => {
    const old = hexAddress("03", "4d");
    const map = { [old]: addressOf("GlobalNonFungibleResourceManager") };
    expect(migrate(proving(old), { map }).text).toContain('"create_proof_of_non_fungibles"');
  });
});

it("names an account that signs in a later file for that", () => {
  const [ann, ben] = ["a1", "b2"].map((fill) => hexAddress("02", fill));
  const paying = (from: string, to: string) => `
    CALL_METHOD ComponentAddress("${from}") "withdraw_by_amount" Decimal("1") ResourceAddress("\${hay}");
    CALL_METHOD_WITH_ALL_RESOURCES ComponentAddress("${to}") "deposit_batch";`;
  const cat = hexAddress("02", "c3");
  const texts = [paying(ann, ben), paying(ben, cat)];
  const options = { addresses: new AddressBook() };
  prepareAddresses(texts, options);
  for (const text of texts) migrateInFolder(text, options);
  expect(options.addresses.skeleton()).toEqual({
    [ann]: "${account}",
    [ben]: "${account_2}",
    [cat]: "${recipient_account}",
  });
});

it("unwraps the rules in numbers that an access controller is given", () => {
  const rule =
    'Enum(2u8, Enum(0u8, Enum(1u8, Enum(0u8, Decimal("3")), Enum(0u8, ResourceAddress("${key}")))))';
  const old =
    LOCK + call("controller", `"stop_timed_recovery" Tuple(Enum(1u8), ${rule}, Enum(1u8)) Some(5u32)`);
  const { text } = migrate(old);
  expect(text).toContain('Enum<ProofRule::AmountOf>(Decimal("3"), Address("${key}"))');
  expect(check(text).diagnostics.filter(({ severity }) => severity === "error")).toEqual([]);
});

describe("a package definition", () => {
  const publishing = (types: string) =>
    `PUBLISH_PACKAGE Tuple(Map<String, Tuple>("Zoo" => Tuple(Enum<0u8>(), Tuple(Array<Enum>(), ${types})))) Blob("\${code}") Map<String, Tuple>();`;
  const TYPES = "Tuple(Array<Enum>(), Array<Tuple>(), Array<Enum>())";

  it("of 0.10 or 0.11 is known by its schema, and asked for", () => {
    expect(migrate(publishing(TYPES))).toMatchObject({
      dialect: "0.11",
      text: expect.stringContaining("${package_definition}"),
    });
  });

  it("with a versioned schema is left alone", () => {
    const text = publishing(`Enum<0u8>(${TYPES})`);
    expect(migrate(text).text).toBe(text);
  });
});
