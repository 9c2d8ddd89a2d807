import { describe, expect, it } from "vitest";
import { TWO_RESOURCE_POOL } from "../../../../src/native/pools.js";
import { formatDecimal } from "../../../../src/values/decimal.js";
import { at } from "../../../support/accounts.js";
import {
  ask,
  EXACT,
  instantiate,
  metadata,
  redeem,
  ROUND_UP,
  send,
  withPool,
  withResources,
} from "./world.js";

// The long figures come from exact fractions, cut at 36 places after each step.

const kind = (blueprint, list, wrapper, vaultNumber, unpriceable) => {
  const resources = (names) => `${list}(${names.map(at).join(", ")})`;
  return {
    blueprint,
    vaultNumber,
    unpriceable,
    create: (...names) => instantiate(blueprint, resources(names)),
    poolOf: (...names) => withPool(blueprint, resources(names)),
    contribute: (amounts) => send("contribute", amounts, wrapper),
  };
};
const two = kind(
  "TwoResourcePool",
  "Tuple",
  "Tuple",
  { kind: "U8", value: 2 },
  "NonZeroPoolUnitSupplyButZeroReserves",
);
const multi = kind(
  "MultiResourcePool",
  "Array<Address>",
  "Array<Bucket>",
  { kind: "U64", value: 2n },
  "NoMinimumRatio",
);

const withdraw = (name, amount, strategy = EXACT) =>
  ask(`"protected_withdraw" ${at(name)} Decimal("${amount}") ${strategy}`);
const amounts = (ledger, call) =>
  Array.from(
    TWO_RESOURCE_POOL.calls.get_vault_amounts.output.decode(ledger.succeeds(ask(call)).outputs[0]),
    ([resource, amount]) => `${formatDecimal(amount)} ${ledger.nameOf(resource)}`,
  );

describe.each([two, multi])(
  "a $blueprint",
  ({ blueprint, create, poolOf, contribute, vaultNumber, unpriceable }) => {
    // The multi-resource pool works out even the scarcest side from the ratio, and 7000 * (100 / 7000) < 100.
    const dust = blueprint === multi.blueprint ? { b: "0.000000000000000001" } : {};

    it("lists its resources, which must be fungible", () => {
      const ledger = poolOf("b", "a");
      expect(metadata(ledger, "pool", "pool_vault_number")).toEqual(vaultNumber);
      expect(metadata(ledger, "pool", "pool_resources").value.map(ledger.nameOf)).toEqual(["b", "a"]);
      ledger.fails("NonFungibleResourcesAreNotAccepted", create("a", "ticket"));
    });

    it("gives the figures of the reference's Radiswap scenario", () => {
      const ledger = poolOf("a", "b");
      const opened = ledger.succeeds(contribute({ a: 10000, b: 7000 }));
      expect(opened.balances.alice).toEqual({ unit: "8366.600265340755479782" });
      ledger.succeeds(send("protected_deposit", { a: 100 }) + withdraw("b", "69.30693069306930693"));
      const [a, b] = ["120.718089542773757636", "82.837626389512430492"];
      expect(amounts(ledger, '"get_redemption_value" Decimal("100")')).toEqual([`${a} a`, `${b} b`]);
      const { balances, eventNames } = ledger.succeeds(redeem(100));
      expect(balances.alice).toEqual({ unit: "-100", a, b });
      expect(eventNames.slice(2, 6)).toEqual([
        "BurnFungibleResourceEvent",
        "RedemptionEvent",
        "WithdrawEvent",
        "WithdrawEvent",
      ]);
    });

    it.each([
      [
        { a: 100, b: 100 },
        { unit: "83.666002653407554797", b: "30" },
      ],
      [
        { b: 100, a: 200 },
        { unit: "119.522860933439363996", a: "57.142857142857142858", ...dust },
      ],
    ])("keeps its ratio, and gives change for %o", (offer, received) => {
      const ledger = poolOf("a", "b");
      ledger.succeeds(contribute({ a: 10000, b: 7000 }));
      expect(ledger.succeeds(contribute(offer)).balances.alice).toEqual(received);
    });

    it("returns whatever it has no reserve of, and cannot go on with no reserves", () => {
      const ledger = poolOf("a", "b");
      expect(ledger.succeeds(contribute({ a: 50, b: 0 })).balances.alice).toEqual({ unit: "50" });
      expect(ledger.succeeds(contribute({ a: 10, b: 7 })).balances.alice).toEqual({ unit: "10", b: "7" });
      ledger.succeeds(withdraw("a", 60));
      ledger.fails(unpriceable, contribute({ a: 1, b: 1 }));
    });

    it("rounds down to a resource's divisibility", () => {
      const ledger = poolOf("a", "cents");
      ledger.succeeds(contribute({ a: 100, cents: 100 }));
      expect(amounts(ledger, '"get_redemption_value" Decimal("1.119")')).toEqual(["1.119 a", "1.11 cents"]);
      ledger.fails("LargerContributionRequiredToMeetRatio", contribute({ a: "0.001", cents: 1 }));
      expect(ledger.succeeds(contribute({ a: "1.119", cents: 5 })).balances.pool).toEqual({
        a: "1.119",
        cents: "1.11",
      });
      ledger.succeeds(withdraw("cents", "1.101", ROUND_UP));
      expect(amounts(ledger, '"get_vault_amounts"')).toEqual(["101.119 a", "100 cents"]);
    });

    it("refuses foreign resources and impossible amounts", () => {
      const ledger = poolOf("a", "b");
      ledger.succeeds(contribute({ a: 1, b: 1 }));
      for (const manifest of [
        contribute({ a: 1, c: 1 }),
        send("protected_deposit", { c: 1 }),
        withdraw("c", 1),
      ])
        expect(ledger.fails("ResourceDoesNotBelongToPool", manifest).message).toBe(
          "pool holds a and b, and no c",
        );
      ledger.fails("InvalidPoolUnitResource", redeem(1, "gold"));
      ledger.fails("InsufficientBalance", withdraw("a", 2));
      ledger.fails("InvalidGetRedemptionAmount", ask('"get_redemption_value" Decimal("2")'));
      ledger.fails("BlueprintPayloadValidationError", ask(`"get_vault_amounts" ${at("a")}`));
      ledger.succeeds(send("protected_deposit", { a: 9 }) + send("protected_deposit", { b: 9 }));
      ledger.fails(
        "ZeroPoolUnitsMinted",
        contribute({ a: "0.000000000000000001", b: "0.000000000000000001" }),
      );
    });
  },
);

