import { describe, expect, it } from "vitest";
import { check, dryRun } from "../../../src/index.js";
import { Draft } from "../../../src/manifest/builder/draft.js";
import { fix } from "../../../src/manifest/check/fix.js";
import { valueText } from "../../../src/manifest/compile/text/value.js";
import { formatAddress } from "../../../src/values/address.js";
import { decimal } from "../../../src/values/decimal.js";
import { type EntityType, nodeIdFromHash } from "../../../src/values/entity.js";
import { SIMULATOR } from "../../../src/values/network.js";
import * as known from "../../../src/values/wellKnown.js";
import { define } from "../../support/watDefinition.js";

const literal = (node: string) => `Address("${formatAddress(node, SIMULATOR)}")`;
const some = (type: EntityType) => literal(nodeIdFromHash(type, "07".repeat(32)));
const ALICE = some("GlobalPreallocatedEd25519Account");
const VALIDATOR = some("GlobalValidator");
const [GOLD, TICKET] = [some("GlobalFungibleResourceManager"), some("GlobalNonFungibleResourceManager")];
const XRD = literal(known.XRD);
const KEEP = `CALL_METHOD ${ALICE} "deposit_batch" Expression("ENTIRE_WORKTOP");`;

const codes = (text: string, options = {}) => check(text, options).diagnostics.map(({ code }) => code);
const set = (kind: string, value: string, key = "key") =>
  `SET_METADATA ${ALICE} "${key}" Enum<Metadata::${kind}>(${value});`;
const token = (divisibility: number, supply: string, metadata = "") =>
  `CREATE_FUNGIBLE_RESOURCE_WITH_INITIAL_SUPPLY Enum<OwnerRole::None>() true ${divisibility}u8 Decimal("${supply}")
     Tuple(None, None, None, None, None, None) Tuple(Map<String, Tuple>(${metadata}), Map<String, Enum>()) None;
   ${KEEP}`;
const icon = (url: string) => `"icon_url" => Tuple(Some(Enum<Metadata::Url>("${url}")), true)`;
const nested = (depth: number): string =>
  `Enum<CompositeRequirement::AnyOf>(Array<Enum>(${depth ? nested(depth - 1) : ""}))`;
const wide = (count: number) =>
  `CREATE_ACCOUNT_ADVANCED Enum<OwnerRole::Fixed>(Enum<AccessRule::Protected>(Enum<1u8>(Array<Enum>(${Array(count).fill(nested(0))})))) None;`;
const role = (name: string) =>
  `SET_ROLE ${GOLD} Enum<ModuleId::Main>() "${name}" Enum<AccessRule::AllowAll>();`;
const poolOf = (size: string, resources: string) =>
  `CALL_FUNCTION ${literal(known.POOL_PACKAGE)} "${size}ResourcePool" "instantiate"
     Enum<OwnerRole::None>() Enum<AccessRule::AllowAll>() ${resources} None;`;
const pool = (second: string) => poolOf("Two", `Tuple(${XRD}, ${second})`);
const fee = (factor: string) => `CALL_METHOD ${VALIDATOR} "update_fee" Decimal("${factor}");`;
const signal = (bytes: number) =>
  `CALL_METHOD ${VALIDATOR} "signal_protocol_update_readiness" "${"a".repeat(bytes)}";`;
const prove = (resource: string) => `CALL_METHOD ${ALICE} "create_proof_of_amount" ${resource} Decimal("1");`;
const LOCK = `CALL_METHOD ${ALICE} "lock_fee" Decimal("5");`;
const withdraw = (resource: string) => `CALL_METHOD ${ALICE} "withdraw" ${resource} Decimal("1");`;

