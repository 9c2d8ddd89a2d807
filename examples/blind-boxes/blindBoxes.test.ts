import { Bench } from "rtmkit/testing";
import "rtmkit/testing/vitest";
import { expect, it } from "vitest";
import { BlindBoxes } from "./blindBoxes.js";

function buyFive() {
  const bench = new Bench();
  bench.use(bench.newAccount("alice"));
  const shop = bench.instantiate("shop", BlindBoxes, "new");
  bench.runFile(new URL("buy.rtm", import.meta.url));
  const ids = bench.nftIds("ticket");
  return { bench, shop, ids, animals: bench.call(shop, "reveal", { ids }).value };
}

it("sells five boxes, reveals them, and hands them over in a second transaction", () => {
  const { bench, shop, ids, animals } = buyFive();
  expect(bench.balanceOf({ owner: shop, resource: "xrd" })).toEqualAmount(50);
  expect(new Set(animals).size).toBe(5);
  expect(bench.balanceOf({ owner: "account", resource: "toy" })).toEqualAmount(0);

  bench.call(shop, "collect", { tickets: { ticket: ids } });

  expect(bench.nftIds("toy").map((id) => bench.nftData("toy", id))).toEqual(
    animals.map((animal) => ({ animal })),
  );
  expect(bench.balanceOf({ owner: "account", resource: "ticket" })).toEqualAmount(0);
});

it("draws at random, and the same in every run", () => {
  const { animals } = buyFive();
  expect(animals).not.toEqual(["ant", "bat", "cat", "doe", "eel"]);
  expect(buyFive().animals).toEqual(animals);
});

it("refuses what it cannot sell, show or hand over", () => {
  const { bench, shop } = buyFive();
  expect(() => bench.call(shop, "buy", { count: 2, payment: { xrd: 19 } })).toFailWith("WrongPayment");
  expect(() => bench.call(shop, "buy", { count: 6, payment: { xrd: 60 } })).toFailWith("SoldOut");
  expect(() => bench.call(shop, "reveal", { ids: [6] })).toFailWith("NotSold");
  expect(() => bench.call(shop, "collect", { tickets: { xrd: 1 } })).toFailWith("WrongTicket");
});
