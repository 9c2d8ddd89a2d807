import { describe, expect, it } from "vitest";
import { globalCallerBadge } from "../../../src/native/badges.js";
import { ACCOUNT_LOCKER } from "../../../src/native/locker.js";
import { decimal } from "../../../src/values/decimal.js";
import { SIMULATOR } from "../../../src/values/network.js";
import { formatGlobalId } from "../../../src/values/nonFungibleId.js";
import { aliceWithTokens, at, DENY_ALL, ids, on, signedBy, sweepTo } from "../../support/accounts.js";

const { calls, events } = ACCOUNT_LOCKER;
const asBob = { signers: ["bob"] };
const asCarol = { signers: ["carol"] };
const create = (call) => `CALL_FUNCTION ${at("locker_package")} "AccountLocker" ${call};`;
const take = (resource, amount) =>
  `${on("alice", `"withdraw" ${at(resource)} Decimal("${amount}")`)} TAKE_ALL_FROM_WORKTOP ${at(resource)} Bucket("b");`;
const store = (resource, amount, direct = false) =>
  take(resource, amount) + on("locker", `"store" ${at("bob")} Bucket("b") ${direct}`);
const bobs = (method, resource, rest = "") =>
  on("locker", `"${method}" ${at("bob")} ${at(resource)} ${rest}`);
const airdrop = (bob, carol) =>
  on(
    "locker",
    `"airdrop" Map<Address, Enum>(${at("bob")} => ${bob}, ${at("carol")} => ${carol}) Bucket("b") false`,
  ) + sweepTo("alice");
const some = (amount) => `Enum<0u8>(Decimal("${amount}"))`;

/** Alice stores, and carol recovers. */
function withLocker() {
  const ledger = aliceWithTokens();
  ledger.succeeds(
    create(
      `"instantiate" Enum<OwnerRole::None>() ${signedBy("alice")} ${DENY_ALL} ${signedBy("carol")} ${DENY_ALL} None`,
    ),
    { names: ["locker"] },
  );
  return ledger;
}

describe("an account locker", () => {
  it("stores for a claimant, and says what it holds", () => {
    const ledger = withLocker();
    const holdings = () => {
      const { outputs } = ledger.succeeds(
        bobs("get_amount", "gold") + bobs("get_non_fungible_local_ids", "ticket", "2u32"),
      );
      return [
        calls.get_amount.output.decode(outputs[0]),
        calls.get_non_fungible_local_ids.output.decode(outputs[1]).size,
      ];
    };
    expect(holdings()).toEqual([0n, 0]);
    const stored = ledger.succeeds(store("gold", 10));
    expect(stored.balances).toEqual({ alice: { gold: "-10" }, locker: { gold: "10" } });
    expect(events.StoreEvent.payload.decode(stored.events.at(-1).payload)).toEqual({
      claimant: ledger.nodes.get("bob"),
      resource_address: ledger.nodes.get("gold"),
      resources: { kind: "Fungible", amount: decimal("10") },
    });
    ledger.succeeds(store("ticket", 3));
    expect(holdings()).toEqual([decimal("10"), 2]);
  });

  it.each([
    ["get_amount", ""],
    ["get_non_fungible_local_ids", "1u32"],
  ])("answers %s only for an account", (method, rest) => {
    withLocker().fails(
      "BlueprintPayloadValidationError",
      on("locker", `"${method}" ${at("faucet")} ${at("ticket")} ${rest}`),
    );
  });

  it("sends directly unless the account refuses, which can make an exception for the locker", () => {
    const ledger = withLocker();
    const receiver = () =>
      Object.keys(ledger.succeeds(store("gold", 1, true)).balances).find((name) => name !== "alice");
    expect(receiver()).toBe("bob");
    ledger.succeeds(on("bob", '"set_default_deposit_rule" Enum<DefaultDepositRule::Reject>()'), asBob);
    expect(receiver()).toBe("locker");
    const badge = formatGlobalId(globalCallerBadge(ledger.nodes.get("locker")), SIMULATOR);
    ledger.succeeds(
      on("bob", `"add_authorized_depositor" Enum<0u8>(NonFungibleGlobalId("${badge}"))`),
      asBob,
    );
    expect(receiver()).toBe("bob");
  });

  it("airdrops amounts or ids, and returns the rest", () => {
    const ledger = withLocker();
    const drop = ledger.succeeds(take("gold", 10) + airdrop(some(3), some(4)));
    expect(drop.balances.alice).toEqual({ gold: "-7" });
    expect(drop.eventNames.filter((name) => name === "StoreEvent")).toHaveLength(2);
    const all = ledger.succeeds(take("ticket", 3) + airdrop(`Enum<1u8>(${ids(2)})`, some(2)));
    expect(calls.airdrop.output.decode(all.outputs[2])).toBeUndefined();
    expect(
      ledger.succeeds(bobs("claim", "ticket", 'Decimal("1")') + sweepTo("bob"), asBob).balances.bob,
    ).toEqual({ ticket: "+#2#" });
    ledger.fails("InsufficientBalance", take("gold", 5) + airdrop(some(3), some(4)));
  });

  it.each([
    ["claim", "gold", 'Decimal("2")', "2", "ClaimEvent", asBob, "AssertAccessRuleFailed"],
    ["claim_non_fungibles", "ticket", ids(2), "+#2#", "ClaimEvent", asBob, "AssertAccessRuleFailed"],
    ["recover", "gold", 'Decimal("2")', "2", "RecoverEvent", asCarol, "Unauthorized"],
    ["recover_non_fungibles", "ticket", ids(2), "+#2#", "RecoverEvent", asCarol, "Unauthorized"],
  ])("lets the right person %s what is there", (method, resource, wanted, change, event, signer, refusal) => {
    const ledger = withLocker();
    ledger.succeeds(store(resource, 3));
    const manifest = bobs(method, resource, wanted) + sweepTo("carol");
    ledger.fails(refusal, manifest);
    const { balances, eventNames } = ledger.succeeds(manifest, signer);
    expect(balances.carol).toEqual({ [resource]: change });
    expect(eventNames).toContain(event);
    ledger.fails(resource === "gold" ? "InsufficientBalance" : "MissingId", manifest, signer);
  });

  it.each([true, false])("made with a badge obeys it, and allows recovery: %s", (allowed) => {
    const ledger = aliceWithTokens();
    const made = ledger.succeeds(create(`"instantiate_simple" ${allowed}`) + sweepTo("alice"), {
      names: ["locker", "admin"],
    });
    expect(made.balances).toEqual({ alice: { admin: "1" } });
    const show = on("alice", `"create_proof_of_amount" ${at("admin")} Decimal("1")`);
    ledger.fails("Unauthorized", store("gold", 1));
    ledger.succeeds(show + store("gold", 1));
    const recovery = ledger.run(show + bobs("recover", "gold", 'Decimal("1")') + sweepTo("alice"));
    expect(recovery.code ?? recovery.status).toBe(allowed ? "success" : "Unauthorized");
  });
});
