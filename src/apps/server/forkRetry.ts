import type { Hono, MiddlewareHandler } from "hono";
import type { Watch } from "../../simulator/fork/knowledge.js";
import type { Remote } from "../../simulator/fork/remote.js";

/** What a server needs of the fork that it runs on. */
export interface ServedFork {
  readonly remote: Remote;
  /** Is called after each request, so that what it fetched can be kept. */
  readonly save: () => void;
}

/**
 * Answers each request again until it meets nothing that is still to be fetched. Attempts take turns, so that each
 * miss and each commit belongs to one request. Waiting for a client or for the Gateway holds up no other.
 */
export function retryOnFork(app: Hono, { remote, save }: ServedFork): MiddlewareHandler {
  const attempts = new WeakSet<Request>();
  let turn: Promise<unknown> = Promise.resolve();
  return async (c, next) => {
    if (c.req.method !== "POST" || attempts.has(c.req.raw)) return next();
    const body = await c.req.arrayBuffer();
    const attempt = async (): Promise<{ response: Response } & Pick<Watch, "needed" | "stop">> => {
      const request = new Request(c.req.url, { method: "POST", headers: c.req.raw.headers, body });
      attempts.add(request);
      const finish = remote.attempt();
      // The app turns every error into a response.
      const response = await app.fetch(request);
      return { response, ...finish() };
    };
    for (let round = 0; ; round++) {
      const outcome = turn.then(attempt);
      turn = outcome;
      const { response, needed, stop } = await outcome;
      if (needed) await remote.fetch(needed, round);
      else {
        save();
        if (stop) throw stop;
        return response;
      }
    }
  };
}
