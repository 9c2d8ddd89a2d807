import { describe, expect, it } from "vitest";
import { dryRun } from "../../../src/index.js";
import { SLIPS_0_4, SLIPS_0_5 } from "../../support/oldManifests.js";
import { balancesOf, fundedLedger } from "../../support/run.js";

const transfer = (withdrawal, taken = "5") => `# Pays Bob.
CALL_METHOD ComponentAddress("\${alice}") ${withdrawal} ResourceAddress("\${xrd}");
TAKE_FROM_WORKTOP_BY_AMOUNT Decimal("${taken}") ResourceAddress("\${xrd}") Bucket("b");
CALL_METHOD_WITH_ALL_RESOURCES ComponentAddress("\${bob}") "deposit_batch";`;
const FIVE = '"withdraw_by_amount" Decimal("5")';
const PAID = ["${alice} -5 XRD", "${bob} 5 XRD"];

describe("running an old manifest", () => {
  it("migrates it, and says so first", () => {
    const receipt = dryRun(transfer(FIVE));
    expect(balancesOf(receipt)).toEqual(PAID);
    expect(receipt.assumptions[0]).toEqual({ code: "migrated", message: expect.stringContaining("0.4") });
  });

  it("points a failure at the original line", () => {
    expect(dryRun(transfer(FIVE, "6")).error).toMatchObject({ line: 3, column: 1, endLine: 3 });
  });

  it("names the variable for what only the author knows", () => {
    const text = transfer('"withdraw"').replace("alice", "alice_account");
    const { status, error, diagnostics } = dryRun(text);
    expect([status, error.line]).toEqual(["rejected", 2]);
    expect(diagnostics[0].hint).toMatch(/amount/);
    const [, name] = /--var (\w+)=/.exec(error.message);
    expect(dryRun(text, { variables: { [name]: 5 } }).status).toBe("success");
  });

  it("refuses what was a mistake in its own dialect", () => {
    const text = 'CALL_METHOD ComponentAddress("${shop}") "order" Set<U8>(1u8, 1u8);';
    expect(dryRun(text)).toMatchObject({ status: "rejected", error: { code: "duplicate-entry" } });
  });

  it("never guesses a reading", () => {
    const text = `CALL_METHOD Address("\${alice}") "withdraw" Address("\${xrd}") Decimal("5");
      TAKE_FROM_WORKTOP Address("\${xrd}") Bucket("b");
      CALL_METHOD Address("\${bob}") "deposit" Bucket("b");`;
    expect(dryRun(text)).toMatchObject({ status: "rejected", error: { code: "doubtful-dialect", line: 2 } });
    expect(balancesOf(dryRun(text, { dialect: "0.9" }))).toEqual(PAID);
  });

  it("is refused on a ledger that assumes nothing", () => {
    const { ledger, options } = fundedLedger();
    expect(ledger.execute(transfer(FIVE), options)).toMatchObject({
      status: "rejected",
      assumptions: [],
      diagnostics: [{ code: "old-dialect", hint: expect.stringContaining("rtm migrate") }],
    });
  });

  it.each([
    [SLIPS_0_4, 3],
    [SLIPS_0_5, 4],
  ])("gets as far as the unknown component, despite the official guide's slips", (text, line) => {
    expect(dryRun(text)).toMatchObject({ status: "incomplete", error: { line }, balanceChanges: [] });
  });

  it("does not count what a proof locks as spent when it stops there", () => {
    const text = `CALL_METHOD ComponentAddress("\${account}") "create_proof_by_amount" Decimal("3") ResourceAddress("\${xrd}");
      CALL_METHOD ComponentAddress("\${account}") "withdraw_by_amount" Decimal("2") ResourceAddress("\${xrd}");
      CALL_METHOD ComponentAddress("\${shop}") "order" Expression("ENTIRE_WORKTOP");`;
    expect(balancesOf(dryRun(text))).toEqual(["${account} -2 XRD"]);
  });
});
