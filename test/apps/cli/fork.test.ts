import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { withDevelopmentKeys } from "../../../src/apps/server/accounts.js";
import { startFrom } from "../../../src/simulator/setup/state/start.js";
import { formatAddress } from "../../../src/values/address.js";
import { fromHex } from "../../../src/values/bytes.js";
import { SIMULATOR } from "../../../src/values/network.js";
import { folderWith, rtm } from "../../support/cli.js";
import { at, call, give, ids, keep, MARKET, outcomeOf, pay, swapOn } from "../../support/fork.js";
import { MARKET_FILES } from "../../support/market.js";
import { spawnServer } from "../../support/server.js";
import { signed, transferText, xrd } from "../../support/signed.js";

const STATE = withDevelopmentKeys({ ...MARKET, time: "2025-03-01T10:20:30Z" });
const { nodes } = startFrom(STATE, undefined, (path) => MARKET_FILES[path]).names;
const addresses = Object.fromEntries(
  Array.from(nodes, ([name, node]) => [name, formatAddress(node, SIMULATOR)]),
);
const bound = (text: string) => text.replace(/\$\{(\w+)\}/g, (_, name) => addresses[name]);

const MANIFESTS = {
  "swap.rtm": bound(swapOn("dex")),
  "stake.rtm": bound(pay("alice", 150, "xrd") + call("validator", "stake", 'Bucket("b")') + keep()),
  "send.rtm": bound(call("alice", "withdraw_non_fungibles", `${at("ticket")} ${ids("#2#")}`) + give("bob")),
};

const jsonPost = (body: object) => ({
  method: "POST",
  headers: { "content-type": "application/json" },
  body: JSON.stringify(body),
});

async function project() {
  const cwd = folderWith({ ...MARKET_FILES, ...MANIFESTS, "state.json": JSON.stringify(STATE) });
  const server = await spawnServer(["--state", "state.json"], cwd);
  return { cwd, server, url: `${server.url}/gateway`, run: (...args: string[]) => rtm(args, { cwd }) };
}