describe("only a two-resource pool", () => {
  it("needs two different resources, and something to open with", () => {
    const ledger = two.poolOf("a", "b");
    ledger.fails("PoolCreationWithSameResource", two.create("a", "a"));
    ledger.fails("ZeroPoolUnitsMinted", two.contribute({ a: 0, b: 0 }));
    ledger.fails(
      "ResourceDoesNotBelongToPool",
      `TAKE_ALL_FROM_WORKTOP ${at("a")} Bucket("x"); TAKE_ALL_FROM_WORKTOP ${at("a")} Bucket("y");
       ${ask('"contribute" Tuple(Bucket("x"), Bucket("y"))')}`,
    );
  });
});

describe("only a multi-resource pool", () => {
  it("needs a resource, and mints one unit for an empty first contribution", () => {
    withResources().fails("CantCreatePoolWithLessThanOneResource", multi.create());
    expect(multi.poolOf("a").succeeds(multi.contribute({})).balances).toEqual({ alice: { unit: "1" } });
  });

  it("opens at a cube root, and then follows the least ratio", () => {
    const ledger = multi.poolOf("a", "b", "c");
    const opened = ledger.succeeds(multi.contribute({ a: 1000, b: 2000, c: 3000 }));
    expect(opened.balances.alice).toEqual({ unit: "1817.120592832139658892" });
    expect(amounts(ledger, '"get_redemption_value" Decimal("100")')).toEqual([
      "55.032120814910444731 a",
      "110.064241629820889462 b",
      "165.096362444731334193 c",
    ]);
    const { balances } = ledger.succeeds(multi.contribute({ a: 2000, b: 3000, c: 4000 }));
    expect(balances.pool).toEqual({
      a: "1333.333333333333333333",
      b: "2666.666666666666666666",
      c: "3999.999999999999999999",
    });
    expect(balances.alice.unit).toBe("2422.827457109519545189");
    ledger.fails("LargerContributionRequiredToMeetRatio", multi.contribute({ a: 1, b: 1 }));
  });
});
