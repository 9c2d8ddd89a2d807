import { Decimal } from "decimal.js";
import { describe, expect, it } from "vitest";
import * as api from "../../src/index.js";
import { check, dryRun, format, Ledger, OptionError } from "../../src/index.js";
import { addressOf } from "../support/diagnostics.js";
import { depositAll, fundedLedger, LOCK_FEE, withdraw } from "../support/run.js";

const TRANSFER = [LOCK_FEE, withdraw("alice", "12.5"), depositAll("bob")].join("\n");

describe("the package", () => {
  it("exports only what it means to keep", () => {
    expect(Object.keys(api).sort()).toEqual([
      "Fork",
      "ForkError",
      "Ledger",
      "ManifestBuilder",
      "OptionError",
      "Project",
      "arg",
      "check",
      "compile",
      "decompile",
      "dryRun",
      "explain",
      "format",
      "handle",
      "knownAddresses",
      "migrate",
      "parse",
      "placeholder",
      "print",
      "roundAmount",
      "rtm",
      "rule",
      "visit",
    ]);
  });

  it("formats, and gives lines and columns", () => {
    expect(format("DROP_ALL_PROOFS ;")).toEqual({ text: "DROP_ALL_PROOFS;\n", diagnostics: [] });
    expect(format("\nDROP_ALL_PROOFS").diagnostics).toMatchObject([{ severity: "error", line: 2 }]);
  });

  it("checks with plain options", () => {
    const options = { network: "stokenet", variables: { name: "admin" } };
    expect(check('\nDROP_PROOF Proof("${name}");', options)).toMatchObject({
      diagnostics: [{ code: "unknown-proof", line: 2, column: 18, endLine: 2, endColumn: 27 }],
      network: "stokenet",
      kind: "V1",
    });
    expect(() => check("", { network: "moon" })).toThrow(/no network "moon". Choose mainnet/);
    expect(() => check("", { kind: "V3" })).toThrow(OptionError);
  });

  it("does not take a variable from the prototype", () => {
    expect(dryRun(withdraw("alice", "${constructor}"), { variables: {} }).error?.code).toBe(
      "unbound-placeholder",
    );
  });
});

describe("Ledger", () => {
  it("simulates without a trace, and then executes to the same receipt", () => {
    const { ledger, alice, bob, options } = fundedLedger();
    const simulated = ledger.simulate(TRANSFER, options);
    expect(ledger.balance(bob).toString()).toBe("1000");
    expect(ledger.execute(TRANSFER, options)).toEqual({ ...simulated, committed: true });
    expect(ledger.balance(bob).toString()).toBe("1012.5");
    expect(ledger.balance(alice).plus(simulated.fee.total).toString()).toBe("987.5");
  });

  it("keeps only the fee of a failure", () => {
    const { ledger, alice, options } = fundedLedger();
    const { status, committed, fee } = ledger.execute(LOCK_FEE + withdraw("alice", "5"), options);
    expect({ status, committed }).toEqual({ status: "failure", committed: true });
    expect(fee.payers).toMatchObject([{ owner: alice, amount: fee.total }]);
    expect(ledger.balance(alice).plus(fee.total).toString()).toBe("1000");
  });

  it("shares nothing with another", () => {
    expect(new Ledger().balance(fundedLedger().alice).toString()).toBe("0");
  });

  it("keeps amounts exact, and leaves decimal.js's own settings alone", () => {
    const { ledger, alice } = fundedLedger();
    ledger.fund(alice, new Decimal("1e25"));
    ledger.fund(alice, new Decimal("1e-18"));
    expect(ledger.balance(alice).plus(1).toString()).toBe("10000000000000000000001001.000000000000000001");
    expect(Decimal.precision).toBe(20);
  });

  it.each([
    0.1,
    2 ** 53,
    NaN,
    -1,
    "1e3",
    "0.0000000000000000001",
    new Decimal(NaN),
    new Decimal("1e999999999"),
  ])("refuses the amount %s", (amount) => {
    const { ledger, alice } = fundedLedger();
    expect(() => ledger.fund(alice, amount)).toThrow(OptionError);
    expect(ledger.balance(alice).toString()).toBe("1000");
  });

  it("says what is wrong with an address", () => {
    const ledger = new Ledger();
    expect(() => ledger.fund(ledger.xrd, 1)).toThrow(
      /not the address of an account: it belongs to a fungible/,
    );
    expect(() => ledger.balance("alice")).toThrow(/not Bech32m/);
    expect(() => ledger.balance(addressOf("GlobalAccount"))).toThrow(OptionError);
  });
});