describe("a fork of rtm serve", () => {
  it("runs a series as the server's own state does, and again from the snapshot once the server has stopped", async () => {
    const { cwd, server, url, run } = await project();
    const series = ["run", ...Object.keys(MANIFESTS), "--json"];
    const live = run(...series, "--fork", url, "--snapshot", "fork.json");
    // The server has one version more than its state, so new vaults have other addresses.
    const outcomes = ({ stdout }) =>
      JSON.parse(stdout.replace(/internal_vault_\w+|\b[59]8[0-9a-f]{58}\b/g, "vault")).receipts.map(
        outcomeOf,
      );
    expect(live).toMatchObject({ status: 0, stderr: "" });
    expect(outcomes(live)).toEqual(outcomes(run(...series, "--state", "state.json")));

    writeFileSync(
      join(cwd, "more.rtm"),
      bound(call("bob", "balance", at("share"))).replace(addresses.bob, server.accounts[0].address),
    );
    const missed = run("run", "more.rtm", "--snapshot", "fork.json");
    const [, version] = /--fork URL\s+--fork-version\s+(\d+)/.exec(missed.stdout) ?? [];
    expect(missed).toMatchObject({ status: 1, stdout: expect.stringMatching(/^Incomplete\./) });
    expect(
      run("run", "more.rtm", "--snapshot", "fork.json", "--fork", url, "--fork-version", version).status,
    ).toBe(0);

    await server.stop("SIGTERM");
    const saved = readFileSync(join(cwd, "fork.json"), "utf8");
    expect(run(...series, "--snapshot", "fork.json")).toEqual(live);
    expect(run("run", "more.rtm", "--snapshot", "fork.json").status).toBe(0);
    expect(run(...series, "--fork", url, "--snapshot", "fork.json")).toMatchObject({
      status: 2,
      stdout: expect.stringContaining('"fork-failed"'),
    });
    expect(readFileSync(join(cwd, "fork.json"), "utf8")).toBe(saved);
  }, 120_000);

  it("writes the same snapshot each time, though the server follows the machine's clock", async () => {
    const cwd = folderWith({});
    const { url, accounts } = await spawnServer();
    const input = transferText(accounts[0].address, accounts[1].address, 5);
    const [first, second] = ["a.json", "b.json"].map((file) => {
      expect(rtm(["run", "-", "--fork", `${url}/gateway`, "--snapshot", file], { cwd, input }).status).toBe(
        0,
      );
      return readFileSync(join(cwd, file), "utf8");
    });
    expect(second).toBe(first);
  }, 60_000);

  it("checks calls against the real blueprints", async () => {
    const { cwd, url, run } = await project();
    writeFileSync(join(cwd, "typo.rtm"), MANIFESTS["swap.rtm"].replace('"swap"', '"swop"'));
    const live = run("check", "typo.rtm", "swap.rtm", "--fork", url, "--snapshot", "fork.json");
    expect(live).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/swop[^]*"swap"[^]*1 error and 1 warning in 2 files/),
    });
    expect(run("check", "typo.rtm", "swap.rtm", "--snapshot", "fork.json")).toEqual(live);
    writeFileSync(
      join(cwd, "new.rtm"),
      `CALL_METHOD Address("${formatAddress("c0".repeat(30), SIMULATOR)}") "swap";`,
    );
    expect(run("check", "new.rtm", "--snapshot", "fork.json")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("has no answer"),
    });
  }, 120_000);

  it("is served, and commits on top without changing its origin", async () => {
    const { cwd, server, url, run } = await project();
    const [first, second] = server.accounts;
    const key = { secret: fromHex(first.privateKey), key: fromHex(first.publicKey) };
    const transfer = () => ({
      notarized_transaction_hex: signed(transferText(first.address, addresses.bob, 5), key).hex,
    });
    const balance = async (of, account_address = addresses.bob) =>
      (
        await of.ok("/core/lts/state/account-fungible-resource-balance", {
          network: "simulator",
          account_address,
          resource_address: xrd,
        })
      ).fungible_resource_balance.amount;
    const committed = transfer();
    await server.ok("/gateway/transaction/submit", committed);

    const fork = await spawnServer(["--fork", url, "--snapshot", "fork.json"], cwd);
    expect(fork.fork).toEqual({ network: "simulator", stateVersion: expect.any(Number) });
    await Promise.all(
      [transfer(), transfer(), transfer()].map((body) => fork.ok("/gateway/transaction/submit", body)),
    );
    expect((await fork.post("/gateway/transaction/submit", committed)).body.message).toMatch(
      /already been committed/,
    );
    expect([await balance(fork), await balance(server), await balance(fork, second.address)]).toEqual([
      "520",
      "505",
      "20000",
    ]);
    const { items } = await fork.ok("/gateway/state/entity/details", {
      addresses: [addresses.dex, addresses.alice, addresses.usd],
      aggregation_level: "Vault",
    });
    expect(items.map(({ details }) => details.blueprint_name ?? details.type)).toEqual([
      "Dex",
      "Account",
      "FungibleResource",
    ]);
    await fork.ok("/core/status/network-status", { network: "simulator" });
    expect((await fork.ok("/gateway/stream/transactions")).items).toHaveLength(3);
    expect(run("run", "swap.rtm", "--fork", `${fork.url}/gateway`)).toMatchObject({ status: 0, stderr: "" });

    await server.stop("SIGTERM");
    const unfetched = { addresses: [addresses.validator] };
    expect(await fork.request("/gateway/state/entity/details", jsonPost(unfetched))).toMatchObject({
      status: 502,
    });
    await fork.stop("SIGTERM");
    const offline = await spawnServer(["--snapshot", "fork.json"], cwd);
    await offline.ok("/gateway/transaction/submit", transfer());
    expect(await balance(offline)).toBe("510");
    expect(await offline.request("/gateway/state/entity/details", jsonPost(unfetched))).toMatchObject({
      status: 503,
    });
    expect((await offline.stop("SIGTERM")).stderr).toContain("each is taken as new");
  }, 120_000);
});

it.each([
  [["--fork-version", "5"], "--fork-version needs --fork URL"],
  [["--fork", "gateway.example"], "starts with https:// or http://"],
  [["--snapshot", "absent.json"], "absent.json"],
  [["--snapshot", "a.json", "--commit"], "takes no --commit"],
  [["--snapshot", "a.json", "--state", "b.json"], "cannot be used with"],
])("refuses rtm run %s", (flags, message) => {
  expect(rtm(["run", "swap.rtm", ...flags], { cwd: folderWith(MANIFESTS) })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  });
});
