import { expect, it, vi } from "vitest";
import { guardedFetch } from "../../../support/gateway.js";
import { testServer } from "../../../support/server.js";

it("gives the ledger's state and the network", async () => {
  const { ok } = testServer();
  const { ledger_state } = await ok("/gateway/status/gateway-status");
  expect(ledger_state).toMatchObject({ network: "simulator", state_version: 1, round: 1 });
  expect(await ok("/gateway/transaction/construction/")).toEqual({ ledger_state });
  const configuration = await ok("/gateway/status/network-configuration");
  expect(configuration).toMatchObject({ network_id: 242, network_name: "simulator" });
  expect(configuration.well_known_addresses.xrd).toMatch(/^resource_sim1tknxxx/);
});

it("gives errors in the Gateway's form", async () => {
  const { post } = testServer();
  expect((await post("/gateway/nothing")).body).toMatchObject({ code: 404, trace_id: expect.any(String) });
  expect((await post("/gateway/status/gateway-status", [])).body.details).toEqual({
    type: "InvalidRequestError",
    validation_errors: [{ path: "?", errors: ["The body must be a JSON object."] }],
  });
});

it("keeps a test's clients from any other origin", async () => {
  const send = vi.fn(async () => Response.json({}));
  const guarded = guardedFetch("http://ours.invalid", send);
  await expect(guarded("http://other.invalid/status")).rejects.toThrow("may reach only");
  await expect(guarded(new Request("http://ours.invalid:81/"))).rejects.toThrow("may reach only");
  expect(send).not.toHaveBeenCalled();
  await guarded("http://ours.invalid/");
  expect(send).toHaveBeenCalledExactlyOnceWith("http://ours.invalid/", { redirect: "error" });
});
