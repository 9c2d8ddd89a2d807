import { type Context, Hono } from "hono";
import { LedgerError } from "../../simulator/store/store.js";
import { excerpt, printable } from "../../values/text.js";
import { coreRoutes } from "./core/routes.js";
import { engineStateRoutes } from "./engineState/routes.js";
import { errorBody } from "./errors.js";
import { streamEvents } from "./events.js";
import { type Allowed, guards } from "./guards.js";
import type { LocalNode } from "./node.js";
import { ApiError } from "./request.js";

export interface AppOptions extends Allowed {
  /** Told of every error that is our own fault. */
  readonly onBug?: (error: Error) => void;
}

/** Each API's routes, by the prefix that they are mounted under. They throw `ApiError`, and need no handlers for errors. */
const APIS: Readonly<Record<string, (node: LocalNode) => Hono>> = {
  "/core": coreRoutes,
  "/engine-state": engineStateRoutes,
};

export function createApp(node: LocalNode, options: AppOptions = {}): Hono {
  const app = new Hono();
  app.use(...guards(options));
  for (const [prefix, routes] of Object.entries(APIS)) app.route(prefix, routes(node));
  app.get("/events", (c) => streamEvents(c, node));
  app.notFound((c) => answer(c, noRoute(app, c)));
  app.onError((error, c) => {
    if (error instanceof ApiError) return answer(c, error);
    if (error instanceof LedgerError) return answer(c, new ApiError(500, error.message));
    if (c.req.raw.signal.aborted) return answer(c, new ApiError(400, "The request was cut short."));
    options.onBug?.(error);
    const cause = printable(String(error).split("\n")[0] ?? "");
    return answer(c, new ApiError(500, `This is a bug in rtm; please report it. ${cause}`));
  });
  return app;
}

function answer(c: Context, error: ApiError): Response {
  return c.json(errorBody(c.req.path, error), error.status);
}

function noRoute(app: Hono, c: Context): ApiError {
  const { path, method } = c.req;
  const allowed = app.routes.find((route) => route.path === path && route.method !== "ALL")?.method;
  if (!allowed) return new ApiError(404, `rtm serve does not serve ${excerpt(path)}.`);
  c.header("Allow", allowed);
  return new ApiError(405, `${path} takes ${allowed}, not ${method}.`);
}
