import picocolors from "picocolors";
import { describe, expect, it } from "vitest";
import { dryRun } from "../../../src/index.js";
import { drawFlow } from "../../../src/simulator/receipt/picture/draw.js";
import { renderReceipt } from "../../../src/simulator/receipt/render.js";
import { example } from "../../support/run.js";
import { assertAtLeast, lines, SELL, SWEEP } from "../../support/whatIf.js";

const SWAP = lines(SELL, assertAtLeast("25", "usd"), SWEEP);

function print(text, { colour = false, trace = false } = {}) {
  return renderReceipt(dryRun(text, { trace }), {
    manifest: { path: "a.rtm", text },
    colours: picocolors.createColors(colour),
    width: 200,
  });
}

const draw = (text) => drawFlow(dryRun(text, { trace: true }), { styles: false });

describe("a printed what-if", () => {
  it("leads with what is unknown, and marks every section", () => {
    const printed = print(SWAP, { trace: true });
    expect(printed).toMatch(/^Unknown: \$\{pool\} is not on this ledger\..*\n.*the run itself is incomplete/);
    expect(printed).toMatch(/\+25 or more {2}\$\{usd\}/);
    expect(printed.match(/(?<=\n\n).*(?=\n {2})/g)).toEqual([
      "Trace in the what-if",
      "Balance changes in the what-if",
      "Fee in the what-if (estimate)",
      "Assumptions in the what-if",
    ]);
    expect(printed.match(/--mock 'TARGET.METHOD=RETURNS'/g)).toHaveLength(1);
  });

  it("has none of the green of a success", () => {
    const green = "\u001b[32m";
    expect(print(example("transfer"), { colour: true })).toContain(green);
    expect(print(SWAP, { colour: true, trace: true })).not.toContain(green);
  });

  it("shows its failure at the line, in place of the stop", () => {
    const printed = print(
      SWAP.replace(
        '"deposit_batch" Expression("ENTIRE_WORKTOP")',
        '"deposit_batch" Expression("ENTIRE_WORKTOP"); POP_FROM_AUTH_ZONE Proof("p"); DROP_ALL_PROOFS; POP_FROM_AUTH_ZONE Proof("q")',
      ),
    );
    expect(printed).toMatch(/\n\nwhat-if error\[AuthZoneIsEmpty\]: .*\n --> a\.rtm:5:/);
    expect(printed).not.toContain("stopped:");
  });

  it("gives the flag that replaces a sample, in place of an error", () => {
    const printed = print(example("transfer").replace('"100"', '"${amount}"'));
    expect(printed).toContain("the run itself is rejected (a placeholder has no value)");
    expect(printed).toContain("--var amount=VALUE");
    expect(printed).not.toMatch(/error\[|--mock/);
  });

  it("does not say that nothing changes where a call may return anything", () => {
    const printed = print(`CALL_METHOD Address("\${dapp}") "claim";
      CALL_METHOD Address("\${account}") "deposit_batch" Expression("ENTIRE_WORKTOP");`);
    expect(printed).toContain("Balance changes in the what-if\n  None that the manifest alone shows.");
  });

  it("keeps what a lone subintent needs from its parent", () => {
    const printed = print(`ASSERT_WORKTOP_CONTAINS Address("\${xrd}") Decimal("5000");
      YIELD_TO_PARENT Expression("ENTIRE_WORKTOP");`);
    expect(printed).toMatch(/^Unknown: /);
    expect(printed).toContain("The parent must send at least 5,000 XRD with its 1st YIELD_TO_CHILD.");
    expect(printed).not.toContain("error[");
  });
});

describe("the trace and the picture of a what-if", () => {
  it('say "some" for any amount', () => {
    const text = SWAP.replace(/ASSERT_WORKTOP_CONTAINS .*/, 'ASSERT_WORKTOP_CONTAINS_ANY Address("${usd}");');
    for (const shown of [print(text, { trace: true }), draw(text)]) {
      expect(shown).toContain("some ${usd}");
      expect(shown).toContain("gains some");
      expect(shown).not.toContain("0.00000");
    }
  });

  it("claim nothing about the inside of an unknown call", () => {
    const { calls } = dryRun(SWAP, { trace: true }).whatIf.trace.find(({ line }) => line === 3);
    expect(calls.map(({ name }) => name)).toEqual(["swap"]);
    expect(draw(SWAP)).not.toContain("mints");
  });

  it("are drawn as unknown", () => {
    const svg = draw(SWAP);
    expect(svg).toContain("<title>Flow of resources: Unknown</title>");
    expect(svg).toContain("+25 or more ${usd}");
    expect(svg).not.toContain("rf-success");
  });
});
