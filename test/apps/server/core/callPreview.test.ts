import { expect, it } from "vitest";
import * as t from "../../../../src/sbor/codec.js";
import { encode } from "../../../../src/sbor/encode.js";
import { MANIFEST } from "../../../../src/sbor/flavour.js";
import { enumValue, tupleValue, type Value } from "../../../../src/sbor/value.js";
import { formatAddress } from "../../../../src/values/address.js";
import { toHex } from "../../../../src/values/bytes.js";
import { SIMULATOR } from "../../../../src/values/network.js";
import { ACCOUNT_PACKAGE, XRD } from "../../../../src/values/wellKnown.js";
import { alice, coreServer } from "../../../support/coreApi.js";
import { testServer } from "../../../support/server.js";
import { xrd } from "../../../support/signed.js";

const sbor = (value: Value) => toHex(encode(value, MANIFEST));
const XRD_ARGUMENT = `4d8000${XRD}`;
const ONE_ARGUMENT = `4d85000064a7b3b6e00d${"00".repeat(16)}`;
const onAlice = (method_name: string, ...args: string[]) => ({
  target: { type: "Method", component_address: alice.account, method_name },
  arguments: args,
});

it("returns what a method returns, at the latest version or an earlier one", async () => {
  const { ok } = await coreServer();
  const balance = onAlice("balance", XRD_ARGUMENT);
  expect(await ok("/transaction/call-preview", balance)).toMatchObject({
    at_ledger_state: { state_version: 2 },
    status: "Succeeded",
    output: { programmatic_json: { kind: "Decimal", value: "10000" } },
  });
  const at_ledger_state = { type: "ByStateVersion", state_version: 1 };
  const earlier = await ok("/transaction/call-preview", { ...balance, at_ledger_state });
  expect(earlier.output.programmatic_json.value).toBe("0");
});

it("calls a function, and commits nothing", async () => {
  const { ok, core } = await coreServer();
  const { output } = await ok("/transaction/call-preview", {
    target: {
      type: "Function",
      package_address: formatAddress(ACCOUNT_PACKAGE, SIMULATOR),
      blueprint_name: "Account",
      function_name: "create_advanced",
    },
    arguments: [sbor(enumValue(0)), sbor(enumValue(0))],
  });
  expect(output.programmatic_json.value).toMatch(/^account_sim1/);
  expect(core.store.read(({ version }) => version)).toBe(2);
});

it("takes everybody to sign, and fails on a bucket that nothing takes", async () => {
  const { ok } = await coreServer();
  const answer = await ok("/transaction/call-preview", onAlice("withdraw", XRD_ARGUMENT, ONE_ARGUMENT));
  expect(answer).toMatchObject({
    status: "Failed",
    error_message: expect.stringContaining("DropNonEmptyBucket"),
  });
  expect(answer.output).toBeUndefined();
});

const deep = Array.from({ length: 23 }).reduce<Value>((inner) => tupleValue([inner]), t.u8.encode(1));

it.each([
  [onAlice("balance", "5c00"), "arguments[0]"],
  [onAlice("balance", "xyz"), "not hex"],
  [onAlice("deposit", "4d8100000000"), "not valid"],
  [onAlice("balance", sbor(deep)), "not valid"],
  [{ target: { type: "Method", component_address: xrd, method_name: "burn" }, arguments: [] }, "a component"],
])("refuses bad request %#", async (request, cause) => {
  const { post } = await coreServer();
  expect((await post("/transaction/call-preview", request)).body).toMatchObject({
    code: 400,
    message: expect.stringContaining(cause),
  });
});

it("describes the network at GET /core", async () => {
  const { send, ok } = testServer();
  expect((await send("/core")).body).toEqual(await ok("/core/status/network-configuration"));
});
