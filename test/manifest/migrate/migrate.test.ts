import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { migrate, type MigrateOptions, OptionError } from "../../../src/index.js";
import { migrate as migrateWithSpans } from "../../../src/manifest/migrate/migrate.js";
import { addressOf } from "../../support/diagnostics.js";

/** A fragment fits many dialects, and uses buckets that it never made. These codes have tests of their own. */
const OF_FRAGMENTS = ["ambiguous-dialect", "invalid-result"];

/** Migrates without a fee lock, and checks that a second migration changes nothing. */
function expectMigrated(before: string, after: string, codes: string[] = [], options: MigrateOptions = {}) {
  const { text, diagnostics } = migrate(before, { fee: "wallet", ...options });
  expect(text).toBe(after);
  expect(
    diagnostics
      .map(({ code }) => code)
      .filter((code) => !OF_FRAGMENTS.includes(code))
      .sort(),
  ).toEqual(codes.toSorted());
  expect(migrate(text, { fee: "wallet", to: options.to }).text).toBe(text);
}

const expectLeft = (text: string, codes: string[], options?: MigrateOptions) =>
  expectMigrated(text, text, codes, options);
const R = 'Address("${r}")';
const call = (receiver: string, rest: string) => `CALL_METHOD Address("\${${receiver}}") ${rest};`;

describe("the text", () => {
  it.each(readdirSync("examples").filter((name) => name.endsWith(".rtm")))(
    "of the current %s is untouched",
    (name) => {
      expectLeft(readFileSync(`examples/${name}`, "utf8"), []);
    },
  );

  it("keeps its layout and line ends, and a comment moves with its operand", () => {
    expectMigrated(
      `# Take\r\nTAKE_FROM_WORKTOP_BY_AMOUNT\r\n\tDecimal("1") # one\r\n\t# of this\r\n\t${R}\r\n\tBucket("b")\r\n; # done`,
      `# Take\r\nTAKE_FROM_WORKTOP\r\n\t# of this\r\n\t${R}\r\n\tDecimal("1") # one\r\n\tBucket("b")\r\n; # done`,
    );
  });

  it("never lets a moved comment swallow code", () => {
    expectMigrated(
      `ASSERT_WORKTOP_CONTAINS_BY_AMOUNT Decimal("1") # one\n${R};`,
      `ASSERT_WORKTOP_CONTAINS ${R}\nDecimal("1") # one\n    ;`,
    );
  });

  it("keeps the comments of what is removed", () => {
    expectMigrated(
      `CLONE_BUCKET_REF # mine\n BucketRef(1u32) BucketRef("a");\nDROP_BUCKET_REF BucketRef("a");\n# end`,
      "# mine\n\n# end",
    );
  });

  it("keeps a damaged instruction as it is", () => {
    const damaged = `TAKE_FROM_WORKTOP_BY_AMOUNT Decimal("1" ${R} Bucket("b");`;
    expect(migrate(`${damaged}\nCLEAR_AUTH_ZONE;`, { fee: "wallet" }).text).toBe(
      `${damaged}\nDROP_AUTH_ZONE_PROOFS;`,
    );
  });

  it("can be traced back to the source", () => {
    const source = `ASSERT_WORKTOP_CONTAINS_BY_AMOUNT Decimal("17") ${R};`;
    const { text, sourceSpan } = migrateWithSpans(source);
    const traced = (part: string) => {
      const { start, end } = sourceSpan({ start: text.indexOf(part), end: text.indexOf(part) + part.length });
      return source.slice(start, end);
    };
    expect([text, '"17"', "ASSERT"].map(traced)).toEqual([
      source,
      '"17"',
      "ASSERT_WORKTOP_CONTAINS_BY_AMOUNT",
    ]);
  });
});

