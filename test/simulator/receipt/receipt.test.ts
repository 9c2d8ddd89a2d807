import { stripVTControlCharacters } from "node:util";
import picocolors from "picocolors";
import stringWidth from "string-width";
import { describe, expect, it } from "vitest";
import { dryRun, type Receipt } from "../../../src/index.js";
import { renderReceipt } from "../../../src/simulator/receipt/render.js";
import { addressOf } from "../../support/diagnostics.js";
import { createToken, depositAll, example, fundedLedger, LOCK_FEE, withdraw } from "../../support/run.js";

const lines = (...instructions: string[]) => instructions.join("\n");

function render(text: string, receipt: Receipt, { colour = false, width = 80 } = {}) {
  return renderReceipt(receipt, {
    manifest: { path: "a.rtm", text },
    colours: picocolors.createColors(colour),
    width,
  });
}

function execute(text: string) {
  const { ledger, options } = fundedLedger();
  return ledger.execute(text, options);
}

const CASES: [title: string, text: string, run: (text: string) => Receipt][] = [
  ["a success on a scratch ledger", example("transfer-to-several"), dryRun],
  [
    "a committed success with new entities",
    LOCK_FEE + example("create-non-fungible").replace("minter_badge", "xrd"),
    execute,
  ],
  ["a failure", LOCK_FEE + example("transfer").replace('"100"', '"5000"'), execute],
  ["a failure on a shared line", `${LOCK_FEE}\nDROP_ALL_PROOFS; POP_FROM_AUTH_ZONE Proof("p");`, execute],
  ["leftovers", lines(LOCK_FEE, withdraw("alice", "2.5")), execute],
  ["a rejection for the fee", example("transfer"), execute],
  ["a rejection with diagnostics", lines('DROP_PROOF Proof("admin");', withdraw("bob", "${n}")), dryRun],
  [
    "an incomplete run",
    lines(
      withdraw("alice", "30"),
      `CALL_METHOD\n    Address("${addressOf("GlobalGenericComponent")}")\n    "buy"\n    Expression("ENTIRE_WORKTOP")\n;`,
    ),
    (text) => ({ ...dryRun(text), whatIf: undefined }),
  ],
  ["a what-if", example("swap"), dryRun],
];

describe("the printed receipt", () => {
  it.each(CASES)("shows %s", (_, text, run) => {
    const receipt = run(text);
    const plain = render(text, receipt);
    expect(`\n${plain}\n`).toMatchSnapshot();
    const coloured = render(text, receipt, { colour: true });
    expect(coloured).not.toBe(plain);
    expect(stripVTControlCharacters(coloured)).toBe(plain);
    // Source and hints are shown as `check` shows them.
    const prose = plain.split("\n").filter((line) => !/^[ \d]+(\||= hint)/.test(line));
    for (const line of prose) expect(stringWidth(line), line).toBeLessThanOrEqual(80);
  });

  it.each([
    ["symbol", "XRD", "XRD"],
    ["name", "Gold", "Gold"],
    ["symbol", "a\\u001b[2J\\nb", "a\\u001b[2J\\u000ab"],
    ["symbol", `XRD${" ".repeat(200)}x`, `XRD${" ".repeat(20)}…`],
  ])("keeps the address beside the %s %j", (key, value, shown) => {
    const text = LOCK_FEE + createToken("5", key, value) + depositAll("bob");
    const receipt = execute(text);
    const [address] = receipt.newEntities;
    expect(render(text, receipt)).toContain(`+5  ${shown} (${address.slice(0, 16)}…${address.slice(-6)})\n`);
  });

  it("puts the owner on a line above when the table is too wide", () => {
    const amount = "123456789012345678.123456789012345678";
    const text = LOCK_FEE + createToken(amount) + depositAll("alice");
    const shown = "123,456,789,012,345,678.123456789012345678";
    expect(render(text, execute(text), { width: 120 })).toContain(`  \${alice}  +${shown}  GOLD`);
    expect(render(text, execute(text), { width: 80 })).toContain(`  \${alice}\n    +${shown}  GOLD`);
  });
});
