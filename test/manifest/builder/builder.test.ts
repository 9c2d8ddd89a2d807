import { Decimal } from "decimal.js";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  arg,
  check,
  compile,
  decompile,
  format,
  handle,
  knownAddresses,
  Ledger,
  ManifestBuilder,
  OptionError,
  placeholder,
  roundAmount,
  rule,
} from "../../../src/index.js";
import { NATIVES } from "../../../src/manifest/builder/natives.js";
import { OPERANDS } from "../../../src/manifest/language/instructions.js";
import { readManifest } from "../../../src/manifest/language/read.js";
import { toProgram } from "../../../src/manifest/language/toProgram.js";
import { encodeBech32 } from "../../../src/values/address.js";
import { SIMULATOR } from "../../../src/values/network.js";

const { xrd, faucet, consensusManager } = knownAddresses("simulator");
const alice = new Ledger().newAccount();
const KEY = "0279be667ef9dcbbac55a06295ce870b07029bfcdb2dce28d959f2815b16f81798";
const start = () => new ManifestBuilder("simulator");
const expectText = (builder, text) => expect(builder.toString()).toBe(format(text).text);
const programOf = (builder) =>
  toProgram(readManifest(builder.toString(), { variables: () => "filled" }).manifest).program;

function execute(builder) {
  builder.native("Account", alice).try_deposit_batch_or_abort({ buckets: arg.entireWorktop() });
  const receipt = new Ledger().execute(builder.toString());
  expect(receipt.error ?? receipt.status).toBe("success");
}

const funded = () =>
  start().native("Faucet", faucet).lock_fee({ amount: 500 }).native("Faucet", faucet).free();

describe("text", () => {
  it("names buckets and proofs, and fills them before the call", () => {
    expectText(
      start().callMethod(
        placeholder("dex"),
        "swap",
        arg.bucket(xrd, placeholder("amount")),
        arg.bucket(xrd, "all"),
        arg.proof(placeholder("pass"), ["#1#"]),
      ),
      `TAKE_FROM_WORKTOP Address("${xrd}") Decimal("\${amount}") Bucket("bucket1");
       TAKE_ALL_FROM_WORKTOP Address("${xrd}") Bucket("bucket2");
       CREATE_PROOF_FROM_AUTH_ZONE_OF_NON_FUNGIBLES Address("\${pass}") Array<NonFungibleLocalId>(NonFungibleLocalId("#1#")) Proof("proof1");
       CALL_METHOD Address("\${dex}") "swap" Bucket("bucket1") Bucket("bucket2") Proof("proof1");`,
    );
  });

  it("writes aliases, modules and direct vault calls", () => {
    const token = placeholder("token");
    expectText(
      start()
        .native("FungibleResourceManager", token)
        .mint({ amount: new Decimal("1e-18") })
        .native("Metadata", token)
        .set({ key: "a", value: { kind: "U8", value: 1 } })
        .native("FungibleVault", placeholder("vault"))
        .recall({ amount: 2 })
        .native("Account")
        .create(),
      `MINT_FUNGIBLE Address("\${token}") Decimal("0.000000000000000001");
       SET_METADATA Address("\${token}") "a" Enum<Metadata::U8>(1u8);
       RECALL_FROM_VAULT Address("\${vault}") Decimal("2");
       CREATE_ACCOUNT;`,
    );
  });

  it("writes explicit values", () => {
    const pairs = arg.map("String", "I64", [[arg.string("a"), arg.integer("I64", -1n)]]);
    expectText(
      start().callMethod(
        faucet,
        "m",
        pairs,
        arg.array("Address", []),
        arg.enum(3, arg.bytes("AB")),
        arg.option(arg.preciseDecimal("1.50")),
        arg.globalId(`${xrd}:<a>`),
        arg.entireAuthZone(),
      ),
      `CALL_METHOD Address("${faucet}") "m" Map<String, I64>("a" => -1i64) Array<Address>() Enum<3u8>(Bytes("ab"))
         Enum<1u8>(PreciseDecimal("1.5")) NonFungibleGlobalId("${xrd}:<a>") Expression("ENTIRE_AUTH_ZONE");`,
    );
  });

  it("keeps an assertion next to its call", () => {
    const builder = start()
      .add("ASSERT_NEXT_CALL_RETURNS_ONLY", { constraints: { [xrd]: "NonZeroAmount" } })
      .callMethod(faucet, "swap", arg.bucket(xrd, 1));
    expect(programOf(builder).instructions.map(({ kind }) => kind)).toEqual([
      "TAKE_FROM_WORKTOP",
      "ASSERT_NEXT_CALL_RETURNS_ONLY",
      "CALL_METHOD",
    ]);
  });

  it.each(Object.entries(OPERANDS))("writes %s", (name, operands) => {
    const [bucket, proof, intent] = [handle("Bucket"), handle("Proof"), handle("NamedIntent")];
    const subintent = (byte) => encodeBech32({ prefix: "subtxid", network: SIMULATOR, hex: byte.repeat(32) });
    const anywhere = placeholder("address");
    const samples = {
      ...{
        resource: xrd,
        package: anywhere,
        vault: anywhere,
        global: faucet,
        packageOrName: anywhere,
        globalOrName: faucet,
      },
      ...{
        decimal: 1,
        ids: ["#1#"],
        string: "a",
        accessRule: rule.signedBy(KEY),
        arguments: [arg.bool(true)],
      },
      ...{ constraint: "NonZeroAmount", constraints: new Map([[xrd, { kind: "ExactAmount", amount: 1 }]]) },
      ...{ bucket, borrowedBucket: bucket, proof, borrowedProof: proof, intent, subintent: subintent("02") },
      ...{ newBucket: handle("Bucket"), newProof: handle("Proof"), newIntent: handle("NamedIntent") },
      ...{ newReservation: handle("AddressReservation"), newAddress: handle("NamedAddress") },
    };
    const builder = start()
      .add("TAKE_ALL_FROM_WORKTOP", { resource: xrd, newBucket: bucket })
      .add("POP_FROM_AUTH_ZONE", { newProof: proof });
    if (name === "YIELD_TO_CHILD")
      builder.add("USE_CHILD", { newIntent: intent, subintent: subintent("01") });
    const text = builder
      .add(name, Object.fromEntries(operands.map(([key, type]) => [key, samples[type]])))
      .toString();
    expect(text).toMatch(new RegExp(`^${name}\\b`, "m"));
    expect(readManifest(text, {}).diagnostics.filter(({ severity }) => severity === "error")).toEqual([]);
  });

  it("knows each blueprint by its name on the ledger", () => {
    expect(Object.values(NATIVES).map(({ id }) => id.name)).toEqual(Object.keys(NATIVES));
  });
});

