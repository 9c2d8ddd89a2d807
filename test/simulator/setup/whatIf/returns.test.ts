import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { dryRun, Ledger } from "../../../../src/index.js";
import { encodeBech32 } from "../../../../src/values/address.js";
import { SIMULATOR } from "../../../../src/values/network.js";
import { balancesOf } from "../../../support/run.js";
import {
  assertAtLeast,
  at,
  call,
  deposit,
  ids,
  lines,
  SELL,
  stated,
  SWEEP,
  take,
  takeAll,
  whatIfOf,
  withdraw,
} from "../../../support/whatIf.js";

const between = (resource, low, high) =>
  `Map<Address, Enum>(${at(resource)} => Enum<5u8>(Tuple(${ids()}, Enum<1u8>(Decimal("${low}")), Enum<0u8>(Decimal("${high}")), Enum<1u8>())))`;
const returnsOf = (whatIf) => stated(whatIf, "call-returns");

describe("a call into unknown code", () => {
  it("leaves the outcome unknown, and says what follows if the call returns enough", () => {
    const { status, error, whatIf } = dryRun(lines(SELL, assertAtLeast("3", "usd"), SWEEP));
    expect([status, error.code, whatIf.status]).toEqual(["incomplete", "MissingCode", "success"]);
    expect(whatIf.summary).toBe(
      '${pool} is not on this ledger. If its "swap" returns at least 3 ${usd}, the transaction succeeds.',
    );
    expect(returnsOf(whatIf)).toEqual([
      '3: "swap" on ${pool} keeps the 10 XRD and returns at least 3 ${usd}.',
    ]);
    expect(whatIf.balanceChanges.map(({ amount, orMore }) => [amount, orMore]).sort()).toEqual([
      ["-10", undefined],
      ["3", true],
    ]);
    expect(whatIf.events.map(({ name }) => name)).not.toContain("MintFungibleResourceEvent");
  });

  it("says where an unchecked return goes", () => {
    expect(whatIfOf(SELL, SWEEP).summary).toContain(
      'If its "swap" succeeds, the transaction succeeds, and what is returned goes to ${account}.',
    );
  });

  it.each([
    ["nothing", [], "returns no resources"],
    ["an exact amount", [take("3", "usd", "b"), deposit("b")], "returns 3 ${usd}, and no other resource"],
    [
      "one resource",
      [takeAll("usd", "b"), deposit("b")],
      "returns any amount of ${usd}, and no other resource",
    ],
    [
      "an amount with an upper bound",
      [`ASSERT_WORKTOP_RESOURCES_INCLUDE ${between("usd", 3, 5)};`, SWEEP],
      "returns 3 ${usd}",
    ],
  ])("does not promise that more will do where the manifest takes %s", (_, rest, ending) => {
    const whatIf = whatIfOf(SELL, rest);
    expect(returnsOf(whatIf)).toEqual([`3: "swap" on \${pool} keeps the 10 XRD and ${ending}.`]);
    expect(whatIf.balanceChanges.some(({ orMore }) => orMore)).toBe(false);
  });

  it.each([
    ["two takes", [take("1", "usd", "a"), take("2.5", "usd", "b"), deposit("a"), deposit("b")], "3.5 ${usd}"],
    [
      "an assertion and a larger take",
      [assertAtLeast("3", "usd"), take("5", "usd", "a"), deposit("a")],
      "5 ${usd}",
    ],
    [
      "an assertion of any",
      [`ASSERT_WORKTOP_CONTAINS_ANY ${at("usd")};`, take("0.5", "usd", "a"), deposit("a")],
      "0.5 ${usd}",
    ],
    [
      "ids",
      [`ASSERT_WORKTOP_CONTAINS_NON_FUNGIBLES ${at("ticket")} ${ids("#7#")};`, SWEEP],
      "+#7# ${ticket}",
    ],
    [
      "a count, and then the id",
      [
        assertAtLeast("1", "ticket"),
        `TAKE_NON_FUNGIBLES_FROM_WORKTOP ${at("ticket")} ${ids("#7#")} Bucket("a");`,
        deposit("a"),
      ],
      "+#7# ${ticket}",
    ],
    [
      "an assertion on a bucket",
      [
        takeAll("usd", "a"),
        call("oracle", "poke"),
        'ASSERT_BUCKET_CONTENTS Bucket("a") Enum<2u8>(Decimal("4"));',
        deposit("a"),
      ],
      "4 ${usd}",
    ],
    [
      "a proof of a bucket",
      [
        takeAll("usd", "a"),
        'CREATE_PROOF_FROM_BUCKET_OF_AMOUNT Bucket("a") Decimal("2") Proof("p");',
        'DROP_PROOF Proof("p");',
        deposit("a"),
      ],
      "2 ${usd}",
    ],
  ])("returns the least that is needed by %s", (_, rest, gain) => {
    const whatIf = whatIfOf(SELL, rest);
    expect(whatIf.error).toBeUndefined();
    expect(balancesOf(whatIf)).toEqual(["${account} -10 XRD", `\${account} ${gain}`].sort());
  });

  it("counts what is on the worktop already", () => {
    const whatIf = whatIfOf(withdraw("10"), call("bank", "borrow"), assertAtLeast("15", "xrd"), SWEEP);
    expect(returnsOf(whatIf)).toEqual(['2: "borrow" on ${bank} succeeds and returns at least 5 XRD.']);
  });

  it("returns what is burnt", () => {
    const whatIf = whatIfOf(SELL, take("2", "receipt", "r"), 'BURN_RESOURCE Bucket("r");', SWEEP);
    expect(whatIf.summary).toContain("returns at least 2 ${receipt}, the transaction succeeds");
  });

  it("gives each need to the call that can meet it", () => {
    const whatIf = whatIfOf(
      call("first", "claim"),
      "ASSERT_NEXT_CALL_RETURNS_ONLY " + between("gold", 1, 1) + ";",
      call("second", "claim"),
      assertAtLeast("3", "usd"),
      SWEEP,
    );
    expect(returnsOf(whatIf)).toEqual([
      '1: "claim" on ${first} succeeds and returns at least 3 ${usd}.',
      '3: "claim" on ${second} succeeds and returns 1 ${gold}, and no other resource.',
    ]);
  });

  it("returns proofs that are popped or composed", () => {
    const whatIf = whatIfOf(
      call("dao", "authorize"),
      'POP_FROM_AUTH_ZONE Proof("any");',
      call("dao", "show_role"),
      `CREATE_PROOF_FROM_AUTH_ZONE_OF_NON_FUNGIBLES ${at("role")} ${ids("<admin>")} Proof("role");`,
      call("dao", "act", 'Proof("any")', 'Proof("role")'),
      SWEEP,
    );
    expect(whatIf.status).toBe("success");
    expect(returnsOf(whatIf).slice(0, 2)).toEqual([
      '1: "authorize" on ${dao} succeeds and returns a proof.',
      '3: "show_role" on ${dao} succeeds and returns a proof of <admin> of ${role}.',
    ]);
  });

  it("does not fund an account with a non-fungible that a call has returned to it", () => {
    const whatIf = whatIfOf(
      call("club", "join"),
      `ASSERT_WORKTOP_CONTAINS_NON_FUNGIBLES ${at("card")} ${ids("#1#")};`,
      SWEEP,
      call("account", "create_proof_of_non_fungibles", at("card"), ids("#1#")),
    );
    expect([whatIf.status, stated(whatIf, "funded-account")]).toEqual(["success", []]);
  });

  it("gives back a non-fungible that another call has kept", () => {
    const takeCard = (name) =>
      `TAKE_NON_FUNGIBLES_FROM_WORKTOP ${at("card")} ${ids("#1#")} Bucket("${name}");`;
    const whatIf = whatIfOf(
      call("account", "withdraw_non_fungibles", at("card"), ids("#1#")),
      takeCard("lent"),
      call("escrow", "lend", 'Bucket("lent")'),
      call("market", "finish"),
      takeCard("back"),
      deposit("back"),
    );
    expect([whatIf.status, whatIf.balanceChanges]).toEqual(["success", []]);
  });

  it("creates what it is given a reservation for", () => {
    const allocate = (home, blueprint, name) =>
      `ALLOCATE_GLOBAL_ADDRESS ${home} "${blueprint}" AddressReservation("${name}") NamedAddress("${name}");`;
    const whatIf = whatIfOf(
      allocate(at("package"), "Shop", "shop"),
      allocate(
        'Address("package_sim1pkgxxxxxxxxxresrcexxxxxxxxx000538436477xxxxxxxxxaj0zg9")',
        "FungibleResourceManager",
        "badge",
      ),
      `CALL_FUNCTION ${at("package")} "Shop" "new" AddressReservation("shop") AddressReservation("badge");`,
      SWEEP,
      call("account", "create_proof_of_amount", 'NamedAddress("badge")', 'Decimal("1")'),
      'CALL_METHOD NamedAddress("shop") "open";',
      'SET_METADATA NamedAddress("shop") "name" Enum<Metadata::String>("Shop");',
    );
    expect(whatIf.error).toBeUndefined();
    expect(returnsOf(whatIf)[0]).toContain('creates NamedAddress("shop") and NamedAddress("badge")');
    expect(returnsOf(whatIf)[0]).toContain('returns at least 1 NamedAddress("badge")');
    expect(whatIf.balanceChanges).toMatchObject([{ resource: whatIf.newEntities[1], amount: "1" }]);
  });

  it("lets the signer manage an unknown component, and says so", () => {
    const { status, whatIf } = dryRun(
      lines(
        `SET_ROLE ${at("component")} Enum<ModuleId::Main>() "admin" Enum<AccessRule::DenyAll>();`,
        `CLAIM_COMPONENT_ROYALTIES ${at("component")};`,
        `CLAIM_PACKAGE_ROYALTIES ${at("package")};`,
        assertAtLeast("2", "xrd"),
        SWEEP,
      ),
    );
    expect([status, whatIf.status]).toEqual(["incomplete", "success"]);
    expect(stated(whatIf, "open-component")).toHaveLength(2);
  });

  it("follows a need from a child back to the parent's call", () => {
    const parent = lines(
      'USE_CHILD NamedIntent("child") Intent("${id}");',
      call("pool", "lend"),
      'YIELD_TO_CHILD NamedIntent("child") Expression("ENTIRE_WORKTOP");',
    );
    const text = lines(assertAtLeast("3", "usd"), SWEEP, "YIELD_TO_PARENT;");
    const id = encodeBech32({ prefix: "subtxid", network: SIMULATOR, hex: "ab".repeat(32) });
    const { whatIf } = dryRun(parent, { variables: { id }, children: { child: { text } } });
    expect(returnsOf(whatIf)).toEqual(['2: "lend" on ${pool} succeeds and returns at least 3 ${usd}.']);
  });

  it("reads an old dialect, and gives its lines", () => {
    const whatIf = whatIfOf(
      'CALL_METHOD ComponentAddress("${shop}") "buy";',
      'ASSERT_WORKTOP_CONTAINS_BY_AMOUNT Decimal("2") ResourceAddress("${gum}");',
      'CALL_METHOD_WITH_ALL_RESOURCES ComponentAddress("${account}") "deposit_batch";',
    );
    expect(returnsOf(whatIf)).toEqual(['1: "buy" on ${shop} succeeds and returns at least 2 ${gum}.']);
  });

  it("is not guessed at on a ledger that is taken as it is", () => {
    expect(new Ledger().simulate(lines(SELL, SWEEP)).whatIf).toBeUndefined();
  });
});

