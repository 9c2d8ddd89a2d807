import picocolors from "picocolors";
import { describe, expect, it } from "vitest";
import { dryRun } from "../../../src/index.js";
import { changesByOwner } from "../../../src/simulator/receipt/ownerChanges.js";
import { drawFlow } from "../../../src/simulator/receipt/picture/draw.js";
import { renderReceipt } from "../../../src/simulator/receipt/render.js";
import { forReading } from "../../../src/simulator/receipt/wording.js";
import { addressOf } from "../../support/diagnostics.js";
import { createToken, depositAll, fundedLedger, LOCK_FEE, withdraw } from "../../support/run.js";

const render = (text, receipt) =>
  renderReceipt(receipt, {
    manifest: { path: "a.rtm", text },
    colours: picocolors.createColors(false),
    width: 200,
  });

const summed = (...changes) =>
  changesByOwner(
    changes.map((change, vault) => ({ owner: "ann", resource: "gold", vault: String(vault), ...change })),
  ).flatMap(({ owner, changes }) =>
    changes.map(({ amount, resource, ids }) => [owner, amount, resource, ...ids].join(" ")),
  );

describe("balance changes", () => {
  it("are summed over an owner's vaults, and those who lose come first", () => {
    expect(
      summed(
        { owner: "ben", amount: "0.1" },
        { amount: "-1500.5" },
        { owner: "ben", resource: "tin", amount: "4" },
        { owner: "ben", amount: "0.2" },
        { amount: "200" },
      ),
    ).toEqual(["ann -1,300.5 gold", "ben +0.3 gold", "ben +4 tin"]);
  });

  it("leave out a move between one owner's vaults", () => {
    expect(summed({ amount: "-5" }, { amount: "5" })).toEqual([]);
    expect(summed({ added: [], removed: ["#1#", "#2#"] }, { added: ["#2#", "#3#"], removed: [] })).toEqual([
      "ann -1 gold #1#",
      "ann +1 gold #3#",
    ]);
  });

  it.each([
    ["3000", "+3,000 or more"],
    ["0", "+0 or more"],
    ["-7", "loses at most 7"],
    ["0.000000000000000001", "gains some"],
    ["2.500000000000000001", "gains more than 2.5"],
    ["-6.999999999999999999", "loses less than 7"],
  ])("read %s or more as %j", (amount, words) => {
    expect(summed({ amount, orMore: true })).toEqual([`ann ${words} gold`]);
  });
});

describe("a large amount", () => {
  it("has separators in the text, the trace and the picture, and none in the data", () => {
    const text = withdraw("alice", "1234567.1234") + depositAll("bob");
    const receipt = dryRun(text, { trace: true });
    expect(receipt.balanceChanges.map(({ amount }) => amount)).toContain("1234567.1234");
    expect(render(text, receipt)).toContain("+1,234,567.1234  XRD");
    expect(render(text, receipt)).toContain("worktop: 1,234,567.1234 XRD");
    expect(drawFlow(receipt)).toContain(">1,234,567.1234<");
    expect(drawFlow(receipt)).toContain(">-1,234,567.1234 XRD<");
  });

  it("has separators in a message, unlike other numbers and quoted text", () => {
    expect(forReading("It holds 25000.12345 ${usd}, but 30000 was asked for.")).toBe(
      "It holds 25,000.12345 ${usd}, but 30,000 was asked for.",
    );
    const others = 'In epoch 12000, #12345# of ${nft} has the name "pay 50000 XRD" and 0.12345 XRD.';
    expect(forReading(others)).toBe(others);
  });
});

it("names the method that could not run", () => {
  const text = `CALL_METHOD Address("${addressOf("GlobalGenericComponent")}") "buy";`;
  expect(dryRun(text).error.message).toMatch(/, so "buy" cannot run\.$/);
});

it("says that nobody may make a call whose rule is DenyAll", () => {
  const { ledger, options } = fundedLedger();
  const [token] = ledger.execute(LOCK_FEE + createToken("5") + depositAll("bob"), options).newEntities;
  const text = `${LOCK_FEE} SET_METADATA Address("${token}") "name" Enum<Metadata::String>("Mine");`;
  expect(ledger.execute(text, options).error.message).toMatch(
    /is not allowed for anyone, since the rule for the role metadata_setter is DenyAll\.$/,
  );
});

it("shows no source for a warning that is about a mock", () => {
  const text = withdraw("alice", "1") + depositAll("bob");
  const place = { line: 1, column: 1, endLine: 1, endColumn: 1 };
  const warning = { code: "unused-mock", severity: "warning", message: "It was never called.", ...place };
  const printed = render(text, { ...dryRun(text), diagnostics: [warning] });
  expect(printed).toContain("\n\nwarning[unused-mock]: It was never called.\n\n");
  expect(printed).not.toContain("a.rtm");
});
