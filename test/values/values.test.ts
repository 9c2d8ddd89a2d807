import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { formatAddress, parseAddress } from "../../src/values/address.js";
import {
  DECIMAL,
  decimal,
  formatDecimal,
  parseDecimal,
  round,
  ROUNDING_MODES,
} from "../../src/values/decimal.js";
import { derivedAddress, hashKey, parsePublicKey } from "../../src/values/keys.js";
import { MAINNET, SIMULATOR } from "../../src/values/network.js";
import { parseLocalId } from "../../src/values/nonFungibleId.js";
import { quote } from "../../src/values/text.js";
import { XRD } from "../../src/values/wellKnown.js";

describe("decimals", () => {
  it("survive printing and reading", () => {
    fc.assert(
      fc.property(
        fc.bigInt(DECIMAL.min, DECIMAL.max),
        (amount) => parseDecimal(formatDecimal(amount)).value === amount,
      ),
    );
  });

  it.each([
    "",
    ".5",
    "5.",
    "1e3",
    "1,000",
    "0.0000000000000000001",
    "3138550867693340381917894711603833208051.177722232017256448",
  ])("do not include %j", (text) => expect(parseDecimal(text).problem).toBeDefined());

  it.each([
    ["2.5", ["3", "2", "2", "3", "2", "3", "2"]],
    ["-3.5", ["-3", "-4", "-3", "-4", "-3", "-4", "-4"]],
    ["2.51", ["3", "2", "2", "3", "3", "3", "3"]],
  ])("round %s in each mode", (text, expected) => {
    expect(ROUNDING_MODES.map((mode) => formatDecimal(round(decimal(text), 0, mode)))).toEqual(expected);
  });
});

describe("addresses", () => {
  const xrd = "resource_rdx1tknxxxxxxxxxradxrdxxxxxxxxx009923554798xxxxxxxxxradxrd";

  it("carry their network", () => {
    expect(formatAddress(XRD, MAINNET)).toBe(xrd);
    expect(parseAddress(xrd).value).toEqual({ node: XRD, network: MAINNET });
  });

  it("notice a typo", () => {
    expect(parseAddress(xrd.replace("0099", "0909")).problem).toContain("checksum");
  });

  it("derive from a key", () => {
    const { value: key } = parsePublicKey(
      "0279be667ef9dcbbac55a06295ce870b07029bfcdb2dce28d959f2815b16f81798",
    );
    expect(key && formatAddress(derivedAddress("account", hashKey(key)), SIMULATOR)).toBe(
      "account_sim168fghy4kapzfnwpmq7t7753425lwklk65r82ys7pz2xzleehgpzql2",
    );
  });
});

it("reads ids into one canonical form", () => {
  expect(["#1#", "[AB]", "<a_1>"].map((id) => parseLocalId(id).value)).toEqual(["#1#", "[ab]", "<a_1>"]);
  for (const id of ["#01#", "#18446744073709551616#", "[a]", "<>", "<a b>", "1"])
    expect(parseLocalId(id).problem).toBeDefined();
});

it("quotes text so that it cannot steer a terminal", () => {
  expect(quote('a"\u001b[2J\u202e\u009b')).toBe('"a\\"\\u001b[2J\\u202e\\u009b"');
});
