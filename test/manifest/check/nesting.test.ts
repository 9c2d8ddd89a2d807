import { describe, expect, it } from "vitest";
import { check, Ledger } from "../../../src/index.js";
import { formatAddress } from "../../../src/values/address.js";
import { SIMULATOR } from "../../../src/values/network.js";
import { FAUCET } from "../../../src/values/wellKnown.js";
import { COMPONENT } from "../compile/generated.js";

const nested = (depth: number, core: string) => `${"Some(".repeat(depth)}${core}${")".repeat(depth)}`;
const errors = (text: string, options = {}) =>
  check(text, options).diagnostics.flatMap(({ severity, code }) => (severity === "error" ? code : []));

describe("the depth that a transaction has room for", () => {
  it.each([
    ["SystemV1", 19, ""],
    ["V1", 18, ""],
    ["V2", 17, ""],
    ["SubintentV2", 15, "YIELD_TO_PARENT;"],
  ])("in %s is %i levels for an argument", (kind, levels, end) => {
    const call = (depth: number, core: string) =>
      errors(`CALL_METHOD ${COMPONENT} "m" ${nested(depth, core)}; ${end}`, { kind });
    expect(call(levels - 1, "1u8")).toEqual([]);
    expect(call(levels, "1u8")).toEqual(["nesting-too-deep"]);
    expect(call(levels - 1, 'Bytes("")')).toEqual([]);
    expect(call(levels - 1, 'Bytes("00")')).toEqual(["nesting-too-deep"]);
  });

  it("stops a run before execution", () => {
    const faucet = `Address("${formatAddress(FAUCET, SIMULATOR)}")`;
    const receipt = new Ledger().execute(`
      CALL_METHOD ${faucet} "lock_fee" Decimal("10");
      CALL_METHOD ${faucet} "free" ${nested(18, "1u8")};
    `);
    expect(receipt).toMatchObject({ status: "rejected", error: { stage: "validation", line: 3 } });
  });
});
