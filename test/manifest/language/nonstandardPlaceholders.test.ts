import { describe, expect, it } from "vitest";
import { check, dryRun } from "../../../src/index.js";
import { readManifest } from "../../../src/manifest/language/read.js";
import { balancesOf } from "../../support/run.js";

const unbound = (value) =>
  readManifest(`CALL_METHOD Address("\${c}") "m" ${value};`)
    .manifest.unbound.map(({ name }) => name)
    .slice(1);

describe("nonstandard placeholders", () => {
  it.each(["<my_pool>", "<<<my_pool>>>", "{my_pool}", "[my_pool]", "_my_pool_"])("reads %s", (form) => {
    for (const value of [`Address("${form}")`, `Decimal("${form}")`, `NonFungibleGlobalId("${form}:<x>")`]) {
      expect(unbound(value)).toEqual(["my_pool"]);
      expect(check(`CALL_METHOD Address("\${c}") "set_pool" ${value};`).diagnostics).toEqual([]);
    }
  });

  it.each([
    '"<name>"',
    'Some("{name}")',
    'NonFungibleLocalId("<name>")',
    'NonFungibleLocalId("[ab]")',
    'Address("<a}")',
  ])("leaves %s alone", (value) => expect(unbound(value)).toEqual([]));

  it("binds them, and gives addresses a stand-in", () => {
    const text = `CALL_METHOD Address("<alice>") "withdraw" Address("_XRD_") Decimal("[AMOUNT]");
      CALL_METHOD Address("{bob}") "try_deposit_batch_or_abort" Expression("ENTIRE_WORKTOP") None;`;
    expect(dryRun(text).error).toMatchObject({ line: 1, message: expect.stringContaining("--var AMOUNT=") });
    expect(balancesOf(dryRun(text, { variables: { AMOUNT: 4 } }))).toEqual([
      "${alice} -4 XRD",
      "${bob} 4 XRD",
    ]);
  });
});
