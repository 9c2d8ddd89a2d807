import { describe, expect, it } from "vitest";
import { check } from "../../../src/index.js";
import { formatAddress } from "../../../src/values/address.js";
import { signatureBadge } from "../../../src/values/keys.js";
import { SIMULATOR } from "../../../src/values/network.js";
import { SECP256K1_SIGNATURE_RESOURCE } from "../../../src/values/wellKnown.js";
import { aliceWithTokens, at, ids } from "../../support/accounts.js";
import { keyOf } from "../../support/ledger.js";

const ATTO_OVER = (amount: number) => `${amount}.000000000000000001`;
const KEEP = `CALL_METHOD ${at("alice")} "deposit_batch" Expression("ENTIRE_WORKTOP");`;
const withdraw = (amount: string) =>
  `CALL_METHOD ${at("alice")} "withdraw" ${at("gold")} Decimal("${amount}");`;

describe("the last atto", () => {
  it("can leave a vault, and no more", () => {
    const ledger = aliceWithTokens();
    ledger.fails("InsufficientBalance", withdraw(ATTO_OVER(100)) + KEEP);
    ledger.succeeds(withdraw("100") + KEEP);
  });

  it("can leave the worktop, and no more", () => {
    const take = (amount: string) =>
      `${withdraw("5")} TAKE_FROM_WORKTOP ${at("gold")} Decimal("${amount}") Bucket("b");
       RETURN_TO_WORKTOP Bucket("b"); ${KEEP}`;
    const ledger = aliceWithTokens();
    ledger.fails("InsufficientBalance", take(ATTO_OVER(5)));
    ledger.succeeds(take("5"));
  });

  it("meets bounds that are equal", () => {
    const bound = (side: string) => `Enum<${side}Bound::Inclusive>(Decimal("5"))`;
    const between = (amount: string) => `${withdraw(amount)}
      TAKE_ALL_FROM_WORKTOP ${at("gold")} Bucket("b");
      ASSERT_BUCKET_CONTENTS Bucket("b") Enum<ResourceConstraint::General>(
        Tuple(Array<NonFungibleLocalId>(), ${bound("Lower")}, ${bound("Upper")}, Enum<AllowedIds::Any>())
      );
      CALL_METHOD ${at("alice")} "deposit" Bucket("b");`;
    expect(check(between("5")).diagnostics).toEqual([]);
    const ledger = aliceWithTokens();
    ledger.succeeds(between("5"));
    ledger.fails("ExpectedAtMostAmount", between(ATTO_OVER(5)));
  });
});

describe("an access rule", () => {
  const signature = (person: string) => `Enum<0u8>(NonFungibleGlobalId("\${${person}_signature}"))`;
  const basic = (name: string, ...fields: string[]) =>
    `Enum<CompositeRequirement::BasicRequirement>(Enum<BasicRequirement::${name}>(${fields.join(", ")}))`;
  const people = ["alice", "bob", "carol"];
  const badges = `Array<Enum>(${people.map(signature).join(", ")})`;
  const parts = `Array<Enum>(${people.map((person) => basic("Require", signature(person))).join(", ")})`;

  /** Whether the owner of an account with this rule may change its metadata. */
  function guard(requirement: string) {
    const ledger = aliceWithTokens();
    const owner = `Enum<OwnerRole::Fixed>(Enum<AccessRule::Protected>(${requirement}))`;
    ledger.succeeds(`CREATE_ACCOUNT_ADVANCED ${owner} None;`, { names: ["guarded"] });
    return (signers: string[], before = "") =>
      ledger.run(`${before} SET_METADATA ${at("guarded")} "a" Enum<Metadata::Bool>(true);`, { signers })
        .code ?? "allowed";
  }

  it.each([
    ["AnyOf badges", basic("AnyOf", badges), 1],
    ["CountOf", basic("CountOf", "2u8", badges), 2],
    ["AllOf badges", basic("AllOf", badges), 3],
    ["AnyOf requirements", `Enum<CompositeRequirement::AnyOf>(${parts})`, 1],
    ["AllOf requirements", `Enum<CompositeRequirement::AllOf>(${parts})`, 3],
  ])("counts the signers for %s", (_, requirement, needed) => {
    const attempt = guard(requirement);
    expect(attempt(people.slice(0, needed - 1))).toBe("Unauthorized");
    expect(attempt(people.slice(0, needed))).toBe("allowed");
  });

  it("takes exactly the amount of AmountOf, in one proof", () => {
    const attempt = guard(basic("AmountOf", 'Decimal("5")', at("gold")));
    const prove = (amount: string) =>
      `CALL_METHOD ${at("alice")} "create_proof_of_amount" ${at("gold")} Decimal("${amount}");`;
    expect(attempt(["alice"], prove("5"))).toBe("allowed");
    expect(attempt(["alice"], prove("4.999999999999999999"))).toBe("Unauthorized");
    expect(attempt(["alice"], prove("3") + prove("3"))).toBe("Unauthorized");
  });

  it("does not take a key's hash on one curve for the same hash on the other", () => {
    const { id } = signatureBadge(keyOf("alice"));
    const other = `${formatAddress(SECP256K1_SIGNATURE_RESOURCE, SIMULATOR)}:${id}`;
    const attempt = guard(basic("Require", `Enum<0u8>(NonFungibleGlobalId("${other}"))`));
    expect(attempt(["alice"])).toBe("Unauthorized");
  });
});

describe("an assertion on a bucket", () => {
  const asserting = (resource: string, constraint: string) => `
    CALL_METHOD ${at("alice")} "withdraw" ${at(resource)} Decimal("3");
    TAKE_ALL_FROM_WORKTOP ${at(resource)} Bucket("b");
    ASSERT_BUCKET_CONTENTS Bucket("b") Enum<ResourceConstraint::${constraint};
    CALL_METHOD ${at("alice")} "deposit" Bucket("b");`;
  const general = (lower: string) =>
    `General>(Tuple(${ids()}, Enum<LowerBound::${lower}, Enum<UpperBound::Unbounded>(), Enum<AllowedIds::Any>()))`;

  it.each([
    ["gold", 'ExactAmount>(Decimal("3"))', undefined],
    ["gold", `ExactAmount>(Decimal("${ATTO_OVER(3)}"))`, "ExpectedExactAmount"],
    ["gold", 'ExactAmount>(Decimal("2"))', "ExpectedExactAmount"],
    ["gold", `AtLeastAmount>(Decimal("${ATTO_OVER(3)}"))`, "ExpectedAtLeastAmount"],
    ["gold", general('Inclusive>(Decimal("4"))'), "ExpectedAtLeastAmount"],
    ["gold", `AtLeastNonFungibles>(${ids(1)})`, "NonFungibleConstraintNotValidForFungibleResource"],
    ["ticket", `AtLeastNonFungibles>(${ids(1, 3)})`, undefined],
    ["ticket", `AtLeastNonFungibles>(${ids(1, 4)})`, "NonFungibleMissing"],
    ["ticket", `ExactNonFungibles>(${ids(3, 2, 1)})`, undefined],
    ["ticket", `ExactNonFungibles>(${ids(1, 2)})`, "NonFungibleNotAllowed"],
  ])("of 3 %s, for %s, gives %s", (resource, constraint, code) => {
    expect(aliceWithTokens().run(asserting(resource, constraint)).code).toBe(code);
  });

  it.each(["NonZeroAmount>()", general("NonZero>()")])("that is empty fails %s", (constraint) => {
    aliceWithTokens().fails("ExpectedNonZeroAmount", asserting("gold", constraint).replace('"3"', '"0"'));
  });
});
