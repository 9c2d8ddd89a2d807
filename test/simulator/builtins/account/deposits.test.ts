import { describe, expect, it } from "vitest";
import { aliceWithTokens, at, on, signatureOf, sweepTo } from "../../../support/accounts.js";

const BOB = { signers: ["bob"] };
const take = (resource) => `
  ${on("alice", `"withdraw" ${at(resource)} Decimal("1")`)}
  TAKE_ALL_FROM_WORKTOP ${at(resource)} Bucket("${resource}");`;
const send = (resource) => take(resource) + on("bob", `"try_deposit_or_abort" Bucket("${resource}") None`);

const rule = (name) => `"set_default_deposit_rule" Enum<DefaultDepositRule::${name}>()`;
const prefer = (name) => `"set_resource_preference" ${at("gold")} Enum<ResourcePreference::${name}>()`;
const NO_PREFERENCE = `"remove_resource_preference" ${at("gold")}`;
const LIST_CAROL = `"add_authorized_depositor" ${signatureOf("carol")}`;
const UNLIST_CAROL = `"remove_authorized_depositor" ${signatureOf("carol")}`;

function whereBobCalls(...calls) {
  const ledger = aliceWithTokens();
  ledger.succeeds(calls.map((call) => on("bob", call)).join(""), BOB);
  return ledger;
}

describe("settings", () => {
  it.each([
    [rule("Reject"), "SetDefaultDepositRuleEvent"],
    [prefer("Allowed"), "SetResourcePreferenceEvent"],
    [NO_PREFERENCE, "RemoveResourcePreferenceEvent"],
    [LIST_CAROL, "AddAuthorizedDepositorEvent"],
    [UNLIST_CAROL, "RemoveAuthorizedDepositorEvent"],
  ])("only the owner may call %s", (call, event) => {
    const ledger = aliceWithTokens();
    ledger.fails("Unauthorized", on("bob", call));
    expect(ledger.succeeds(on("bob", call), BOB).eventNames).toEqual([event]);
  });

  it.each([
    [[rule("Reject"), rule("Accept")], "gold"],
    [[rule("Reject"), prefer("Allowed")], "gold"],
    [[prefer("Disallowed"), NO_PREFERENCE], "gold"],
    [[prefer("Disallowed")], "xrd"],
    [[rule("AllowExisting")], "xrd"],
  ])("%j lets in %s", (calls, resource) => {
    expect(whereBobCalls(...calls).succeeds(send(resource)).balances.bob).toEqual({ [resource]: "1" });
  });

  it.each([
    [rule("Reject"), "xrd", "its deposit rule is Reject"],
    [prefer("Disallowed"), "gold", "it has set this resource to Disallowed"],
    [rule("AllowExisting"), "gold", "its deposit rule is AllowExisting, and it has never held any"],
  ])("%s keeps out %s", (call, resource, reason) => {
    const { message } = whereBobCalls(call).fails("DepositIsDisallowed", send(resource));
    expect(message).toBe(`bob refuses ${resource} (${reason})`);
  });

  it("AllowExisting remembers a resource that is all spent", () => {
    const ledger = aliceWithTokens();
    ledger.succeeds(send("gold"));
    ledger.succeeds(on("bob", `"burn" ${at("gold")} Decimal("1")`) + on("bob", rule("AllowExisting")), BOB);
    expect(ledger.succeeds(send("gold")).balances.bob).toEqual({ gold: "1" });
  });
});

describe.each([['"deposit" Bucket("gold")'], ['"deposit_batch" Array<Bucket>(Bucket("gold"))']])(
  "%s",
  (call) => {
    it("needs the owner, and ignores the deposit rule", () => {
      const ledger = whereBobCalls(rule("Reject"));
      ledger.fails("Unauthorized", take("gold") + on("bob", call));
      const { balances } = ledger.succeeds(take("gold") + on("bob", call), { signers: ["alice", "bob"] });
      expect(balances.bob).toEqual({ gold: "1" });
    });
  },
);

describe.each([
  ["try_deposit", 'Bucket("gold")', "DepositIsDisallowed"],
  ["try_deposit_batch", 'Array<Bucket>(Bucket("gold"))', "NotAllBucketsCouldBeDeposited"],
])("%s", (method, argument, refusal) => {
  const CAROL = `Some(${signatureOf("carol")})`;
  const WITH_CAROL = { signers: ["alice", "carol"] };
  const attempt = (ending, badge) =>
    take("gold") + on("bob", `"${method}_or_${ending}" ${argument} ${badge}`) + sweepTo("alice");

  describe.each(["abort", "refund"])("_or_%s", (ending) => {
    it("ignores the badge where the deposit is welcome", () => {
      expect(aliceWithTokens().succeeds(attempt(ending, CAROL)).balances.bob).toEqual({ gold: "1" });
    });

    it("admits a listed depositor who shows the badge", () => {
      const ledger = whereBobCalls(rule("Reject"), LIST_CAROL);
      ledger.fails("AssertAccessRuleFailed", attempt(ending, CAROL));
      expect(ledger.succeeds(attempt(ending, CAROL), WITH_CAROL).balances.bob).toEqual({ gold: "1" });
    });
  });

  it.each([
    ["None", refusal],
    [CAROL, "NotAnAuthorizedDepositor"],
  ])("with the unlisted badge %s, aborts or refunds", (badge, code) => {
    const ledger = whereBobCalls(rule("Reject"), LIST_CAROL, UNLIST_CAROL);
    ledger.fails(code, attempt("abort", badge), WITH_CAROL);
    const refunded = ledger.succeeds(attempt("refund", badge), WITH_CAROL);
    expect(refunded.balances).toEqual({});
    expect(refunded.eventNames).toContain("RejectedDepositEvent");
  });
});

it("refunds a whole batch for one unwelcome bucket, and reports only that one", () => {
  const { balances, eventNames } = whereBobCalls(prefer("Disallowed")).succeeds(`
    ${take("xrd")} ${take("gold")}
    ${on("bob", '"try_deposit_batch_or_refund" Array<Bucket>(Bucket("xrd"), Bucket("gold")) None')}
    ${sweepTo("carol")}`);
  expect(balances).toEqual({ alice: { xrd: "-1", gold: "-1" }, carol: { xrd: "1", gold: "1" } });
  expect(eventNames.filter((name) => name === "RejectedDepositEvent")).toHaveLength(1);
});