describe("on a ledger", () => {
  const metadata = { init: { name: { value: { kind: "String", value: "Gold" }, lock: true } }, roles: {} };

  it("creates a token at a reserved address, mints it and opens a pool", () => {
    const [newReservation, token] = [handle("AddressReservation"), handle("NamedAddress")];
    const resources = encodeBech32({
      prefix: "package",
      network: SIMULATOR,
      hex: NATIVES.FungibleResourceManager.id.package,
    });
    const owner = rule.anyOf(
      rule.signedBy(KEY),
      rule.allOf(rule.amountOf(2, xrd), rule.countOf(1, xrd, token)),
    );
    execute(
      funded()
        .add("ALLOCATE_GLOBAL_ADDRESS", {
          package: resources,
          blueprint: "FungibleResourceManager",
          newReservation,
          newAddress: token,
        })
        .native("FungibleResourceManager")
        .create({
          owner_role: { kind: "Fixed", rule: owner },
          track_total_supply: true,
          divisibility: 2,
          resource_roles: { mint_roles: { minter: rule.allowAll() } },
          metadata,
          address_reservation: newReservation,
        })
        .native("FungibleResourceManager", token)
        .mint({ amount: "1.25" })
        .native("TwoResourcePool")
        .instantiate({
          owner_role: "None",
          pool_manager_rule: rule.denyAll(),
          resource_addresses: [xrd, token],
        }),
    );
  });

  it("creates non-fungibles with data, and a validator", () => {
    execute(
      funded()
        .native("NonFungibleResourceManager")
        .create_with_initial_supply({
          ...{
            owner_role: "None",
            id_type: "Integer",
            track_total_supply: true,
            resource_roles: {},
            metadata,
          },
          non_fungible_schema: arg.dataSchema({ image: "Url", level: "U8", seed: "Bytes" }, ["level"]),
          entries: {
            "#1#": [arg.tuple(arg.string("https://example.com"), arg.integer("U8", 1), arg.bytes("00"))],
          },
        })
        .native("ConsensusManager", consensusManager)
        .create_validator({ key: KEY, fee_factor: "0.01", xrd_payment: arg.bucket(xrd, "all") }),
    );
  });
});

describe("compile", () => {
  const builder = start().callMethod(faucet, "m", arg.blob(Uint8Array.of(1)), arg.decimal(placeholder("n")));

  it("gives the bytes of the text, with its blobs", () => {
    const { bytes } = builder.compile({ variables: { n: 7 } });
    expect(bytes).toEqual(compile(builder.toString(), { variables: { n: 7 }, blobs: builder.blobs }).bytes);
    expect(decompile(bytes).text).toContain('Decimal("7")');
  });

  it("reports a placeholder without a value", () => {
    expect(builder.compile()).toMatchObject({ bytes: undefined, diagnostics: [{ severity: "error" }] });
  });
});

