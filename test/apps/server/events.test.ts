import { expect, it, vi } from "vitest";
import { TestLedger } from "../../support/ledger.js";
import { eventReader, testServer } from "../../support/server.js";

function setUp() {
  const ledger = new TestLedger();
  const server = testServer(ledger.core);
  const open = async (query = "", headers = {}) =>
    eventReader(await server.app.request(`/events${query}`, { headers }));
  return { ...server, ledger, open };
}

it("sends what is committed from now on, with decoded events", async () => {
  const { ledger, node, open } = setUp();
  ledger.fund("alice");
  const stream = await open();
  expect(await stream.next()).toMatchObject({ event: "ready", data: { stateVersion: 2 } });
  const waiting = stream.take(2);
  ledger.fund("bob");
  ledger.core.administer(() => undefined);
  ledger.run(
    'CALL_METHOD Address("${faucet}") "lock_fee" Decimal("10"); CALL_METHOD Address("${faucet}") "free";',
  );
  node.announceCommit();
  const [success, failure] = await waiting;
  expect(success).toMatchObject({ event: "transaction", data: { stateVersion: 3, status: "success" } });
  expect(success?.data.events).toContainEqual({
    name: "DepositEvent",
    emitter: ledger.variable("bob"),
    module: "Main",
    data: { variant: "Fungible", fields: { resource: ledger.variable("xrd"), amount: "10000" } },
  });
  expect(failure?.data).toMatchObject({
    stateVersion: 5,
    status: "failure",
    error: { code: expect.any(String) },
  });
});

it("resumes from any id or version with nothing missed or repeated", async () => {
  const { ledger, open } = setUp();
  ledger.fund("alice");
  for (let index = 0; index < 600; index++) ledger.core.administer(() => undefined);
  ledger.fund("bob", "alice");
  const all = await (await open("?after=0")).take(4);
  expect(all.map((event) => event?.data.stateVersion)).toEqual([0, 2, 603, 604]);
  for (const [index, event] of all.entries()) {
    const byId = await open("?after=0", { "last-event-id": event?.id });
    for (const stream of [byId, await open(`?after=${event?.data.stateVersion}`)])
      expect((await stream.take(all.length - index)).slice(1)).toEqual(all.slice(index + 1));
  }
});

it("reports a roll-back, even when the ledger has grown back", async () => {
  const { ledger, open, send } = setUp();
  ledger.fund("alice");
  const stream = await open("?after=0");
  const [ready, seen] = await stream.take(2);
  ledger.core.store.rollBack(() => 1);
  expect((await send("/events?after=2")).status).toBe(409);
  ledger.fund("bob", "bob");
  expect(await stream.take(2)).toEqual([{ event: "rollback", data: { stateVersion: 3 } }, undefined]);
  expect((await send(`/events?after=${seen?.id}`)).status).toBe(409);
  expect((await (await open(`?after=${ready?.id}`)).take(3))[2]?.data.stateVersion).toBe(3);
});

it("reads nothing for a client that does not read", async () => {
  const { ledger, node, open } = setUp();
  const stream = await open();
  await stream.next();
  ledger.fund("alice", "bob");
  const read = vi.spyOn(ledger.core.store, "read");
  node.announceCommit();
  await new Promise(setImmediate);
  expect(read).not.toHaveBeenCalled();
  expect((await stream.take(2)).map((event) => event?.data.stateVersion)).toEqual([2, 3]);
});

it.each(["-1", "1.5", "x", ""])("refuses to start after %j", async (after) => {
  expect(await setUp().send(`/events?after=${after}`)).toMatchObject({
    status: 400,
    body: { message: expect.stringMatching(/^after: /) },
  });
});
