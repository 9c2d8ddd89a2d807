import fc from "fast-check";
import { expect, it } from "vitest";
import { followFlow } from "../../../src/manifest/flow/follow.js";
import { readManifest } from "../../../src/manifest/language/read.js";
import { SIMULATOR } from "../../../src/values/network.js";
import { randomFlow, tradingLedger } from "../../support/manifests.js";

const RUNS = 1200;

/** Hides some resources, amounts and ids behind placeholders, of which two may stand for one value. */
function disguise(text: string, choices: number[]) {
  let position = 0;
  return text.replace(/(?<=Decimal\(")[^"]+|(?<=")#\d#|\$\{(?:xrd|coin|ticket)\}/g, (value) => {
    const choice = choices[position++ % choices.length];
    return choice === 0 ? value : `\${v${choice}_${Buffer.from(value).toString("hex")}}`;
  });
}

it("gives an error only where the engine does not succeed", () => {
  const counts = { bound: 0, template: 0, disguised: 0, success: 0 };
  let ledger = tradingLedger();
  fc.assert(
    fc.property(randomFlow, fc.array(fc.nat(2), { minLength: 1 }), (text, choices) => {
      const errors = (source: string, variables?: typeof ledger.variable) => {
        const { manifest } = readManifest(source, { variables, network: SIMULATOR });
        expect(manifest.hasErrors).toBe(false);
        return followFlow(manifest).problems.filter(({ certain }) => certain);
      };
      const found = {
        bound: errors(text, ledger.variable),
        template: errors(text),
        disguised: errors(disguise(text, choices), ledger.variable),
      };
      for (const [form, problems] of Object.entries(found)) counts[form] += Math.sign(problems.length);
      if (ledger.run(text, { signers: ["alice", "bob"] }).status !== "success") return;
      counts.success++;
      ledger = tradingLedger();
      expect(found).toEqual({ bound: [], template: [], disguised: [] });
    }),
    { numRuns: RUNS },
  );
  expect(counts.success).toBeGreaterThan(RUNS / 5);
  expect(counts.bound).toBeGreaterThan(RUNS / 5);
  expect(counts.disguised).toBeGreaterThan(RUNS / 10);
  expect(counts.template).toBeGreaterThan(RUNS / 50);
}, 60_000);
