import { blueprint, fail, t } from "rtmkit/blueprint";
import { Bench } from "rtmkit/testing";
import "rtmkit/testing/vitest";
import { expect, it } from "vitest";

const Shop = blueprint("Shop", {
  state: { stock: t.vault, tags: t.set(t.string), sales: t.store(t.string, t.u64) },
  events: { Sold: { buyer: t.string, paid: t.decimal } },
})
  .function("new", { params: { owner: t.resource }, returns: t.component }, (context, { owner }) => {
    const stock = context.createToken({ name: "Gum Ball", symbol: "GUM", supply: 10 });
    return context.instantiate({ stock, tags: ["sweet"], sales: [] }, { owner });
  })
  .method(
    "buy",
    { params: { coins: t.bucket, buyer: t.string, note: t.optional(t.string) }, returns: t.bucket },
    ({ state, treasury, emit }, { coins, buyer }) => {
      if (buyer === "") fail("NoName");
      emit("Sold", { buyer, paid: coins.amount });
      treasury.put(coins);
      state.sales.set(buyer, 1);
      return state.stock.take(1);
    },
  )
  .method("exchange", { allow: ["deposit", "withdraw"], returns: t.u32 }, ({ actions }) => actions.length)
  .view("tags", { roles: ["owner"], returns: t.set(t.string) }, ({ state }) => state.tags);

function open() {
  const bench = new Bench();
  bench.newToken("key", 1);
  bench.newToken("usd", 100);
  return { bench, shop: bench.instantiate("shop", Shop, "new", { owner: "key" }) };
}

it("calls by parameter name, and finds the component's token", () => {
  const { bench, shop } = open();
  const buyer = 'x"); DROP_ALL_PROOFS; ${usd}';
  const result = bench.call(shop, "buy", { coins: { usd: 2 }, buyer });
  expect(result).toEmit("Sold", { buyer, paid: 2 });
  expect([bench.balance("gum ball"), bench.balance("Gum", shop), bench.balance("usd", shop)]).toMatchData([
    1, 9, 2,
  ]);
  expect(bench.state(shop).stock.amount).toEqualAmount(9);
  expect(bench.state(shop).sales).toEqual(new Map([[buyer, 1n]]));
  expect(bench.run(result.manifest).change("gum")).toEqualAmount(1);
  expect(bench.transfer("default", { gum: 1 }).manifest).toContain('Address("${gum}")');
});

it("fails by name, and changes nothing", () => {
  const { bench, shop } = open();
  expect(() => bench.call(shop, "buy", { coins: { usd: 2 }, buyer: "" })).toFailWith("NoName");
  expect(bench.balance("usd")).toEqualAmount(100);
});

it("shows proofs, and reads values as they were declared", () => {
  const { bench, shop } = open();
  expect(() => bench.call(shop, "tags")).toFailWith("Unauthorized");
  expect(bench.call(shop, "tags", {}, { proofs: { key: 1 } }).value).toEqual(new Set(["sweet"]));
});

it("sends a batch", () => {
  const { bench, shop } = open();
  expect(bench.call(shop, "exchange", { deposits: { usd: 5, xrd: 1 } }).value).toBe(2);
  expect(bench.call(shop, "exchange", { withdrawals: { usd: 2 } }).change("usd")).toEqualAmount(2);
});

it("stands in for a component on mainnet", () => {
  const other = new Bench({ network: "mainnet" });
  other.newToken("key", 1);
  const address = other.instantiate("shop", Shop, "new", { owner: "key" });
  const bench = new Bench({ network: "mainnet" });
  expect(bench.instantiate("shop", Shop, "new", { owner: "xrd" }, { address })).toBe(address);
  expect(bench.call(address, "buy", { coins: { xrd: 1 }, buyer: "me" }).change("gum")).toEqualAmount(1);
});

it("keeps each snapshot's code", () => {
  const answering = (answer: number) => blueprint("Oracle").function("ask", { returns: t.u8 }, () => answer);
  const bench = new Bench();
  const empty = bench.snapshot();
  bench.publish("oracle", answering(1));
  const first = bench.snapshot();
  bench.restore(empty);
  bench.publish("oracle", answering(2));
  bench.restore(first);
  expect(bench.callFunction("Oracle", "ask").value).toBe(1);
});
