import { randomUUID } from "node:crypto";
import { type Context, Hono } from "hono";
import { ForkError, MissingState } from "../../simulator/fork/errors.js";
import { LedgerError } from "../../simulator/store/store.js";
import { excerpt, printable } from "../../values/text.js";
import { coreRoutes } from "./core/routes.js";
import { engineStateRoutes } from "./engineState/routes.js";
import { streamEvents } from "./events.js";
import { type ServedFork, retryOnFork } from "./forkRetry.js";
import { gatewayErrorBody } from "./gateway/errors.js";
import { gatewayRoutes } from "./gateway/routes.js";
import { type Allowed, guards } from "./guards.js";
import type { LocalNode } from "./node.js";
import { ApiError } from "./request.js";

export interface AppOptions extends Allowed {
  /** Is called with every error that is our own fault. */
  readonly onBug?: (error: Error) => void;
  readonly fork?: ServedFork;
}

/** Each API's routes, by the prefix that they are mounted under. They throw `ApiError`, and need no handlers for errors. */
const APIS: Readonly<Record<string, (node: LocalNode) => Hono>> = {
  "/core": coreRoutes,
  "/engine-state": engineStateRoutes,
  "/gateway": gatewayRoutes,
};

export function createApp(node: LocalNode, options: AppOptions = {}): Hono {
  const app = new Hono();
  app.use(...guards(options));
  if (options.fork) app.use(retryOnFork(app, options.fork));
  for (const [prefix, routes] of Object.entries(APIS)) app.route(prefix, routes(node));
  app.get("/events", (c) => streamEvents(c, node));
  app.notFound((c) => answer(c, noRoute(app, c)));
  app.onError((error, c) => {
    if (error instanceof ApiError) return answer(c, error);
    if (error instanceof ForkError) return answer(c, new ApiError(502, error.message));
    if (error instanceof MissingState) return answer(c, new ApiError(503, error.message));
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

/** The Core API's endpoints whose errors have a type of their own. */
const CORE_ERROR_TYPES: ReadonlyMap<string, string> = new Map([
  ["/core/transaction/submit", "TransactionSubmit"],
  ["/core/lts/transaction/submit", "LtsTransactionSubmit"],
  ["/core/transaction/preview-v2", "TransactionPreviewV2"],
  ["/core/stream/transactions", "StreamTransactions"],
  ["/core/stream/proofs", "StreamProofs"],
]);

/** An error in the form of the API that `path` belongs to. Paths outside every API use the Core API's. */
function errorBody(path: string, error: ApiError): object {
  const { status, message, details } = error;
  if (/^\/gateway(?:\/|$)/.test(path)) return gatewayErrorBody(error);
  if (/^\/engine-state(?:\/|$)/.test(path)) return { message, trace_id: randomUUID(), details };
  return { error_type: CORE_ERROR_TYPES.get(path) ?? "Basic", code: status, message, details };
}
