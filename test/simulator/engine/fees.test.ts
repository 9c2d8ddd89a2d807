import { describe, expect, it } from "vitest";
import { decimal, formatDecimal } from "../../../src/values/decimal.js";
import { keyOf, TestLedger } from "../../support/ledger.js";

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

describe("a tip", () => {
  const run = (amount: string, tipBasisPoints: number) => {
    const ledger = new TestLedger().fund("alice");
    const program = ledger.program(lock("alice", amount) + pay("1"));
    return { ledger, ...ledger.core.commit({ program, signers: [keyOf("alice")], tipBasisPoints }) };
  };

  it("is a share of execution and finalization, and not of storage", () => {
    const plain = run("10", 0).fee;
    const { fee, ledger } = run("10", 2550);
    expect(plain.tip).toBe(0n);
    expect(fee.tip).toBe(((plain.execution + plain.finalization) * 2550n) / 10000n);
    expect(fee.total).toBe(plain.total + fee.tip);
    expect(xrdOf(ledger, "alice")).toBe(decimal("9999") - fee.total);
  });

  it("must be covered by the lock", () => {
    expect([run("1", 0).status, run("1", 100_000).status]).toEqual(["success", "rejected"]);
  });
});

describe("too small a lock", () => {
  const work = (amount: string) => lock("alice", amount) + pay("1").repeat(20);

  it("fails once the loan is repaid, and pays no more than was locked", () => {
    const ledger = new TestLedger().fund("alice");
    const { fee } = ledger.fails("InsufficientBalance", work("0.6"), paying);
    expect(fee.total).toBeGreaterThan(decimal("0.2"));
    expect(fee.total).toBeLessThanOrEqual(decimal("0.6"));
    expect(xrdOf(ledger, "alice")).toBe(decimal("10000") - fee.total);
  });

  it("is rejected if it cannot repay the loan", () => {
    const outcome = new TestLedger().fund("alice").run(work("0.4"), paying);
    expect(outcome).toMatchObject({ status: "rejected", code: "LoanRepaymentFailed", fee: { payments: [] } });
  });

  it("is rejected for its balance if that cannot even pay for the transaction's bytes", () => {
    const outcome = new TestLedger().fund("alice").run(work("0.1"), paying);
    expect(outcome).toMatchObject({ status: "rejected", code: "InsufficientBalance" });
  });

  it("is enough at exactly the fee, and not one atto below", () => {
    const run = (amount: bigint) => new TestLedger().fund("alice").run(work(formatDecimal(amount)), paying);
    const { total } = run(decimal("10")).fee;
    expect([run(total).status, run(total - 1n).status]).toEqual(["success", "failure"]);
  });
});

describe("the limits on cost units", () => {
  const mint = (count: number) => {
    const ledger = new TestLedger();
    ledger.succeeds(
      `CREATE_NON_FUNGIBLE_RESOURCE Enum<0u8>() Enum<1u8>() true
        Enum<0u8>(Enum<0u8>(Tuple(Array<Enum>(), Array<Tuple>(), Array<Enum>())), Enum<0u8>(66u8), Array<String>())
        Tuple(Some(Tuple(Some(Enum<0u8>()), None)), None, None, None, None, None, None)
        Tuple(Map<String, Tuple>(), Map<String, Enum>()) None;`,
      { names: ["ticket"] },
    );
    const entries = Array.from(
      { length: count },
      (_, id) => `NonFungibleLocalId("#${id}#") => Tuple(Tuple())`,
    );
    return ledger.run(`
      MINT_NON_FUNGIBLE Address("\${ticket}") Map<NonFungibleLocalId, Tuple>(${entries.join(", ")});
      CALL_METHOD Address("\${alice}") "deposit_batch" Expression("ENTIRE_WORKTOP");`);
  };

  it("let 240 ids be minted and deposited", () => {
    expect(mint(240).status).toBe("success");
  });

  // Each id is one missing read of 160,000 units, and two commits of 100,000.
  it.each([
    [250, "finalization"],
    [500, "finalization"],
    [625, "execution"],
  ])("stop %i ids in %s", (count, stage) => {
    const { status, code, message } = mint(count);
    expect([status, code]).toEqual(["failure", "LimitExceeded"]);
    expect(message).toContain(stage);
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