describe("the worktop", () => {
  it("does not take everything where an amount may have been forgotten", () => {
    const take = `TAKE_FROM_WORKTOP ${R} Bucket("b");`;
    expectLeft(take, ["ambiguous-instruction"]);
    expectMigrated(take, `TAKE_ALL_FROM_WORKTOP ${R} Bucket("b");`, [], { from: "0.9" });
  });

  it("refuses operands that no dialect had", () => {
    expectLeft(`TAKE_FROM_WORKTOP_BY_AMOUNT ${R} Bucket("b");`, ["cannot-migrate"]);
  });

  it("gets back the live buckets before all resources go to a component", () => {
    const takes = ["a", "b"].map((name) => `TAKE_ALL_FROM_WORKTOP ${R} Bucket("${name}");\n`).join("");
    const start = `${takes}${call("dex", '"add" Tuple(Bucket("a"))')}\n`;
    expectMigrated(
      `${start}CALL_METHOD_WITH_ALL_RESOURCES Address("\${dex}") "swap";`,
      `${start}DROP_ALL_PROOFS;\nRETURN_TO_WORKTOP Bucket("b");\n${call("dex", '"swap" Expression("ENTIRE_WORKTOP")')}`,
    );
  });

  it("refuses a number that no bucket had", () => {
    expectLeft("RETURN_TO_WORKTOP Bucket(512u32);", ["cannot-migrate"], { from: "0.7" });
  });
});

describe("an account", () => {
  const from = "0.8";

  it("is recognised on a placeholder, which is reported once", () => {
    const [before, after] = [`"withdraw_by_amount" Decimal("1") ${R}`, `"withdraw" ${R} Decimal("1")`];
    expectMigrated(call("me", before).repeat(2), call("me", after).repeat(2), ["assumed-account"], { from });
  });

  it("is not assumed from a method that any component may have", () => {
    expectLeft(call("vault", `"withdraw" ${R}`), ["possible-account"], { from });
    expectLeft(call("bank", `"withdraw" ${R}`) + call("bank", '"borrow"'), [], { from });
  });

  it("is known from the map, where an address in hex only takes a deposit", () => {
    const [old, account] = [`02${"1".repeat(52)}`, addressOf("GlobalAccount")];
    expectMigrated(
      `CALL_METHOD ComponentAddress("${old}") "deposit" Bucket("b");`,
      `CALL_METHOD Address("${account}") "try_deposit_or_abort" Bucket("b") None;`,
      ["changed-behaviour"],
      { map: { [old]: account } },
    );
  });

  it("is not assumed where an address in hex only has a withdrawal, and does not pay the fee", () => {
    const { text } = migrate(`CALL_METHOD ComponentAddress("02${"1".repeat(52)}") "withdraw" ${R};`);
    expect(text).toContain(`Address("\${withdraw_component}") "withdraw" ${R};`);
    expect(text).toContain('Address("${fee_payer_account}") "lock_fee"');
  });

  it("is known by a name such as upstream's examples give it", () => {
    const { text } = migrate(
      'CALL_METHOD ComponentAddress("${their_account_component_address}") "deposit" Bucket("b");',
    );
    expect(text).toContain('"try_deposit_or_abort" Bucket("b") None;');
  });

  it("is not what a dead address is named after when its calls show a component", () => {
    const dead = `ComponentAddress("02${"1".repeat(52)}")`;
    const { text } = migrate(
      `CALL_METHOD ${dead} "create_proof" ResourceAddress("\${r}"); CALL_METHOD ${dead} "pay_out";`,
    );
    expect(text).toContain('Address("${create_component}") "create_proof"');
    expect(migrate(text).text).toBe(text);
  });

  it("asks for the amount of a whole balance", () => {
    expectMigrated(
      call("account", `"withdraw" ${R}`),
      call("account", `"withdraw" ${R} Decimal("\${r_amount}")`),
      ["assumed-account", "needs-value"],
      { from },
    );
  });

  it("asks for ids to prove a resource that is seen to be non-fungible", () => {
    const ids = 'Array<NonFungibleLocalId>(NonFungibleLocalId("#1#"))';
    expectMigrated(
      `${call("me", `"create_proof" ${R}`)} CREATE_PROOF_FROM_AUTH_ZONE_BY_IDS ${ids} ${R} Proof("p");`,
      `${call("me", `"create_proof_of_non_fungibles" ${R} Array<NonFungibleLocalId>(\${r_ids})`)} CREATE_PROOF_FROM_AUTH_ZONE_OF_NON_FUNGIBLES ${R} ${ids} Proof("p");`,
      ["assumed-account", "needs-value"],
    );
  });

  it.each([
    [0, `"remove_resource_preference" ${R}`],
    [1, `"set_resource_preference" ${R} Enum<ResourcePreference::Allowed>()`],
    [2, `"set_resource_preference" ${R} Enum<ResourcePreference::Disallowed>()`],
  ])("keeps the meaning of deposit rule %i", (rule, after) => {
    const before = `"configure_resource_deposit_rule" ${R} Enum<${rule}u8>()`;
    expectMigrated(call("account", before), call("account", after), ["assumed-account"]);
  });

  it("finds the extra proof of a 0.3 withdrawal in the auth zone", () => {
    expectMigrated(
      call("me", `"withdraw_with_auth" Decimal("1") ${R} BucketRef("admin") BucketRef(1u32)`),
      `PUSH_TO_AUTH_ZONE Proof("admin");\n${call("me", `"withdraw" ${R} Decimal("1")`)}\nPOP_FROM_AUTH_ZONE Proof("withdrawal_auth");\nDROP_PROOF Proof("withdrawal_auth");`,
      ["assumed-account"],
    );
  });

  it("was the only one that could be given the signature badge", () => {
    const text = `CLONE_BUCKET_REF BucketRef(1u32) BucketRef("a"); ${call("shop", '"login" BucketRef("a")')}`;
    expectLeft(text, ["cannot-migrate", "cannot-migrate"]);
  });
});

