import { describe, expect, it } from "vitest";
import { formatDecimal } from "../../../../src/values/decimal.js";
import { at } from "../../../support/accounts.js";
import { ask, EXACT, redeem, send, withPool } from "./world.js";

/** The data of the pool's events, with resources by name. */
function eventsOf(ledger, manifest: string) {
  const plain = (value) => {
    if (value.kind === "Decimal") return formatDecimal(value.value);
    if (value.entries) return value.entries.map((entry) => entry.map(plain).join(" "));
    return value.fields?.map(plain) ?? ledger.nameOf(value.value);
  };
  const { events } = ledger.succeeds(manifest);
  return events
    .filter(({ emitter }) => ledger.nameOf(emitter) === "pool")
    .map(({ name, payload }) => [name, ...plain(payload)]);
}

it("a one-resource pool says how much went in and out", () => {
  const ledger = withPool("OneResourcePool", at("a"));
  expect(eventsOf(ledger, send("contribute", { a: 10 }))).toEqual([["ContributionEvent", "10", "10"]]);
  expect(eventsOf(ledger, send("protected_deposit", { a: 13 }))).toEqual([["DepositEvent", "13"]]);
  expect(eventsOf(ledger, ask(`"protected_withdraw" Decimal("3") ${EXACT}`))).toEqual([
    ["WithdrawEvent", "3"],
  ]);
  expect(ledger.succeeds(ask('"get_redemption_value" Decimal("10")')).outputs[0].value).toBe(
    20n * 10n ** 18n,
  );
  expect(eventsOf(ledger, redeem(4))).toEqual([["RedemptionEvent", "4", "8"]]);
});

describe("a two-resource pool", () => {
  const poolOfTwo = () => withPool("TwoResourcePool", `Tuple(${at("a")}, ${at("b")})`);
  const highestFirst = (ledger) =>
    ["a", "b"].toSorted((x, y) => (ledger.nodes.get(x) > ledger.nodes.get(y) ? -1 : 1));

  it.each([
    { a: 4, b: 4 },
    { b: 4, a: 4 },
  ])("lists the contribution %o by address, highest first", (amounts) => {
    const ledger = poolOfTwo();
    const contributed = highestFirst(ledger).map((name) => `${name} 4`);
    expect(eventsOf(ledger, send("contribute", amounts, "Tuple"))).toEqual([
      ["ContributionEvent", contributed, "4"],
    ]);
  });

  it("uses up the lower address where either side would mint as much", () => {
    const ledger = poolOfTwo();
    const [higher, lower] = highestFirst(ledger);
    ledger.succeeds(send("contribute", { a: 3, b: 3 }, "Tuple"));
    const { balances } = ledger.succeeds(send("contribute", { a: 1, b: 1 }, "Tuple"));
    expect(balances.pool).toEqual({ [higher]: "0.999999999999999999", [lower]: "1" });
  });

  it("says which resource its manager moved", () => {
    const ledger = poolOfTwo();
    expect(eventsOf(ledger, send("protected_deposit", { b: 5 }))).toEqual([["DepositEvent", "b", "5"]]);
    const withdrawal = ask(`"protected_withdraw" ${at("b")} Decimal("2") ${EXACT}`);
    expect(eventsOf(ledger, withdrawal)).toEqual([["WithdrawEvent", "b", "2"]]);
  });
});

describe("a multi-resource pool", () => {
  const poolOfTwo = () => withPool("MultiResourcePool", `Array<Address>(${at("a")}, ${at("b")})`);
  const contribute = (amounts) => send("contribute", amounts, "Array<Bucket>");

  it("leaves an absent resource out of the event of the first contribution alone", () => {
    const ledger = poolOfTwo();
    expect(eventsOf(ledger, contribute({ a: 9 }))).toEqual([["ContributionEvent", ["a 9"], "9"]]);
    expect(eventsOf(ledger, contribute({ a: 9 }))).toEqual([["ContributionEvent", ["a 9", "b 0"], "9"]]);
  });

  it("returns a bucket of change only where there is some", () => {
    const ledger = poolOfTwo();
    ledger.succeeds(contribute({ a: 4, b: 4 }));
    const [, change] = ledger.succeeds(contribute({ a: 4, b: 5 })).outputs.at(-2).fields;
    expect(change.elements).toHaveLength(1);
  });
});
