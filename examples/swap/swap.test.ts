import { Bench, type Holdings } from "rtmkit/testing";
import "rtmkit/testing/vitest";
import { expect, it } from "vitest";
import { Swap } from "./swap.js";

function setUp(prices = { gold: 1, silver: 1 }) {
  const bench = new Bench();
  bench.use(bench.newAccount("alice"));
  bench.newToken("gold", 1000);
  bench.newToken("silver", 1000);
  const swap = bench.instantiate("swap", Swap, "new", { prices, deposits: { gold: 100, silver: 100 } });
  const status = () => ({
    gold: bench.balanceOf({ owner: swap, resource: "gold" }),
    silver: bench.balanceOf({ owner: swap, resource: "silver" }),
    swaps: bench.state(swap).swaps,
  });
  return { bench, swap, status };
}

it("swaps 20 for 20", () => {
  const { bench, swap, status } = setUp();
  bench.call(swap, "swap", { deposits: { gold: 20 }, withdrawals: { silver: 20 } });
  expect(status()).toMatchData({ gold: 120, silver: 80, swaps: 1 });
});

it("does the same from a manifest", () => {
  const { bench, status } = setUp();
  bench.runFile(new URL("swap.rtm", import.meta.url));
  expect(status()).toMatchData({ gold: 120, silver: 80, swaps: 1 });
});

it("keeps to another ratio", () => {
  const { bench, swap, status } = setUp({ gold: 4, silver: 1 });
  bench.call(swap, "swap", { deposits: { silver: 20 }, withdrawals: { gold: 5 } });
  expect(status()).toMatchData({ gold: 95, silver: 120, swaps: 1 });
});

it.each<[string, Holdings, Holdings]>([
  ["InvalidTokens", { xrd: 20 }, { silver: 20 }],
  ["InvalidActions", { gold: 20, silver: 20 }, {}],
  ["InvalidRatio", { gold: 20 }, { silver: 40 }],
])("fails with %s, and changes nothing", (failure, deposits, withdrawals) => {
  const { bench, swap, status } = setUp();
  expect(() => bench.call(swap, "swap", { deposits, withdrawals })).toFailWith(failure);
  expect(status()).toMatchData({ gold: 100, silver: 100, swaps: 0 });
  expect(
    ["gold", "silver", "xrd"].map((token) => bench.balanceOf({ owner: "account", resource: token })),
  ).toMatchData([900, 900, 10000]);
});
