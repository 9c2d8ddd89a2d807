import { describe, expect, it } from "vitest";
import { localIds } from "../../../../src/native/containers.js";
import * as t from "../../../../src/sbor/codec.js";
import { decimal } from "../../../../src/values/decimal.js";
import { aliceWithTokens, at, ids, on, sweepTo } from "../../../support/accounts.js";

const FIVE_GOLD = `${at("gold")} Decimal("5")`;
const TICKET_2 = `${at("ticket")} ${ids(2)}`;
const FEE = 'Decimal("50")';

const CALLS = {
  lock_fee: FEE,
  lock_contingent_fee: FEE,
  withdraw: FIVE_GOLD,
  withdraw_non_fungibles: TICKET_2,
  lock_fee_and_withdraw: `${FEE} ${FIVE_GOLD}`,
  lock_fee_and_withdraw_non_fungibles: `${FEE} ${TICKET_2}`,
  burn: FIVE_GOLD,
  burn_non_fungibles: TICKET_2,
  create_proof_of_amount: FIVE_GOLD,
  create_proof_of_non_fungibles: TICKET_2,
};
const use = (person, method) => on(person, `"${method}" ${CALLS[method]}`);

describe.each(Object.keys(CALLS))("%s", (method) => {
  it("is for the owner", () => {
    aliceWithTokens().fails("Unauthorized", use("alice", method), { signers: ["bob"] });
  });

  it("names the resource that the account has never held", () => {
    const { message } = aliceWithTokens().fails("VaultDoesNotExist", use("bob", method), {
      signers: ["bob"],
    });
    expect(message).toMatch(/^bob has never held any (xrd|gold|ticket)$/);
  });
});

describe("withdrawals", () => {
  const GOLD_MOVED = { alice: { gold: "-5" }, bob: { gold: "5" } };
  const TICKET_MOVED = { alice: { ticket: "-#2#" }, bob: { ticket: "+#2#" } };

  it.each([
    ["withdraw", GOLD_MOVED, ["WithdrawEvent", "WithdrawEvent"]],
    ["withdraw_non_fungibles", TICKET_MOVED, ["WithdrawEvent", "WithdrawEvent"]],
    ["lock_fee_and_withdraw", GOLD_MOVED, ["LockFeeEvent", "WithdrawEvent"]],
    ["lock_fee_and_withdraw_non_fungibles", TICKET_MOVED, ["LockFeeEvent", "WithdrawEvent"]],
  ])("%s moves tokens", (method, balances, events) => {
    const paysFee = method.startsWith("lock_fee");
    const outcome = aliceWithTokens().succeeds(use("alice", method) + sweepTo("bob"), { paysFee });
    expect(outcome.balances).toEqual(balances);
    expect(outcome.eventNames).toEqual([...events, "VaultCreationEvent", "DepositEvent", "DepositEvent"]);
  });

  it("takes non-fungibles by amount", () => {
    const { balances } = aliceWithTokens().succeeds(
      on("alice", `"withdraw" ${at("ticket")} Decimal("3")`) + sweepTo("bob"),
    );
    expect(balances.bob).toEqual({ ticket: "+#1# +#2# +#3#" });
  });

  it("refuses more than the account holds", () => {
    aliceWithTokens().fails("InsufficientBalance", on("alice", `"withdraw" ${at("gold")} Decimal("101")`));
  });
});

describe("burns", () => {
  it.each([
    ["burn", { gold: "-5" }],
    ["burn_non_fungibles", { ticket: "-#2#" }],
  ])("%s destroys tokens", (method, alice) => {
    expect(aliceWithTokens().succeeds(use("alice", method)).balances).toEqual({ alice });
  });

  it("need the resource's burner role too", () => {
    aliceWithTokens().fails("Unauthorized", on("alice", `"burn" ${at("xrd")} Decimal("1")`));
  });
});

describe("proofs", () => {
  it.each([
    ["create_proof_of_amount", `CREATE_PROOF_FROM_AUTH_ZONE_OF_AMOUNT ${FIVE_GOLD}`],
    ["create_proof_of_non_fungibles", `CREATE_PROOF_FROM_AUTH_ZONE_OF_NON_FUNGIBLES ${TICKET_2}`],
  ])("%s puts one in the auth zone", (method, fromZone) => {
    const { balances } = aliceWithTokens().succeeds(
      `${use("alice", method)} ${fromZone} Proof("p"); DROP_ALL_PROOFS;`,
    );
    expect(balances).toEqual({});
  });
});

describe("fees", () => {
  it("lock_fee pays for the transaction", () => {
    const ledger = aliceWithTokens();
    const { fee } = ledger.succeeds(use("alice", "lock_fee"), { paysFee: true });
    expect(fee.payments).toMatchObject([{ owner: ledger.nodes.get("alice"), amount: fee.total }]);
  });

  it("lock_contingent_fee pays only for a success", () => {
    const ledger = aliceWithTokens();
    const locks = on("faucet", `"lock_fee" ${FEE}`) + use("alice", "lock_contingent_fee");
    const payers = ({ fee }) =>
      fee.payments.filter(({ amount }) => amount > 0n).map(({ owner }) => ledger.nameOf(owner));
    expect(payers(ledger.succeeds(locks, { paysFee: true }))).toEqual(["alice"]);
    expect(payers(ledger.fails("Unauthorized", locks + use("bob", "burn"), { paysFee: true }))).toEqual([
      "faucet",
    ]);
  });
});

describe("getters", () => {
  it.each([
    ["alice", `"balance" ${at("gold")}`, t.decimal, decimal("100")],
    ["alice", `"balance" ${at("ticket")}`, t.decimal, decimal("3")],
    ["bob", `"balance" ${at("gold")}`, t.decimal, 0n],
    ["alice", `"non_fungible_local_ids" ${at("ticket")} 9u32`, localIds, new Set(["#1#", "#2#", "#3#"])],
    ["alice", `"non_fungible_local_ids" ${at("ticket")} 0u32`, localIds, new Set()],
    ["bob", `"non_fungible_local_ids" ${at("ticket")} 9u32`, localIds, new Set()],
    ["alice", `"has_non_fungible" ${at("ticket")} NonFungibleLocalId("#1#")`, t.bool, true],
    ["alice", `"has_non_fungible" ${at("ticket")} NonFungibleLocalId("#4#")`, t.bool, false],
    ["bob", `"has_non_fungible" ${at("ticket")} NonFungibleLocalId("#1#")`, t.bool, false],
  ])("anybody may ask %s for %s", (person, call, codec, expected) => {
    const { outputs } = aliceWithTokens().succeeds(on(person, call), { signers: [] });
    expect(codec.decode(outputs[0])).toEqual(expected);
  });

  it.each([
    `"non_fungible_local_ids" ${at("gold")} 9u32`,
    `"has_non_fungible" ${at("gold")} NonFungibleLocalId("#1#")`,
  ])("a fungible has no answer to %s", (call) => {
    aliceWithTokens().fails("NoMethodMapping", on("alice", call));
  });
});
