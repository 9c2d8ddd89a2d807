import { Hono } from "hono";
import type { LocalNode } from "../node.js";
import type { Routes } from "./endpoint.js";
import { stateRoutes } from "./state/routes.js";
import { statusRoutes } from "./status.js";
import { transactionRoutes } from "./transactions/routes.js";

const ROUTES: Routes = { ...statusRoutes, ...stateRoutes, ...transactionRoutes };

/** The Gateway API. Like the Gateway, it takes each path with or without a slash at the end. */
export function gatewayRoutes(node: LocalNode): Hono {
  const app = new Hono();
  for (const [path, read] of Object.entries(ROUTES)) {
    app.on("POST", [path, `${path}/`], async (c) => {
      const answer = await read(c, node);
      return c.json(answer());
    });
  }
  return app;
}