describe("a mistake that no return can cure", () => {
  it.each([
    ["leftovers", [withdraw("5", "gold")], "DropNonEmptyBucket", 4],
    [
      "an assertion of more than is taken",
      [assertAtLeast("5", "usd"), take("3", "usd", "a"), deposit("a")],
      "DropNonEmptyBucket",
      3,
    ],
    [
      "a bad argument",
      [call("account", "deposit_batch", 'Expression("ENTIRE_WORKTOP")', "None")],
      "BlueprintPayloadValidationError",
      4,
    ],
    ["a dropped signature", ["DROP_ALL_PROOFS;", SWEEP], "Unauthorized", 5],
    ["an assertion after the deposit", [SWEEP, assertAtLeast("3", "usd")], "ResourceConstraintFailed", 5],
    [
      "a take after a take of all",
      [takeAll("usd", "a"), take("1", "usd", "b"), deposit("a"), deposit("b")],
      "InsufficientBalance",
      5,
    ],
    [
      "a take above a bound",
      [`ASSERT_WORKTOP_RESOURCES_ONLY ${between("usd", 0, 5)};`, take("6", "usd", "a"), deposit("a")],
      "InsufficientBalance",
      5,
    ],
    [
      "a pop from a cleared auth zone",
      ["DROP_AUTH_ZONE_REGULAR_PROOFS;", 'POP_FROM_AUTH_ZONE Proof("p");', 'DROP_PROOF Proof("p");'],
      "AuthZoneIsEmpty",
      5,
    ],
    [
      "a bad URL on the unknown component",
      [`SET_METADATA ${at("pool")} "icon" Enum<Metadata::Url>("nowhere");`],
      "InvalidURL",
      4,
    ],
  ])("is a failure at its own line: %s", (_, rest, code, line) => {
    const { status, whatIf } = dryRun(lines(SELL, rest));
    expect([status, whatIf.status]).toEqual(["incomplete", "failure"]);
    expect(whatIf.error).toMatchObject({ code, line });
    expect(whatIf.summary).toContain(`the transaction fails at line ${line}.`);
  });
});

