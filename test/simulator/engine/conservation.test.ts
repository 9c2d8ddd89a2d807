import fc from "fast-check";
import { expect, it } from "vitest";
import type { Value } from "../../../src/sbor/value.js";
import { ONE } from "../../../src/values/decimal.js";
import type { Outcome, TestLedger } from "../../support/ledger.js";
import { randomManifest, tradingLedger } from "../../support/manifests.js";

const PEOPLE = ["alice", "bob", "carol"];
const RESOURCES = ["xrd", "coin", "ticket"];

/** Asks the accounts, so as not to rely on the receipt that is under test. */
function holdings(ledger: TestLedger) {
  const pairs = RESOURCES.flatMap((resource) => PEOPLE.map((person) => ({ resource, person })));
  const { outputs } = ledger.succeeds(
    pairs
      .map(
        ({ resource, person }) =>
          `CALL_METHOD Address("\${${person}}") "balance" Address("\${${resource}}");`,
      )
      .join(""),
  );
  const totals = Object.fromEntries(RESOURCES.map((resource) => [resource, 0n]));
  pairs.forEach(({ resource }, index) => (totals[resource] += amountIn(outputs[index])));
  return totals;
}

function amountIn(value: Value | undefined): bigint {
  if (value?.kind === "Tuple") return amountIn(value.fields[0]);
  if (value?.kind === "Array") return BigInt(value.elements.length) * ONE;
  if (value?.kind === "Decimal") return value.value;
  throw new Error(`no amount in ${value?.kind}`);
}

function mintedLessBurnt(ledger: TestLedger, { events }: Outcome, resource: string) {
  const sum = (verb: string) =>
    events
      .filter(({ name, emitter }) => name.startsWith(verb) && ledger.nameOf(emitter) === resource)
      .reduce((total, { payload }) => total + amountIn(payload), 0n);
  return sum("Mint") - sum("Burn");
}

it("creates and loses tokens only by mint, burn and fee", () => {
  const statuses = { success: 0, failure: 0, rejected: 0, incomplete: 0 };
  fc.assert(
    fc.property(fc.array(randomManifest, { minLength: 1, maxLength: 4 }), (manifests) => {
      const ledger = tradingLedger();
      const expected = holdings(ledger);
      for (const manifest of manifests) {
        const outcome = ledger.run(manifest, { signers: ["alice", "bob"], paysFee: true });
        statuses[outcome.status]++;
        for (const resource of RESOURCES) expected[resource] += mintedLessBurnt(ledger, outcome, resource);
        expected.xrd -= outcome.fee.total;
        expect(holdings(ledger)).toEqual(expected);
      }
    }),
    { numRuns: 200 },
  );
  expect(statuses.success).toBeGreaterThan(50);
  expect(statuses.failure).toBeGreaterThan(50);
});
