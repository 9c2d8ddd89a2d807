import { expect, it } from "vitest";
import { check } from "../../../src/index.js";
import { formatAddress } from "../../../src/values/address.js";
import { MAINNET, SIMULATOR } from "../../../src/values/network.js";
import { FAUCET } from "../../../src/values/wellKnown.js";

it.each([
  [formatAddress(FAUCET, MAINNET), "mainnet", ["mainnet-faucet"]],
  ["${faucet}", "mainnet", ["mainnet-faucet"]],
  ["${account}", "mainnet", []],
  [formatAddress(FAUCET, SIMULATOR), "simulator", []],
])("a fee from %s on %s draws %j", (payer, network, codes) => {
  const { diagnostics } = check(`CALL_METHOD Address("${payer}") "lock_fee" Decimal("5");`, { network });
  expect(diagnostics.map(({ code }) => code)).toEqual(codes);
});