it("says that the faucet pays another amount", () => {
  const codes = ["assumed-account", "changed-behaviour"];
  expectMigrated(call("system", '"free_xrd" Decimal("5")'), call("system", '"free"'), codes, { from: "0.3" });
});

describe("the fee", () => {
  const old = "# Licence\n\n# Clear\nCLEAR_AUTH_ZONE;";
  const withLock = (payer: string, amount: string) =>
    `# Licence\n\n${call(payer, `"lock_fee" Decimal("${amount}")`)}\n\n# Clear\nDROP_AUTH_ZONE_PROOFS;`;

  it("is asked for if no account signs", () => {
    const options = { from: "0.4", fee: {} };
    expectMigrated(old, withLock("fee_payer_account", "10"), ["added-fee-lock", "needs-value"], options);
  });

  it("can be chosen", () => {
    expectMigrated(old, withLock("me", "3"), ["added-fee-lock"], {
      from: "0.4",
      fee: { payer: "${me}", amount: 3 },
    });
  });
});

describe("the target 0.5", () => {
  it("corrects the guide's order of arguments", () => {
    const [ids, resource] = ['Set<NonFungibleId>(NonFungibleId("0907000000"))', 'ResourceAddress("${r}")'];
    const start = 'CALL_METHOD ComponentAddress("${account}") "create_proof_by_ids"';
    const codes = ["assumed-account", "corrected-slip"];
    expectMigrated(`${start} ${resource} ${ids};`, `${start} ${ids} ${resource};`, codes, { to: "0.5" });
  });

  it("refuses a newer manifest", () => {
    expectLeft("DROP_NAMED_PROOFS;", ["cannot-migrate"], { to: "0.5" });
  });
});

it.each([
  { from: "0.2" },
  { to: "0.6" },
  { fee: { amount: "-1" } },
  { fee: { payer: '") "withdraw' } },
  { map: { [`02${"1".repeat(52)}`]: "nowhere" } },
])("refuses the options %j", (options) => {
  expect(() => migrate("", options)).toThrow(OptionError);
});

it("does not take its own placeholder for the faucet in a manifest that stays partly old", () => {
  const component = `02${"ab".repeat(26)}`;
  const once = migrate(
    `CALL_METHOD ComponentAddress("${component}") "free_xrd";
     CALL_FUNCTION PackageAddress("\${package}") "Shop" "new" Vault("00");`,
    { fee: "wallet" },
  ).text;
  expect(once).toContain('_component}") "free_xrd"');
  expect(migrate(once, { fee: "wallet" }).text).toBe(once);
});
