import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { readRpd } from "../../../src/native/rpd.js";
import { callFunction, callMethod, KEEP_ALL, takeCoins, WatLedger } from "../../support/watLedger.js";

const assets = process.env.SCRYPTO_ASSETS;

function lender() {
  const read = (extension: string) => new Uint8Array(readFileSync(join(assets, `flash_loan.${extension}`)));
  const ledger = new WatLedger().fund("alice").publishCode(read("wasm"), readRpd(read("rpd")).value.argument);
  const { newEntities } = ledger.succeeds(
    takeCoins(1000) + callFunction("instantiate_default", 'Bucket("coins")', "BasicFlashLoan"),
  );
  ledger.nodes.set("terms", newEntities[1]).set("component", newEntities[2]);
  return ledger;
}

const BORROW = callMethod("take_loan", 'Decimal("100")');
const repay = (interest: number) =>
  takeCoins(interest) +
  'TAKE_ALL_FROM_WORKTOP Address("${terms}") Bucket("terms");' +
  callMethod("repay_loan", 'Bucket("coins") Bucket("terms")');

describe.runIf(assets)("Scrypto's flash loan", () => {
  it("lends to whoever repays with interest", () => {
    const { balances } = lender().succeeds(BORROW + repay(0.1));
    expect(balances).toEqual({ alice: { xrd: "-0.1" }, component: { xrd: "0.1" } });
  });

  it("lets nobody keep the loan or walk away from its terms", () => {
    const ledger = lender();
    ledger.fails("Unauthorized", BORROW + KEEP_ALL);
    ledger.fails("DropNonEmptyBucket", BORROW);
  });

  it("panics at a short repayment, and says where", () => {
    expect(lender().fails("PanicMessage", BORROW + repay(0.05)).message).toMatch(
      /^BasicFlashLoan panicked at \S+\.rs:\d+:\d+: Insufficient repayment given for your loan!$/,
    );
  });
});
