import { describe, expect, it } from "vitest";
import { decimal, formatDecimal } from "../../src/values/decimal.js";
import { TestLedger } from "../support/ledger.js";

const lock = (who: string, amount: string, method = "lock_fee") =>
  `CALL_METHOD Address("\${${who}}") "${method}" Decimal("${amount}");`;
const pay = (amount: string) => `
  CALL_METHOD Address("\${alice}") "withdraw" Address("\${xrd}") Decimal("${amount}");
  CALL_METHOD Address("\${carol}") "try_deposit_batch_or_abort" Expression("ENTIRE_WORKTOP") None;`;
const paying = { paysFee: true, signers: ["alice", "bob"] };

function xrdOf(ledger: TestLedger, who: string) {
  const [, balance] = ledger.succeeds(
    `DROP_NAMED_PROOFS; CALL_METHOD Address("\${${who}}") "balance" Address("\${xrd}");`,
  ).outputs;
  return balance?.kind === "Decimal" ? balance.value : undefined;
}

describe("a fee", () => {
  it("is taken from the lock, and the rest is refunded", () => {
    const ledger = new TestLedger().fund("alice");
    const { fee, balances } = ledger.succeeds(lock("alice", "500") + pay("100"), paying);
    expect(fee.total).toBeGreaterThan(decimal("0.1"));
    expect(fee.total).toBeLessThan(decimal("1"));
    expect(balances.alice).toEqual({ xrd: "-100" });
    expect(xrdOf(ledger, "alice")).toBe(decimal("9900") - fee.total);
  });

  it("is paid by a failure, which keeps nothing else", () => {
    const ledger = new TestLedger().fund("alice");
    const { fee, balances, events } = ledger.fails(
      "InsufficientBalance",
      lock("alice", "10") + pay("100") + pay("20000"),
      paying,
    );
    expect([balances, events]).toEqual([{}, []]);
    expect(xrdOf(ledger, "alice")).toBe(decimal("10000") - fee.total);
    expect(xrdOf(ledger, "carol")).toBe(0n);
  });

  it("cannot be spent once it is locked", () => {
    new TestLedger().fund("alice").fails("InsufficientBalance", lock("alice", "10") + pay("9995"), paying);
  });

  it("comes first from a contingent lock if the transaction succeeds, and never if it fails", () => {
    const ledger = new TestLedger().fund("alice", "bob");
    const locks = lock("alice", "10") + lock("bob", "0.1", "lock_contingent_fee");
    const payers = ({ fee }: ReturnType<TestLedger["run"]>) =>
      fee.payments.map(({ owner, amount }) => [ledger.nameOf(owner), formatDecimal(amount)]);
    const success = ledger.succeeds(locks + pay("1"), paying);
    expect(payers(success)).toEqual([
      ["bob", "0.1"],
      ["alice", formatDecimal(success.fee.total - decimal("0.1"))],
    ]);
    const failure = ledger.fails("InsufficientBalance", locks + pay("20000"), paying);
    expect(payers(failure)).toEqual([["alice", formatDecimal(failure.fee.total)]]);
  });
});

describe("a transaction is rejected, and nobody pays, when", () => {
  it.each([
    ["no fee is locked", "DROP_ALL_PROOFS;", "SuccessButFeeLoanNotRepaid"],
    ["the only lock is contingent", lock("alice", "10", "lock_contingent_fee"), "SuccessButFeeLoanNotRepaid"],
    ["the lock is too small", lock("alice", "0.01"), "SuccessButFeeLoanNotRepaid"],
    ["it fails before the lock", pay("20000") + lock("alice", "10"), "InsufficientBalance"],
    ["the payer has too little", lock("alice", "10001"), "LockFeeInsufficientBalance"],
    [
      "the payer's XRD has changed already",
      pay("1") + lock("alice", "10"),
      "LockUnmodifiedBaseOnOnUpdatedSubstate",
    ],
    [
      "the lock comes after the loan is due",
      "DROP_ALL_PROOFS;".repeat(200) + lock("faucet", "10"),
      "InsufficientBalance",
    ],
    [
      "it names an entity that does not exist",
      lock("alice", "10") +
        'CALL_METHOD Address("account_sim1c956qr3kxlgypxwst89j9yf24tjc7zxd4up38x37zr6q4jxdx9rhma") "x";',
      "ReferencedNodeDoesNotExist",
    ],
  ])("%s", (_, manifest, code) => {
    const ledger = new TestLedger().fund("alice");
    expect(ledger.run(manifest, paying)).toMatchObject({ status: "rejected", code, fee: { payments: [] } });
    expect(xrdOf(ledger, "alice")).toBe(decimal("10000"));
  });
});