describe("what a built-in refuses from its arguments alone", () => {
  it.each([
    ["InvalidURL", set("Url", '"example.com"'), set("Url", '"https://example.com/"')],
    [
      "InvalidOrigin",
      set("OriginArray", 'Array<String>("https://example.com/")'),
      set("OriginArray", 'Array<String>("https://example.com")'),
    ],
    ["InvalidLength", set("String", `"${"a".repeat(5000)}"`), set("String", `"${"a".repeat(4000)}"`)],
    ["InvalidLength", set("Bool", "true", "k".repeat(101)), set("Bool", "true", "k".repeat(100))],
    ["InvalidURL", token(18, "1", icon("ipfs://abc")), token(18, "1", icon("https://example.com/a.png"))],
    ["InvalidDivisibility", token(19, "1"), token(18, "1")],
    ["InvalidAmount", token(1, "0.25"), token(2, "0.25")],
    ["MaxMintAmountExceeded", token(0, "6".padEnd(28, "0")), token(0, "5".padEnd(28, "0"))],
    ["ExceededMaxAccessRuleNodes", wide(64), wide(63)],
    ["PoolCreationWithSameResource", pool(XRD), pool(GOLD)],
    ["NonFungibleResourcesAreNotAccepted", pool(TICKET), pool(GOLD)],
    ["NonFungibleResourcesAreNotAccepted", poolOf("One", TICKET), poolOf("One", GOLD)],
    [
      "NonFungibleResourcesAreNotAccepted",
      poolOf("Multi", `Array<Address>(${GOLD}, ${TICKET})`),
      poolOf("Multi", `Array<Address>(${GOLD}, ${XRD})`),
    ],
    ["NoMethodMapping", prove(TICKET), prove(GOLD)],
  ])("%#: is an error of check, and %s in a run", (code, wrong, right) => {
    expect(codes(wrong)).toEqual(["wrong-arguments"]);
    expect(dryRun(wrong).error?.code).toBe(code);
    expect(codes(right)).toEqual([]);
    expect(dryRun(right).error).toBeUndefined();
  });

  it("covers a validator's fee and its signal", () => {
    expect(codes(fee("1.000000000000000001") + signal(31))).toEqual(["wrong-arguments", "wrong-arguments"]);
    expect(codes(fee("1") + signal(32))).toEqual([]);
  });

  it("covers the royalties of a new component and of a new package", () => {
    const ofComponent = (amount: string) =>
      `CALL_FUNCTION ${literal(known.ROYALTY_PACKAGE)} "ComponentRoyalty" "create"
         Tuple(Map<String, Tuple>("swap" => Tuple(Enum<RoyaltyAmount::Usd>(Decimal("${amount}")), false)));`;
    const ofPackage = (amount: string) => {
      const definition = define({
        Shop: { calls: { buy: { royalty: { kind: "Xrd", amount: decimal(amount) } } } },
      });
      const text = valueText(definition, undefined, new Draft(SIMULATOR));
      return `PUBLISH_PACKAGE ${text} Bytes("00") Map<String, Tuple>(); ${KEEP}`;
    };
    expect(check(ofComponent("10.1") + KEEP).diagnostics[0].message).toMatch(
      /"swap" is 10.1 USD, and can be at most 10/,
    );
    expect(check(ofPackage("167")).diagnostics[0].message).toMatch(
      /"buy" is 167 XRD, and can be at most 166/,
    );
    expect(dryRun(ofPackage("167")).error.code).toBe("RoyaltyAmountIsGreaterThanAllowed");
    expect(codes(ofComponent("10") + ofPackage("166"))).toEqual([]);
  });

  it("covers the names of roles, royalties, and the ids of a fungible", () => {
    const royalty = (amount: string) =>
      `SET_COMPONENT_ROYALTY Address("\${pool}") "swap" Enum<RoyaltyAmount::Xrd>(Decimal("${amount}"));`;
    const byIds = `CALL_METHOD ${ALICE} "create_proof_of_non_fungibles" ${GOLD} Array<NonFungibleLocalId>();`;
    for (const wrong of [role("_minter"), royalty("167"), byIds])
      expect(codes(wrong)).toContain("wrong-arguments");
    expect(codes(role("minter") + royalty("166"))).toEqual([]);
  });

  it("names the method that proves non-fungibles", () => {
    expect(check(prove(TICKET)).diagnostics[0].hint).toContain("create_proof_of_non_fungibles");
    expect(dryRun(prove(TICKET)).error.message).toContain("create_proof_of_non_fungibles");
  });

  it("judges no value that has a placeholder in it", () => {
    expect(codes(set("Url", '"${site}/icon.png"') + fee("${fee}"))).toEqual([]);
  });
});