describe("wrong arguments", () => {
  const account = () => start().native("Account", alice);

  it.each([
    ["Account.withdraw.amount is 0.1", () => account().withdraw({ resource_address: xrd, amount: 0.1 })],
    ["Account.withdraw.amount is missing", () => account().withdraw({ resource_address: xrd })],
    ['Account.lock_fee has no "amuont"', () => account().lock_fee({ amuont: 1 })],
    ["expected a resource address", () => account().balance({ resource_address: alice })],
    [
      "it is on mainnet, not on simulator",
      () => account().balance({ resource_address: knownAddresses("mainnet").xrd }),
    ],
    ["expected that of a Validator", () => start().native("Validator", alice).register()],
    ["The address for Account.securify is missing", () => start().native("Account", undefined).securify()],
    [
      "buckets[0] is an argument of the kind Proof",
      () => account().deposit_batch({ buckets: [handle("Proof")] }),
    ],
    ["no earlier instruction has made", () => account().deposit({ bucket: handle("Bucket") })],
    [
      "the same item twice",
      () => account().burn_non_fungibles({ resource_address: xrd, ids: ["#1#", "#1#"] }),
    ],
    ["expected Accept, Reject or AllowExisting", () => account().set_default_deposit_rule({ default: "No" })],
    ["args[0].amount is missing", () => start().callMethod(faucet, "m", arg.bucket(xrd, undefined))],
    ["expected a value with an explicit type", () => start().callMethod(faucet, "m", "1")],
    ["it must be at most 255", () => start().callMethod(faucet, "m", arg.integer("U8", 256))],
    ["kind String: expected U8", () => start().callMethod(faucet, "m", arg.array("U8", [arg.string("")]))],
    ["The kind of", () => start().callMethod(faucet, "m", arg.array("U8>(); X", []))],
    ["not valid Unicode", () => start().callMethod(faucet, "\ud800")],
    ["The placeholder's name", () => placeholder('a}"')],
    ["at least one rule", () => rule.allOf()],
  ])("say %s", (message, build) => {
    expect(build).toThrow(OptionError);
    expect(build).toThrow(message);
  });

  it("leave the builder as it was", () => {
    const builder = start();
    expect(() =>
      builder.callMethod(faucet, "m", arg.bucket(xrd, 1), arg.blob(Uint8Array.of(1)), arg.decimal("x")),
    ).toThrow();
    builder.add("BURN_RESOURCE", { bucket: arg.bucket(xrd, "all") });
    expectText(
      builder,
      `TAKE_ALL_FROM_WORKTOP Address("${xrd}") Bucket("bucket1"); BURN_RESOURCE Bucket("bucket1");`,
    );
    expect(builder.blobs).toEqual([]);
  });
});

describe("untrusted input", () => {
  const pieces = fc.constantFrom(
    '"',
    "\\",
    "$",
    "{",
    "}",
    "${x}",
    "<x>",
    ");",
    "\n",
    "\r",
    "#",
    "1",
    ".",
    "-",
    "\\u0024",
    " DROP_ALL_PROOFS;",
    "\u202e",
  );
  const texts = fc.string({ unit: fc.oneof(pieces, pieces, fc.string({ unit: "binary", maxLength: 1 })) });

  it("stays the same string", () => {
    fc.assert(
      fc.property(texts, (text) => {
        expect(programOf(start().callMethod(faucet, text, arg.string(text))).instructions).toMatchObject([
          { method: text, args: { fields: [{ kind: "String", value: text }] } },
        ]);
      }),
    );
  });

  it("is one amount, or is refused", () => {
    const amounts = fc.oneof(texts, fc.stringMatching(/^-?\d{1,9}\.\d{1,18}$/));
    fc.assert(
      fc.property(amounts, (amount) => {
        const build = () => start().add("ASSERT_WORKTOP_CONTAINS", { resource: xrd, amount });
        if (!/^[+-]?\d+(\.\d+)?$/.test(amount)) return void expect(build).toThrow(OptionError);
        expectText(
          build(),
          `ASSERT_WORKTOP_CONTAINS Address("${xrd}") Decimal("${new Decimal(amount).toFixed()}");`,
        );
      }),
    );
  });

  it("leaves nothing for check to fill", () => {
    const text = start().native("Metadata", xrd).lock({ key: "${x}" }).toString();
    expect(compile(text, { variables: { x: "a" } }).bytes).toEqual(compile(text).bytes);
    expect(check(text).diagnostics).toEqual([]);
  });
});

describe("roundAmount", () => {
  it.each([
    ["1.999", 2, undefined, "1.99"],
    ["-1.999", 0, undefined, "-1"],
    [new Decimal(2).div(3), 18, undefined, "0.666666666666666666"],
    ["1.0000000000000000000000000000000000000001", 18, "up", "1.000000000000000001"],
    ["2.5", 0, "nearest", "2"],
    [7, 0, "up", "7"],
  ])("takes %s to %i places, %s", (amount, divisibility, direction, rounded) => {
    expect(roundAmount(amount, divisibility, direction)).toBe(rounded);
  });

  it.each([
    ["1", 19],
    ["1", 0.5],
    ["1e3", 2],
    [0.5, 2],
  ])("refuses %s with %s", (amount, divisibility) => {
    expect(() => roundAmount(amount, divisibility)).toThrow(OptionError);
  });
});
