import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { getRequestListener } from "@hono/node-server";
import { type AppOptions, createApp } from "./app.js";
import type { LocalNode } from "./node.js";

export interface Listening {
  readonly address: AddressInfo;
  /** Ends the event streams, and gives other requests a moment to finish. */
  close(): Promise<void>;
}

const GRACE_MILLISECONDS = 1000;

/** Rejects with the system's error if it cannot listen on the address. */
export async function listen(
  node: LocalNode,
  host: string,
  port: number,
  options: AppOptions,
): Promise<Listening> {
  const server = createServer(getRequestListener(createApp(node, options).fetch));
  await once(server.listen(port, host), "listening");
  return {
    address: server.address() as AddressInfo,
    async close(): Promise<void> {
      node.endStreams();
      const timer = setTimeout(() => server.closeAllConnections(), GRACE_MILLISECONDS);
      await once(server.close(), "close");
      clearTimeout(timer);
    },
  };
}
