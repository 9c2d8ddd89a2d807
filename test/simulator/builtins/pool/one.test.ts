import { describe, expect, it } from "vitest";
import { decimal } from "../../../../src/values/decimal.js";
import { at, sweepTo } from "../../../support/accounts.js";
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

const poolOf = (resource) => withPool("OneResourcePool", at(resource));

describe("a one-resource pool", () => {
  it("links to its resource and its unit, which only the pool mints", () => {
    const ledger = poolOf("a");
    expect(metadata(ledger, "pool", "pool_vault_number")).toEqual({ kind: "U8", value: 1 });
    expect(metadata(ledger, "pool", "pool_resources").value).toEqual([ledger.nodes.get("a")]);
    expect(metadata(ledger, "pool", "pool_unit").value).toBe(ledger.nodes.get("unit"));
    expect(metadata(ledger, "unit", "pool").value).toBe(ledger.nodes.get("pool"));
    ledger.fails("Unauthorized", `MINT_FUNGIBLE ${at("unit")} Decimal("1");`, { signers: ["alice", "bob"] });
    ledger.succeeds(`CLAIM_COMPONENT_ROYALTIES ${at("pool")}; ${sweepTo("bob")}`, { signers: ["bob"] });
  });

  it("takes a reserved address, and no non-fungible", () => {
    const ledger = withResources();
    ledger.succeeds(
      `ALLOCATE_GLOBAL_ADDRESS ${at("pool_package")} "OneResourcePool" AddressReservation("r") NamedAddress("p");
       ${instantiate("OneResourcePool", at("a"), 'Some(AddressReservation("r"))')}`,
      { names: ["pool", "unit"] },
    );
    expect(ledger.succeeds(send("contribute", { a: 5 })).balances.alice).toEqual({ unit: "5" });
    ledger.fails("NonFungibleResourcesAreNotAccepted", instantiate("OneResourcePool", at("ticket")));
  });

  it("mints for what lay there at first, and then in proportion, dividing before it multiplies", () => {
    const ledger = poolOf("a");
    ledger.succeeds(send("protected_deposit", { a: 1 }));
    const first = ledger.succeeds(send("contribute", { a: 2 }));
    expect(first.balances).toEqual({ pool: { a: "2" }, alice: { unit: "3" } });
    expect(first.eventNames.slice(1, 4)).toEqual([
      "ContributionEvent",
      "DepositEvent",
      "MintFungibleResourceEvent",
    ]);
    expect(ledger.succeeds(send("contribute", { a: 1 })).balances.alice.unit).toBe("0.999999999999999999");
  });

  it("refuses a contribution that is empty, foreign, worthless or impossible to price", () => {
    const ledger = poolOf("a");
    ledger.fails("ContributionOfEmptyBucketError", send("contribute", { a: 0 }));
    ledger.fails("ResourceDoesNotBelongToPool", send("contribute", { b: 1 }));
    ledger.succeeds(send("contribute", { a: 1 }));
    ledger.succeeds(send("protected_deposit", { a: 1 }));
    ledger.fails("ZeroPoolUnitsMinted", send("contribute", { a: "0.000000000000000001" }));
    ledger.succeeds(ask(`"protected_withdraw" Decimal("1.999999999999999999") ${EXACT}`));
    ledger.fails("DecimalOverflowError", send("contribute", { a: "1000000000000000000000000" }));
    ledger.succeeds(ask(`"protected_withdraw" Decimal("0.000000000000000001") ${EXACT}`));
    ledger.fails("NonZeroPoolUnitSupplyButZeroReserves", send("contribute", { a: 1 }));
  });

  it("values and redeems its own units, rounding down", () => {
    const ledger = poolOf("cents");
    ledger.succeeds(send("contribute", { cents: 100 }));
    const value = (units) => ask(`"get_redemption_value" Decimal("${units}")`);
    expect(ledger.succeeds(value("1.119")).outputs[0].value).toBe(decimal("1.11"));
    for (const units of ["0", "-1", "100.1"]) ledger.fails("InvalidGetRedemptionAmount", value(units));
    expect(ledger.succeeds(redeem("1.119")).balances.alice).toEqual({ unit: "-1.119", cents: "1.11" });
    ledger.fails("RedeemedZeroTokens", redeem("0.001"));
    ledger.fails("InvalidPoolUnitResource", redeem(1, "gold"));
  });

  it("lets its manager deposit and withdraw", () => {
    const ledger = poolOf("cents");
    ledger.succeeds(send("protected_deposit", { cents: 10 }));
    expect(ledger.run(send("protected_deposit", { a: 10 })).status).toBe("failure");
    ledger.fails("InvalidAmount", ask(`"protected_withdraw" Decimal("1.111") ${EXACT}`));
    ledger.succeeds(ask(`"protected_withdraw" Decimal("1.111") ${ROUND_UP}`));
    expect(ledger.succeeds(ask('"get_vault_amount"')).outputs[0].value).toBe(decimal("8.88"));
    ledger.fails("BlueprintPayloadValidationError", ask(`"get_vault_amount" ${at("cents")}`));
  });
});

it("refuses to round a withdrawal up past the largest amount", () => {
  const ledger = withPool("OneResourcePool", at("cents"));
  const largest = "3138550867693340381917894711603833208051.177722232017256447";
  ledger.fails("DecimalOverflow", ask(`"protected_withdraw" Decimal("${largest}") ${ROUND_UP}`));
});