describe("a fee", () => {
  it.each([
    ["a withdrawal", withdraw(XRD)],
    ["a proof", prove(XRD)],
    ["another lock", LOCK],
  ])("cannot be locked after %s of the same XRD", (_, before) => {
    expect(codes(before + LOCK + KEEP)).toEqual(["late-fee-lock"]);
    expect(dryRun(before + LOCK + KEEP).error.code).toBe("LockUnmodifiedBaseOnOnUpdatedSubstate");
  });

  it("can be locked first, or after another resource has moved", () => {
    expect(codes(withdraw(GOLD) + LOCK + withdraw(XRD) + KEEP)).toEqual([]);
  });
});

describe("a warning", () => {
  const swap = (rest: string) =>
    `${withdraw(XRD)} TAKE_ALL_FROM_WORKTOP ${XRD} Bucket("b");
     CALL_METHOD Address("\${router}") "swap" Bucket("b") ${rest}; ${KEEP}`;

  it("does not call a swap unguarded that may carry its own limit", () => {
    expect(codes(swap(""))).toEqual(["unguarded-swap"]);
    expect(codes(swap('Decimal("3")'))).toEqual([]);
    expect(codes(swap('Decimal("${least}")'))).toEqual([]);
  });

  it("expects resources of unknown code only where the name promises them", () => {
    expect(codes('CALL_METHOD Address("${pool}") "tick_spacing";')).toEqual([]);
    expect(codes('CALL_METHOD Address("${pool}") "claim_fees";')).toEqual(["undeposited-returns"]);
  });

  it("tells of owner keys whatever the placeholder is called", () => {
    const text =
      'SET_METADATA Address("${carol}") "owner_keys" Enum<Metadata::PublicKeyHashArray>(Array<Enum>());';
    expect(codes(text, { wallet: true })).toEqual(["wallet-owner-keys"]);
  });
});

describe("a repair", () => {
  const call = (args: string) => `CALL_METHOD Address("\${shop}") "set_it" ${args};`;

  it.each([
    'GET_ROLE Address("${token}") Enum<ModuleId::Main>() "minter";',
    call('Enum<RoyaltyAmount::Fee>(Decimal("1"))'),
    call("Nine"),
    call('Array<String>("a ""quoted"" word")'),
    call('Array<String>("one " "sentence")'),
    call("Array<U32>(12,000)"),
    call("Array<U32>(1,234,567)"),
  ])("is only a hint for %s", (text) => {
    expect(fix(text).text).toBe(text);
    expect(check(text).diagnostics[0]).toMatchObject({ severity: "error", hint: expect.any(String) });
  });

  it("is made where the text has one meaning", () => {
    expect(fix(call('Array<U8>(1, 200) Array<String>("a"\n"b")')).text).toBe(
      call('Array<U8>(1u8, 200u8) Array<String>("a",\n"b")'),
    );
  });

  it.each(["Tx ID", "step_one => alice", "Order number: a_1"])("makes a comment of the note %s", (note) => {
    expect(fix(`${note}\n${KEEP}\n${note}\n`).text).toBe(`# ${note}\n${KEEP}\n# ${note}\n`);
  });

  it("makes no comment of words that operands follow", () => {
    const text = `call method\n  ${ALICE}\n  "securify";`;
    expect(fix(text).text).toBe(text);
  });
});
