import { Decimal } from "decimal.js";
import fc from "fast-check";
import "rtmkit/testing/vitest";
import { expect, it } from "vitest";
import { nobodyGains, setUp } from "./invariant.js";

it("lets no sequence of calls take out more than it put in", () => {
  fc.assert(nobodyGains(Decimal.ROUND_DOWN), { numRuns: 100 });
});

it("finds the bug in a pool that rounds to the nearest cent, and prints manifests that show it", () => {
  const { errorInstance } = fc.check(nobodyGains(Decimal.ROUND_HALF_UP), { numRuns: 500, seed: 1 });
  const [verdict, ...manifests] = String(errorInstance).split("\n\n");
  expect(verdict).toBe("Error: The trader gains 0.01 usd:");
  expect(manifests.map((text) => text.split("\n")[0])).toEqual(["# buy 0.07", "# buy 0.01", "# sell 0.07"]);

  const { bench } = setUp(Decimal.ROUND_HALF_UP);
  for (const manifest of manifests) bench.run(manifest);
  expect(bench.balanceOf({ owner: "account", resource: "usd" })).toEqualAmount("1000.01");
});
