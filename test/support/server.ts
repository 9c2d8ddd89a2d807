import { spawn } from "node:child_process";
import { once } from "node:events";
import { onTestFinished } from "vitest";
import { type AppOptions, createApp } from "../../src/apps/server/app.js";
import { LocalNode } from "../../src/apps/server/node.js";
import { LedgerCore } from "../../src/simulator/run/ledger.js";
import { RTM } from "./cli.js";
import { gatewayValidator, officialValidator } from "./openApi.js";

/** Parsed JSON, which a test may reach into freely. */
export type Json = ReturnType<typeof JSON.parse>;

export interface Answer {
  status: number;
  headers: Headers;
  body: Json;
}

/** Reads a response, and throws if the official schema for its path and status refuses it. */
export async function checkedAnswer(path: string, response: Response): Promise<Answer> {
  const { status, headers } = response;
  const text = await response.text();
  const body = text === "" ? undefined : JSON.parse(text);
  const [, api, endpoint = ""] = /^\/(core|engine-state|gateway)(\/[^?]*)/.exec(path) ?? [];
  if (api && status !== 204) {
    const validator = api === "core" || api === "engine-state" ? officialValidator(api) : gatewayValidator();
    // The Gateway takes a path with or without a last slash, and its schema lists one of the two.
    const bare = api === "gateway" ? endpoint.replace(/\/$/, "") : endpoint;
    const listed = validator?.document.paths[`${bare}/`] ? `${bare}/` : bare;
    const problem = validator?.problem(listed, status, body);
    if (problem)
      throw new Error(`${status} of ${path} breaks the schema: ${problem}\n${text.slice(0, 2000)}`);
  }
  return { status, headers, body };
}

function client(request: (path: string, init?: RequestInit) => Response | Promise<Response>) {
  const send = async (path: string, init?: RequestInit) => checkedAnswer(path, await request(path, init));
  const post = (path: string, body: unknown = {}, headers: Record<string, string> = {}) =>
    send(path, {
      method: "POST",
      headers: { "content-type": "application/json", ...headers },
      body: JSON.stringify(body),
    });
  /** The body of a request that must succeed. */
  const ok = async (path: string, body?: unknown): Promise<Json> => {
    const answer = await post(path, body);
    if (answer.status !== 200) throw new Error(`${answer.status} of ${path}: ${JSON.stringify(answer.body)}`);
    return answer.body;
  };
  return { send, post, ok };
}

/** Calls the app in-process. Paths are whole, such as `/core/status/network-status`. */
export function testServer(core: LedgerCore = new LedgerCore(), options?: AppOptions) {
  const node = new LocalNode(core);
  const app = createApp(node, options);
  return { core, node, app, ...client(app.request) };
}

/** Reads server-sent events one at a time, and hangs up when the test ends. */
export function eventReader(response: Response) {
  if (response.status !== 200 || !response.body) throw new Error(`The stream answered ${response.status}`);
  const reader = response.body.getReader();
  onTestFinished(() => reader.cancel().catch(() => {}));
  const decoder = new TextDecoder();
  let text = "";
  /** Nothing once the stream has ended. */
  const next = async (): Promise<{ event: string; id?: string; data: Json } | undefined> => {
    while (!text.includes("\n\n")) {
      const { value, done } = await reader.read();
      if (done) return undefined;
      text += decoder.decode(value, { stream: true });
    }
    const block = text.slice(0, text.indexOf("\n\n"));
    text = text.slice(block.length + 2);
    const field = (name: string) => new RegExp(`^${name}: (.*)$`, "m").exec(block)?.[1];
    const event = field("event");
    if (!event) throw new Error("No event came before the stream's keep-alive");
    return { event, id: field("id"), data: JSON.parse(field("data") ?? "") };
  };
  const take = async (count: number) => {
    const events = [];
    for (let index = 0; index < count; index++) events.push(await next());
    return events;
  };
  return { next, take };
}

/** Starts the built `rtm serve` on loopback, on a port that the system chooses. It ends with the test. */
export async function spawnServer(args: string[] = [], cwd?: string) {
  const child = spawn(process.execPath, [RTM, "serve", "--port", "0", "--json", ...args], { cwd });
  onTestFinished(() => void child.kill("SIGKILL"));
  let [stdout, stderr] = ["", ""];
  child.stderr.on("data", (chunk) => (stderr += chunk));
  const closed = once(child, "close");
  const started: Json = await new Promise((resolve, reject) => {
    child.stdout.on("data", (chunk) => (stdout += chunk).endsWith("\n}\n") && resolve(JSON.parse(stdout)));
    void closed.then(() => reject(new Error(`rtm serve ended: ${stdout}${stderr}`)));
  });
  if (started.error) throw new Error(started.error.message);
  const request = (path: string, init?: RequestInit) =>
    fetch(started.url + path, { ...init, signal: AbortSignal.timeout(50_000) });
  const stop = async (signal: NodeJS.Signals) => {
    child.kill(signal);
    return { status: (await closed)[0], stderr };
  };
  return { ...started, request, stop, ...client(request) };
}
