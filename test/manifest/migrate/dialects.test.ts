import { describe, expect, it } from "vitest";
import { migrate } from "../../../src/index.js";
import { TRANSFERS } from "../../support/oldTransfers.js";
import { fundedLedger } from "../../support/run.js";

function expectTransfer(text: string) {
  const { ledger, alice, bob, options } = fundedLedger();
  const { status, error, fee, assumptions } = ledger.execute(text, options);
  expect({ status, error, assumptions }).toEqual({ status: "success", assumptions: [] });
  expect(ledger.balance(bob).toString()).toBe("1012");
  expect(ledger.balance(alice).plus(fee.total).toString()).toBe("988");
}

describe.each(Object.entries(TRANSFERS))("a transfer in %s", (from, old) => {
  it("moves what its author meant, whether the dialect is given or detected", () => {
    expectTransfer(migrate(old, { from }).text);
    expectTransfer(migrate(old).text);
  });

  it("is current after one migration", () => {
    const { text } = migrate(old);
    expect(migrate(text)).toEqual({ text, dialect: "1.3", diagnostics: [] });
  });
});

it.each(["0.3", "0.4"])("takes a transfer in %s through 0.5", (from) => {
  const { text } = migrate(TRANSFERS[from], { to: "0.5" });
  expect(migrate(text, { to: "0.5" })).toMatchObject({ text, dialect: "0.5" });
  expectTransfer(migrate(text).text);
});
