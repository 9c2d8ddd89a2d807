import * as v from "valibot";
import { describe, expect, it, vi } from "vitest";
import { readBody } from "../../../src/apps/server/request.js";
import { testServer } from "../../support/server.js";

const JSON_TYPE = { "content-type": "application/json" };

/** With a route of its own in each API, so that only the shell is under test. */
function shell(options = {}) {
  const server = testServer(undefined, options);
  const schema = v.object({ items: v.array(v.object({ size: v.number() })) });
  for (const prefix of ["", "/core", "/engine-state"]) {
    server.app.post(`${prefix}/echo`, async (c) => c.json(await readBody(c, schema)));
    server.app.post(`${prefix}/bug`, () => {
      throw new TypeError("oops");
    });
  }
  return server;
}

describe.each(["/core", "/engine-state"])("errors under %s", (prefix) => {
  it.each([
    [400, "items[1].size: Invalid type", { body: '{"items":[{"size":1},{"size":"2"}]}' }],
    [400, "items: this is missing.", { body: "" }],
    [400, "not JSON", { body: "{" }],
    [400, "a JSON object", { body: "[]" }],
    [400, "nested more than", { body: `{"a":${"[".repeat(20_000)}${"]".repeat(20_000)}}` }],
    [403, "--allow-host", { headers: { host: "localhost.example" } }],
    [403, "--allow-host", { headers: { host: "127.0.0.1.example:3333" } }],
    [403, "--allow-origin", { headers: { origin: "http://localhost:5173" } }],
    [403, "--allow-origin", { headers: { origin: "null" } }],
    [405, "takes POST", { method: "PUT" }],
    [413, "4 MiB", { body: " ".repeat(4 * 2 ** 20 + 1) }],
    [415, "application/json", { headers: { "content-type": "text/plain; application/json" } }],
    [415, "application/json", { headers: { "content-type": "application/x-www-form-urlencoded" } }],
  ])("gives %i: %s", async (status, message, change) => {
    const init = { method: "POST", headers: JSON_TYPE, body: '{"items":[]}', ...change };
    expect(await shell().send(`${prefix}/echo`, init)).toMatchObject({
      status,
      body: { message: expect.stringContaining(message) },
    });
  });

  it("says that a path is not served, in the API's form", async () => {
    const { status, body } = await shell().post(`${prefix}/nothing`);
    expect(status).toBe(404);
    expect(body).toHaveProperty(prefix === "/core" ? "error_type" : "trace_id");
  });

  it("owns up to a bug, with no stack", async () => {
    const onBug = vi.fn();
    expect(await shell({ onBug }).post(`${prefix}/bug`)).toMatchObject({
      status: 500,
      body: { message: "This is a bug in rtm; please report it. TypeError: oops" },
    });
    expect(onBug).toHaveBeenCalledOnce();
  });
});

it.each(["localhost:1", "LOCALHOST", "127.0.0.1:3333", "[::1]:3333", "node.test:80"])(
  "answers to %s",
  async (host) => {
    expect((await shell({ hosts: ["node.test"] }).post("/echo", { items: [] }, { host })).status).toBe(200);
  },
);

it("gives CORS to an allowed origin, for errors too", async () => {
  const origin = "http://localhost:5173";
  const { send, post } = shell({ origins: [origin] });
  const headers = {
    origin,
    "access-control-request-method": "POST",
    "access-control-request-headers": "content-type",
  };
  const answers = [
    await send("/echo", { method: "OPTIONS", headers }),
    await post("/echo", { items: [] }, { origin }),
    await post("/echo", {}, { origin }),
    await post("/echo", { items: [] }, { origin: "http://localhost:5174" }),
  ];
  expect(answers.map(({ status, headers }) => [status, headers.get("access-control-allow-origin")])).toEqual([
    [204, origin],
    [200, origin],
    [400, origin],
    [403, null],
  ]);
  expect(answers[0].headers.get("access-control-allow-headers")).toBe("content-type");
});
