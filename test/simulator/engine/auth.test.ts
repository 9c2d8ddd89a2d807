import { describe, expect, it } from "vitest";
import { globalCallerBadge } from "../../../src/native/badges.js";
import { decimal } from "../../../src/values/decimal.js";
import {
  ALLOW_ALL,
  aliceWithTokens,
  at,
  DENY_ALL,
  ids,
  on,
  signedBy,
  sweepTo,
} from "../../support/accounts.js";
import { callFunction, callMethod, method, WatLedger } from "../../support/watLedger.js";

const requiring = (basic: string) =>
  `Enum<AccessRule::Protected>(Enum<CompositeRequirement::BasicRequirement>(Enum<BasicRequirement::${basic}))`;
const anyOfResource = (name: string) =>
  requiring(`Require>(Enum<ResourceOrNonFungible::Resource>(${at(name)}))`);
const amountOf = (amount: number, name: string) => requiring(`AmountOf>(Decimal("${amount}"), ${at(name)})`);
const prove = (amount: number, name: string) =>
  on("alice", `"create_proof_of_amount" ${at(name)} Decimal("${amount}")`);
const TOUCH = `SET_METADATA ${at("guarded")} "a" Enum<Metadata::Bool>(true);`;

/** A ledger with the account `guarded`, whose owner has this rule. */
function guardedBy(rule: string, kind = "Fixed") {
  const ledger = aliceWithTokens();
  ledger.succeeds(`CREATE_ACCOUNT_ADVANCED Enum<OwnerRole::${kind}>(${rule}) None;`, { names: ["guarded"] });
  return ledger;
}

describe("a proof", () => {
  it.each([anyOfResource("gold"), amountOf(5, "gold")])("of another resource does not meet %s", (rule) => {
    const ledger = guardedBy(rule);
    ledger.fails("Unauthorized", TOUCH);
    ledger.fails("Unauthorized", prove(50, "xrd") + TOUCH);
    ledger.succeeds(prove(50, "xrd") + prove(5, "gold") + TOUCH);
  });

  it("that is large enough will do beside one that is not", () => {
    guardedBy(amountOf(5, "gold")).succeeds(prove(1, "gold") + prove(5, "gold") + TOUCH);
  });

  it("of an id meets a rule for that id of that resource alone", () => {
    const { variable } = aliceWithTokens();
    const ledger = guardedBy(
      requiring(`Require>(Enum<0u8>(NonFungibleGlobalId("${variable("ticket")}:#2#")))`),
    );
    const show = (id: number) => on("alice", `"create_proof_of_non_fungibles" ${at("ticket")} ${ids(id)}`);
    ledger.fails("Unauthorized", show(1) + TOUCH);
    ledger.succeeds(show(1) + show(2) + TOUCH);
  });
});

it("a caller's badge is not a non-fungible of the same id in another resource", () => {
  const ledger = new WatLedger(aliceWithTokens().core);
  const processor = {
    package: ledger.nodes.get("transaction_processor_package"),
    name: "TransactionProcessor",
  };
  const badge = globalCallerBadge(processor);
  const needing = (resource) => ({
    body: "",
    rule: {
      kind: "Protected",
      requirement: {
        kind: "ProofRule",
        rule: { kind: "Require", badge: { kind: "NonFungible", id: { ...badge, resource } } },
      },
    },
  });
  ledger.publish({
    Test: {
      calls: { real: needing(badge.resource), other: needing(ledger.nodes.get("package_owner_badge")) },
    },
  });
  ledger.succeeds(callFunction("real"));
  ledger.fails("Unauthorized", callFunction("other"));
});

it("a preview that assumes every signature assumes no other badge", () => {
  const codeFor = (rule: string) => {
    const ledger = guardedBy(rule);
    const preview = { assumeAllSignatures: true };
    const failure = ledger.core.simulate({
      program: ledger.program(TOUCH),
      signers: [],
      freeCredit: decimal("9"),
      preview,
    }).stop?.failure;
    return failure?.explain(ledger.nameOf);
  };
  expect(codeFor(signedBy("carol"))).toBeUndefined();
  expect(codeFor(anyOfResource("gold"))).toContain("the auth zone held every signature");
});

