import { once } from "node:events";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { runCommand } from "../../../src/apps/cli/run.js";
import { Fork, ForkError, Ledger } from "../../../src/index.js";
import { folderWith, inProcess } from "../../support/cli.js";
import { market, swapOn } from "../../support/fork.js";
import type { Json } from "../../support/server.js";

const origin = market();
const DETAILS = "/state/entity/details";

/** Answers in place of the origin, or changes `body` and returns false to have it sent. */
type Fault = (body: Json, response: ServerResponse, request: IncomingMessage) => unknown;

/** A proxy on loopback in front of the origin, which applies a fault to the answers of one path. */
async function proxy(path: string, fault: Fault) {
  const seen: IncomingMessage[] = [];
  const server = createServer(async (request, response) => {
    seen.push(request);
    const { pathname } = new URL(request.url ?? "", "http://localhost");
    const init = {
      method: "POST",
      headers: { "content-type": "application/json" },
      body: await text(request),
    };
    const answer = await origin.fetch()(`http://localhost${pathname}`, init);
    const body = await answer.json();
    if (pathname.endsWith(path) && fault(body, response, request) !== false) return;
    response.writeHead(answer.status).end(JSON.stringify(body));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close().closeAllConnections());
  return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/gateway`, seen };
}

const changing =
  (change: (body: Json) => unknown): Fault =>
  (body) => (change(body), false);
const eachDetails = (change: (details: Json, item: Json) => unknown) =>
  changing((body) => body.items.forEach((item) => change(item.details, item)));

async function swapThrough(url: string, timeoutSeconds?: number) {
  const fork = await Fork.open({ url, timeoutSeconds });
  return fork.load(() => new Ledger({ fork }).execute(swapOn("book"), { variables: origin.variables }));
}

function flood(_: Json, response: ServerResponse) {
  const spaces = Buffer.alloc(2 ** 20, " ");
  const pour = () => void (response.destroyed || response.write(spaces, pour));
  pour();
}

describe("a faulty Gateway", () => {
  it.each<[string, string, Fault, RegExp]>([
    [
      "a stale answer",
      DETAILS,
      changing((body) => body.ledger_state.state_version--),
      /from state version \d+, and the fork is at \d+/,
    ],
    [
      "a later answer",
      "/data",
      changing((body) => body.ledger_state.state_version++),
      /from state version \d+, and the fork is at/,
    ],
    [
      "another network",
      DETAILS,
      changing((body) => (body.ledger_state.network = "mainnet")),
      /for the network "mainnet", and the fork is of "stokenet"/,
    ],
    [
      "an unknown network",
      "/gateway-status",
      changing((body) => (body.ledger_state.network = "moon")),
      /network "moon", which rtm does not know/,
    ],
    [
      "half of the JSON",
      DETAILS,
      (body, response) => response.end(JSON.stringify(body).slice(0, 500)),
      /not JSON, or is cut off/,
    ],
    [
      "a broken connection",
      DETAILS,
      (_, response) =>
        response.writeHead(200, { "content-length": 999 }).write("{", () => response.destroy()),
      /cut off its answer/,
    ],
    ["a web page", "/gateway-status", (_, response) => response.end("<html>"), /not JSON/],
    ["an endless answer", DETAILS, flood, /more than 64 MiB/],
    ["no items", DETAILS, changing((body) => delete body.items), /malformed at items: a member is missing/],
    ["no entries", "/data", changing((body) => delete body.entries), /malformed at entries/],
    [
      "an empty list of items",
      DETAILS,
      changing((body) => (body.items = [])),
      /is missing, though the entity exists/,
    ],
    [
      "an entity that was not asked for",
      DETAILS,
      changing((body) => (body.items[0].address = origin.variables.bob)),
      /which was not asked for/,
    ],
    [
      "an amount that is none",
      DETAILS,
      eachDetails((details) => (details.total_supply = "lots")),
      /malformed at details.total_supply/,
    ],
    [
      "an entity without details",
      DETAILS,
      eachDetails((_, item) => delete item.details),
      /lacks the details/,
    ],
    [
      "a component without roles",
      DETAILS,
      eachDetails((details) => details.type === "Component" && delete details.role_assignments),
      /has no roles/,
    ],
    [
      "damaged state",
      DETAILS,
      eachDetails((details) => details.state?.fields && (details.state.fields[0].value = "x")),
      /malformed: at state.fields\[0\].value/,
    ],
    [
      "damaged SBOR",
      "/data",
      changing((body) => (body.entries[0].value.raw_hex = "5c90")),
      /malformed at value.raw_hex/,
    ],
    [
      "damaged code",
      DETAILS,
      eachDetails(({ codes }) => codes && (codes.items[0].code_hex += "00")),
      /does not match its hash/,
    ],
    [
      "a blueprint without its rules",
      DETAILS,
      eachDetails(({ blueprints }) => blueprints && delete blueprints.items[0].auth_template),
      /blueprint of package_\w+ is malformed/,
    ],
    [
      "a server's error",
      DETAILS,
      (_, response) => response.writeHead(500).end('{"message":"No\\u001b[2J database"}'),
      /HTTP 500: "No\S+2J database"/,
    ],
    [
      "a 404 for a store",
      "/data",
      (_, response) =>
        response.writeHead(404).end('{"message":"gone","details":{"type":"EntityNotFoundError"}}'),
      /HTTP 404/,
    ],
    [
      "a wrong base URL",
      "/gateway-status",
      (_, response) => response.writeHead(404).end(),
      /Is this its base URL\?/,
    ],
    [
      "a limit that never lifts",
      DETAILS,
      (_, response) => response.writeHead(429, { "retry-after": "0" }).end(),
      /still refuses after 6 tries/,
    ],
    [
      "a long wait",
      DETAILS,
      (_, response) => response.writeHead(429, { "retry-after": "3600" }).end(),
      /wait of 3600 seconds/,
    ],
  ])("is a clear error: %s", async (_, path, fault, message) => {
    const error = await swapThrough((await proxy(path, fault)).url).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(ForkError);
    expect(error.message).toMatch(message);
    expect(error.message).not.toContain("\u001b");
  });

  it.each<[string, Fault]>([
    ["that never answers", () => {}],
    ["that stops half-way", (_, response) => response.write("{")],
  ])("is given up on, if it is one %s", async (_, fault) => {
    await expect(swapThrough((await proxy("/gateway-status", fault)).url, 0.2)).rejects.toThrow(
      "within 0.2 seconds",
    );
  });

  it.each<[string, (body: Json) => unknown, RegExp]>([
    ["short", (body) => (body.total_count = 9), /with 3 of 9 items, and no further page/],
    ["circular", (body) => (body.next_cursor = "again"), /leads back to an earlier page/],
  ])("is caught with a list that is %s", async (_, change, message) => {
    let first: Json;
    const paged = origin.onFork(swapOn("book"), {}, (path, body, request) => {
      for (const { details } of body.items ?? [])
        if (details?.blueprints) details.blueprints.next_cursor = "more";
      if (request.cursor) return Response.json({ items: [], next_cursor: "again", ledger_state: first });
      if (path.endsWith("/blueprints")) change(body);
      first = body.ledger_state;
    });
    await expect(paged).rejects.toThrow(message);
  });

  it("is not followed to another server", async () => {
    const elsewhere = await proxy("", () => false);
    const { url } = await proxy(DETAILS, (_, response) =>
      response.writeHead(307, { location: elsewhere.url + DETAILS }).end(),
    );
    await expect(swapThrough(url)).rejects.toThrow("follows no redirect");
    expect(elsewhere.seen).toEqual([]);
  });

  it("is waited for as long as Retry-After says", async () => {
    vi.useFakeTimers();
    onTestFinished(() => void vi.useRealTimers());
    vi.setSystemTime(0);
    const start = Date.now();
    const waits = ["7", new Date(start + 20_000).toUTCString(), undefined];
    const times: number[] = [];
    const ledger_state = {
      network: "mainnet",
      state_version: 5,
      epoch: 1,
      proposer_round_timestamp: "2025-01-01T00:00:00Z",
    };
    const fetch = async () => {
      const wait = waits[times.push(Date.now() - start) - 1];
      return times.length > 3
        ? Response.json({ ledger_state })
        : new Response("", { status: 429, headers: wait ? { "retry-after": wait } : {} });
    };
    const opening = Fork.open({ url: "http://localhost", fetch });
    await vi.runAllTimersAsync();
    expect((await opening).stateVersion).toBe(5);
    // The last request is for the clock at that version.
    expect(times).toEqual([0, 7000, 20_000, 24_000, 24_000]);
  });

  it("costs nothing but time if its limit lifts", async () => {
    let answers = 0;
    const { url } = await proxy(
      "",
      (_, response) => answers++ % 2 === 0 && response.writeHead(429, { "retry-after": "0" }).end(),
    );
    expect((await swapThrough(url)).status).toBe("success");
  });
});

describe("rtm run --fork", () => {
  const run = (url: string, snapshot: string) => {
    const file = join(folderWith({ "swap.rtm": swapOn("book") }), "swap.rtm");
    const variables = ["alice", "usd", "eur", "book"].flatMap((name) => [
      "--var",
      `${name}=${origin.variables[name]}`,
    ]);
    return inProcess(runCommand(), [file, "--fork", url, "--snapshot", snapshot, ...variables]);
  };

  it("sends a URL's credentials, and shows and keeps none of them", async () => {
    let isBroken = false;
    const { url, seen } = await proxy(DETAILS, (_, response) => isBroken && response.destroy());
    const secretUrl = `${url.replace("//", "//me:hush%21@")}/?key=hush`;
    const snapshot = join(folderWith({}), "fork.json");
    expect(await run(secretUrl, snapshot)).toMatchObject({
      status: 0,
      text: expect.not.stringContaining("hush"),
    });
    expect(seen[1]).toMatchObject({
      url: `/gateway${DETAILS}?key=hush`,
      headers: { authorization: `Basic ${btoa("me:hush!")}` },
    });
    expect(readFileSync(snapshot, "utf8")).not.toMatch(/hush|127\.0\.0\.1/);
    isBroken = true;
    const failed = await run(secretUrl, `${snapshot}.2`);
    expect(failed).toEqual({
      status: 2,
      text: expect.stringMatching(/^The Gateway at http:\/\/127.0.0.1:\d+ cannot be reached/),
    });
    expect(existsSync(`${snapshot}.2`)).toBe(false);
  });

  it("leaves a file alone that is not a snapshot", async () => {
    const { url, seen } = await proxy("", () => false);
    const path = join(folderWith({}), "package.json");
    writeFileSync(path, "{}");
    expect(await run(url, path)).toEqual({ status: 2, text: `${path} is not a snapshot of a fork.` });
    expect([readFileSync(path, "utf8"), seen]).toEqual(["{}", []]);
  });
});
