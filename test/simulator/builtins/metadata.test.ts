import { describe, expect, it } from "vitest";
import { METADATA } from "../../../src/native/modules.js";
import { ALLOW_ALL, at } from "../../support/accounts.js";
import { TestLedger } from "../../support/ledger.js";

const set = (value, key = "k") => `SET_METADATA ${at("alice")} "${key}" ${value};`;
const of = (type, value) => `Enum<Metadata::${type}>(${value})`;
const SET = set(of("String", '"hello"'));
const GET = `CALL_METADATA_METHOD ${at("alice")} "get" "k";`;
const REMOVE = `REMOVE_METADATA ${at("alice")} "k";`;
const LOCK = `LOCK_METADATA ${at("alice")} "k";`;
const read = (ledger) => METADATA.calls.get.output.decode(ledger.succeeds(GET, { signers: [] }).outputs[0]);

it.each([
  ["String", "String", '"hello"'],
  ["Bool", "Bool", "true"],
  ["U8", "U8", "1u8"],
  ["U32", "U32", "1u32"],
  ["U64", "U64", "1u64"],
  ["I32", "I32", "-1i32"],
  ["I64", "I64", "-1i64"],
  ["Decimal", "Decimal", 'Decimal("1.5")'],
  ["Address", "Address", at("xrd")],
  ["PublicKey", "Enum", `Enum<PublicKey::Ed25519>(Bytes("${"ab".repeat(32)}"))`],
  ["NonFungibleGlobalId", "Tuple", 'NonFungibleGlobalId("${bob_signature}")'],
  ["NonFungibleLocalId", "NonFungibleLocalId", 'NonFungibleLocalId("#1#")'],
  ["Instant", "I64", "1700000000i64"],
  ["Url", "String", '"https://example.com/a"'],
  ["Origin", "String", '"https://example.com"'],
  ["PublicKeyHash", "Enum", `Enum<PublicKeyHash::Secp256k1>(Bytes("${"ab".repeat(29)}"))`],
])("stores a %s, alone or in an array", (type, element, value) => {
  const ledger = new TestLedger();
  const kind = type === "Address" ? "GlobalAddress" : type;
  expect(ledger.succeeds(set(of(type, value))).eventNames).toEqual(["SetMetadataEvent"]);
  const single = read(ledger);
  expect(single.kind).toBe(kind);
  ledger.succeeds(set(of(`${type}Array`, `Array<${element}>(${value}, ${value})`)));
  expect(read(ledger)).toEqual({ kind: `${kind}Array`, value: [single.value, single.value] });
});

it("removes an entry, and says whether there was one", () => {
  const ledger = new TestLedger();
  const { outputs, eventNames } = ledger.succeeds(SET + REMOVE + REMOVE);
  expect(outputs.slice(1).map(({ value }) => value)).toEqual([true, false]);
  expect(eventNames).toEqual(["SetMetadataEvent", "RemoveMetadataEvent", "RemoveMetadataEvent"]);
  expect(read(ledger)).toBeUndefined();
});

describe.each([SET, REMOVE, LOCK])("%s", (change) => {
  it("falls to the owner", () => {
    new TestLedger().fails("Unauthorized", change, { signers: ["bob"] });
  });

  it.each([SET + LOCK, LOCK])("is refused after %s", (lock) => {
    const ledger = new TestLedger();
    ledger.succeeds(lock);
    ledger.fails("KeyValueEntryLocked", change);
  });
});

it("keeps setting and locking apart", () => {
  const ledger = new TestLedger();
  ledger.succeeds(`SET_ROLE ${at("alice")} Enum<ModuleId::Metadata>() "metadata_setter" ${ALLOW_ALL};`);
  ledger.succeeds(SET + REMOVE, { signers: [] });
  ledger.fails("Unauthorized", LOCK, { signers: [] });
});

describe("limits", () => {
  it("counts a key in bytes", () => {
    const ledger = new TestLedger();
    ledger.succeeds(set(of("Bool", "true"), "é".repeat(50)));
    const { message } = ledger.fails("InvalidLength", set(of("Bool", "true"), `${"é".repeat(50)}x`));
    expect(message).toContain("takes 101 bytes, and the limit is 100");
  });

  it("counts a value with the 10 bytes that frame it", () => {
    const ledger = new TestLedger();
    ledger.succeeds(set(of("String", `"${"x".repeat(4086)}"`)));
    ledger.fails("InvalidLength", set(of("String", `"${"x".repeat(4087)}"`)));
  });

  it.each(["http://a", "https://10.0.0.1:65535", "https://a-b.example.com:8080"])(
    "%s is an origin and a URL",
    (link) => {
      new TestLedger().succeeds(set(of("Origin", `"${link}"`)) + set(of("Url", `"${link}"`)));
    },
  );

  it.each(["https://example.com/", "https://example.com/a%20b/(c)?d=e&f=/g#h", "https://example.com#top"])(
    "%s is only a URL",
    (link) => {
      const ledger = new TestLedger();
      ledger.succeeds(set(of("Url", `"${link}"`)));
      ledger.fails("InvalidOrigin", set(of("Origin", `"${link}"`)));
      ledger.fails("InvalidOrigin", set(of("OriginArray", `Array<String>("http://a", "${link}")`)));
    },
  );

  it.each([
    "example.com",
    "HTTPS://example.com",
    "ipfs://abc",
    "https://",
    "https://a..b",
    "https://-a.b",
    "https://a_b.c",
    "https://a.b:0",
    "https://a.b:65536",
    "https://a.b/c d",
    "https://a.b/c,d",
    "https://a.b/?c?d",
    "https://a.b/\\n",
    `https://a.b/${"c".repeat(1013)}`,
  ])("refuses URL %#", (link) => {
    const ledger = new TestLedger();
    ledger.fails("InvalidURL", set(of("Url", `"${link}"`)));
    ledger.fails("InvalidURL", set(of("UrlArray", `Array<String>("http://a", "${link}")`)));
  });

  it("hold for the entries that an entity starts with", () => {
    new TestLedger().fails(
      "InvalidURL",
      `CALL_FUNCTION ${at("metadata_package")} "Metadata" "create_with_data"
         Map<String, Tuple>("icon_url" => Tuple(Some(${of("Url", '"icon.png"')}), true));`,
    );
  });
});