describe("an object's roles", () => {
  const calls = {
    new: '(globalize (new "Test" (tuple)))',
    early: '(let $it (new "Test" (tuple))) (object_call $it "close" (tuple)) (globalize $it)',
    close: method("", { access: ["admin"] }),
  };

  it("guard it only once it is global", () => {
    const ledger = new WatLedger().publish({ Test: { roles: { admin: [] }, calls } }).instantiate();
    ledger.succeeds(callFunction("early"));
    ledger.fails("Unauthorized", callMethod("close"));
  });
});

describe("a refusal", () => {
  it.each([
    [
      anyOfResource("gold"),
      "",
      [],
      "needs a proof of gold for the role metadata_setter, and the auth zone held no signature and no proof",
    ],
    [
      amountOf(5, "gold"),
      prove(2, "gold"),
      ["alice"],
      "needs one proof of at least 5 gold for the role metadata_setter, and the auth zone held the signature of the key of alice and a proof of 2 gold",
    ],
    [
      DENY_ALL,
      "",
      ["alice"],
      "is not allowed for anyone, since the rule for the role metadata_setter is DenyAll",
    ],
  ])("says what was needed and what was shown (%#)", (rule, before, signers, words) => {
    expect(guardedBy(rule).fails("Unauthorized", before + TOUCH, { signers }).message).toBe(
      `calling set on guarded ${words}`,
    );
  });

  it.each([
    ["Fixed", "is not allowed for anyone"],
    [
      "Updatable",
      "needs the signature of the key of bob for the role of owner, and the auth zone held the signature of the key of alice",
    ],
  ])("of a change to a %s owner says why", (kind, words) => {
    const { message } = guardedBy(signedBy("bob"), kind).fails(
      "Unauthorized",
      `SET_OWNER_ROLE ${at("guarded")} ${ALLOW_ALL};`,
    );
    expect(message).toBe(`calling set_owner on guarded ${words}`);
  });

  it("names a vault by its resource", () => {
    const recall = `RECALL_FROM_VAULT ${at("alice_gold_vault")} Decimal("1"); ${sweepTo("alice")}`;
    expect(aliceWithTokens().fails("Unauthorized", recall).message).toContain(
      "calling recall on a vault of gold",
    );
  });
});

describe("a rule is put into words", () => {
  const badges = `Array<Enum>(${["gold", "ticket", "xrd"].map((name) => `Enum<1u8>(${at(name)})`).join(", ")})`;
  const parts = `Array<Enum>(${["gold", "xrd"].map((name) => `Enum<0u8>(Enum<0u8>(Enum<1u8>(${at(name)})))`).join(", ")})`;

  it.each([
    [requiring(`AnyOf>(${badges})`), "a proof of gold, a proof of ticket or a proof of xrd"],
    [requiring(`AllOf>(${badges})`), "a proof of gold, a proof of ticket and a proof of xrd"],
    [requiring(`CountOf>(2u8, ${badges})`), "2 of (a proof of gold; a proof of ticket; a proof of xrd)"],
    [`Enum<2u8>(Enum<CompositeRequirement::AnyOf>(${parts}))`, "any of (a proof of gold; a proof of xrd)"],
    [`Enum<2u8>(Enum<CompositeRequirement::AllOf>(${parts}))`, "all of (a proof of gold; a proof of xrd)"],
  ])("%#", (rule, words) => {
    expect(guardedBy(rule).fails("Unauthorized", TOUCH).message).toContain(`needs ${words} for the role`);
  });
});

it.each([
  ["CountOf>(0u8, Array<Enum>())", undefined],
  ["AllOf>(Array<Enum>())", undefined],
  ["AnyOf>(Array<Enum>())", "Unauthorized"],
])("the empty rule %s gives %s", (basic, code) => {
  expect(guardedBy(requiring(basic)).run(TOUCH).code).toBe(code);
});

it("a copy of a proof that a component was shown cannot be passed on either", () => {
  const ledger = new WatLedger().fund("alice").publish({
    Test: { calls: { copy: '(return (object_call (field $args 0) "clone" (tuple)))', look: "" } },
  });
  const shown = `${prove(1, "xrd")} POP_FROM_AUTH_ZONE Proof("p");`;
  ledger.succeeds(shown + callFunction("look", 'Proof("p")'));
  ledger.fails("PanicMessage", shown + callFunction("copy", 'Proof("p")'));
});