it("succeeds exactly where generous mocks do, if the manifest deposits what is left", () => {
  const amount = fc.integer({ min: 1, max: 4 });
  const resource = fc.constantFrom("usd", "gold");
  const step = fc.oneof(
    fc.record({ kind: fc.constantFrom("call", "call", "withdraw", "take", "assert"), amount, resource }),
    fc.record({ kind: fc.constantFrom("takeAll", "sweep"), amount, resource }),
  );
  fc.assert(
    fc.property(fc.array(step, { minLength: 2, maxLength: 8 }), (steps) => {
      const text = lines(
        call("dapp", "begin"),
        steps.flatMap(
          ({ kind, amount, resource }, index) =>
            ({
              call: call("dapp", `step${index}`),
              withdraw: withdraw(amount, resource),
              take: [take(amount, resource, `b${index}`), deposit(`b${index}`)],
              assert: assertAtLeast(amount, resource),
              takeAll: [takeAll(resource, `b${index}`), deposit(`b${index}`)],
              sweep: SWEEP,
            })[kind],
        ),
        SWEEP,
      );
      const mocks = steps.flatMap(({ kind }, index) => (kind === "call" ? `dapp.step${index}` : []));
      const generous = dryRun(text, {
        mocks: ["dapp.begin", ...mocks].map((key) => `${key}=100 usd, 100 gold`),
      });
      expect(dryRun(text).whatIf.status).toBe(generous.status);
    }),
    { numRuns: 60 },
  );
});

it("gives a built-in something where it refuses the empty bucket of an unknown return", () => {
  const whatIf = whatIfOf(
    call("dapp", "claim"),
    takeAll("gold", "a"),
    call("dapp", "harvest"),
    takeAll("usd", "b"),
    call("two_resource_pool", "contribute", 'Tuple(Bucket("a"), Bucket("b"))'),
    SWEEP,
  );
  expect(whatIf.error).toBeUndefined();
  expect(stated(whatIf, "stand-in-pool")).toHaveLength(1);
  expect(returnsOf(whatIf).join()).toMatch(/"claim".*\$\{gold\}.*"harvest".*\$\{usd\}/);
});
