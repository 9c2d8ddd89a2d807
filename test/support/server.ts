import { LedgerCore } from "../../src/ledger/ledger.js";
import { type AppOptions, createApp } from "../../src/server/app.js";
import { LocalNode } from "../../src/server/node.js";
import { officialValidator } from "./openApi.js";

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
  const [, api, endpoint = ""] = /^\/(core|engine-state)(\/[^?]*)/.exec(path) ?? [];
  if ((api === "core" || api === "engine-state") && status !== 204) {
    const problem = officialValidator(api)?.problem(endpoint, status, body);
    if (problem)
      throw new Error(`${status} of ${path} breaks the schema: ${problem}\n${text.slice(0, 2000)}`);
  }
  return { status, headers, body };
}

/** Calls the app in-process. Paths are whole, such as `/core/status/network-status`. */
export function testServer(core: LedgerCore = new LedgerCore(), options?: AppOptions) {
  const node = new LocalNode(core);
  const app = createApp(node, options);
  const send = async (path: string, init?: RequestInit) => checkedAnswer(path, await app.request(path, init));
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
  return { core, node, app, send, post, ok };
}
