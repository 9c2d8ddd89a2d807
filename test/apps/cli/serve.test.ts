import { expect, it } from "vitest";
import { serveCommand } from "../../../src/apps/cli/serve.js";
import { fromHex } from "../../../src/values/bytes.js";
import { folderWith, inProcess, rtm } from "../../support/cli.js";
import { eventReader, spawnServer } from "../../support/server.js";
import { fundText, person, signed, transferText } from "../../support/signed.js";

it("shares a folder with other commands, stops cleanly, and funds once", async () => {
  const { account } = person("rtmkit development key 0");
  const cwd = folderWith({ "fund.rtm": fundText(account) });
  const first = await spawnServer(["--ledger", "ledger"], cwd);
  expect(first.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+$/);
  expect(first.accounts).toHaveLength(10);
  expect(first.accounts[0].address).toBe(account);
  const stream = eventReader(await first.request("/events"));
  expect(rtm(["run", "fund.rtm", "--ledger", "ledger", "--commit"], { cwd }).status).toBe(0);
  const [, committed] = await stream.take(2);
  expect(committed?.data).toMatchObject({ stateVersion: 3, status: "success" });
  expect(await first.stop("SIGINT")).toEqual({ status: 0, stderr: "" });
  expect(await stream.next()).toBeUndefined();

  const second = await spawnServer(["--ledger", "ledger"], cwd);
  expect(second.accounts).toEqual(first.accounts);
  expect(await eventReader(await second.request("/events")).next()).toMatchObject({
    event: "ready",
    id: committed?.id,
  });
  expect(await second.stop("SIGTERM")).toEqual({ status: 0, stderr: "" });
});

it("says that a port is busy", async () => {
  const { port } = new URL((await spawnServer()).url);
  await expect(spawnServer(["--port", port])).rejects.toThrow(`127.0.0.1:${port}: the port is in use.`);
});

it("gives a state file's accounts keys that sign", async () => {
  const own = person("own").account;
  const accounts = { alice: { balances: { xrd: "100" } }, bob: { address: own } };
  const cwd = folderWith({ "state.json": JSON.stringify({ accounts }) });
  const server = await spawnServer(["--state", "state.json"], cwd);
  const [alice, bob] = server.accounts.slice(10);
  expect(bob).toEqual({ name: "bob", address: own });
  const stream = eventReader(await server.request("/events"));
  const keys = { secret: fromHex(alice.privateKey), key: fromHex(alice.publicKey) };
  const { hex, id } = signed(transferText(alice.address, own, 5), keys);
  await server.ok("/core/transaction/submit", { network: "simulator", notarized_transaction_hex: hex });
  expect((await stream.take(2))[1]?.data).toMatchObject({ transactionId: id, status: "success" });
});

it.each([
  ["--allow-origin", "localhost:5173"],
  ["--allow-origin", "http://localhost/app"],
  ["--allow-host", "http://node.test"],
  ["--allow-host", "*.test"],
])("refuses %s %s", async (flag, value) => {
  expect(await inProcess(serveCommand(), ["--port", "0", flag, value])).toEqual({
    status: 2,
    text: expect.stringContaining(`${flag} takes`),
  });
});

it.each([
  [{}, (time) => time > Date.parse("2020-01-01T00:00:00Z")],
  [{ time: "1970-01-01T00:00:00Z" }, (time) => time === 0],
])("follows the machine's time unless the state sets one: %j", async (state, isRight) => {
  const server = await spawnServer(
    ["--state", "state.json"],
    folderWith({ "state.json": JSON.stringify(state) }),
  );
  const { at_ledger_state } = await server.ok("/engine-state/entity/info", {
    entity_address: server.accounts[0].address,
  });
  expect(Number(at_ledger_state.header_summary.proposer_timestamp.unix_timestamp_ms)).toSatisfy(isRight);
});
