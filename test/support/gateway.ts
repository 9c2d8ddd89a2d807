import { onTestFinished, vi } from "vitest";
import { listen } from "../../src/apps/server/listen.js";
import type { LocalNode } from "../../src/apps/server/node.js";
import { checkedAnswer } from "./server.js";

/**
 * Wraps `send` so that it reaches one origin only. Any other URL is refused before `send` is called, and no
 * redirect is followed. Every answer is checked against the official schema.
 */
export function guardedFetch(origin: string, send: typeof fetch): typeof fetch {
  return async (input, init) => {
    const url = new URL(input instanceof Request ? input.url : input);
    if (url.origin !== origin) throw new Error(`This test may reach only ${origin}, not ${url.origin}.`);
    const response = await send(input, { ...init, redirect: "error" });
    await checkedAnswer(url.pathname, response.clone());
    return response;
  };
}

/**
 * Serves the node on loopback until the test ends. Clients fall back to public Gateways, so the global `fetch`
 * is guarded meanwhile. Give the returned `fetch` to a client that takes one.
 */
export async function listeningGateway(node: LocalNode) {
  const server = await listen(node, "127.0.0.1", 0, {});
  const origin = `http://127.0.0.1:${server.address.port}`;
  const guarded = guardedFetch(origin, fetch);
  vi.stubGlobal("fetch", guarded);
  onTestFinished(async () => {
    vi.unstubAllGlobals();
    await server.close();
  });
  return { origin, basePath: `${origin}/gateway`, fetch: guarded };
}
