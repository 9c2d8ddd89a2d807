import { Bench } from "rtmkit/testing";
import "rtmkit/testing/vitest";
import { expect, it } from "vitest";
import { Radiswap } from "./radiswap.js";

function setUp() {
  const bench = new Bench();
  bench.use(bench.newAccount("alice"));
  bench.newToken("usd", 100000);
  bench.newToken("btc", 100000);
  // A bucket is written as what it holds, and comes from the current account.
  const args = { a: { usd: 1000 }, b: { btc: 100 }, fee: "0.003" };
  const pool = bench.instantiate("pool", Radiswap, "instantiate_pool", args);
  const balances = () =>
    ["usd", "btc", "lp"].map((token) => bench.balanceOf({ owner: "account", resource: token }));
  return { bench, pool, balances };
}

it("starts a pool, for 1 LP token", () => {
  expect(setUp().balances()).toMatchData([99000, 99900, 1]);
});

it("adds liquidity in the pool's ratio, and returns the rest", () => {
  const { bench, pool, balances } = setUp();
  bench.call(pool, "add_liquidity", { a: { usd: 500 }, b: { btc: 80 } });
  expect(balances()).toMatchData([98500, 99850, "1.5"]);
});

it("swaps, and keeps the fee", () => {
  const { bench, pool } = setUp();
  const result = bench.call(pool, "swap", { input: { usd: 100 } });
  const received = "9.066108938801491315"; // 100 × 99.7 / 1099.7
  expect(result.change("btc")).toEqualAmount(received);
  expect(result).toEmit("Swapped", { paid: 100, received });
  expect(bench.balanceOf({ owner: pool, resource: "usd" })).toEqualAmount(1100);
});

it("removes liquidity", () => {
  const { bench, pool, balances } = setUp();
  bench.call(pool, "remove_liquidity", { lp: { lp: "0.25" } });
  expect(balances()).toMatchData([99250, 99925, "0.75"]);
});

it("tells its pair", () => {
  const { bench, pool } = setUp();
  expect(bench.call(pool, "get_pair").value).toEqual([bench.address("usd"), bench.address("btc")]);
});

it("refuses other tokens", () => {
  const { bench, pool } = setUp();
  expect(() => bench.call(pool, "swap", { input: { xrd: 1 } })).toFailWith("WrongToken");
  expect(() => bench.call(pool, "remove_liquidity", { lp: { usd: 1 } })).toFailWith("WrongToken");
});

it("runs the manifests, of which the swap guards its price", () => {
  const { bench, balances } = setUp();
  const run = (file: string) => bench.runFile(new URL(file, import.meta.url));
  run("add-liquidity.rtm");
  run("remove-liquidity.rtm");
  expect(balances()).toMatchData([99000, 99900, 1]);
  run("swap.rtm");
  expect(() => run("swap.rtm")).toFailWith("ResourceConstraintFailed");
});
