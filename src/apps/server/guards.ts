import type { MiddlewareHandler } from "hono";
import { bodyLimit } from "hono/body-limit";
import { cors } from "hono/cors";
import { excerpt } from "../../values/text.js";
import { ApiError } from "./request.js";

export interface Allowed {
  /** Host names besides those of loopback, as a URL writes them, with no port. `*` is any. */
  readonly hosts?: readonly string[];
  /** Origins such as `http://localhost:5173`. `*` is any. */
  readonly origins?: readonly string[];
}

/** The largest transaction is 1 MiB, and hex doubles it. */
const MAX_BODY_MEBIBYTES = 4;

export function isLoopback(hostname: string): boolean {
  return /^(?:localhost|127(?:\.\d{1,3}){3}|\[::1\])$/.test(hostname);
}

export function guards({ hosts = [], origins = [] }: Allowed): MiddlewareHandler[] {
  return [
    // Guards against DNS rebinding: a page that points its own name at loopback needs no CORS, and only its
    // Host shows it.
    (c, next) => {
      const host = c.req.header("host") ?? new URL(c.req.url).host;
      const name = host.toLowerCase().replace(/:\d*$/, "");
      if (isLoopback(name) || allows(hosts, name)) return next();
      throw new ApiError(403, `The Host ${excerpt(host)} is refused. Allow it with --allow-host.`);
    },
    (c, next) => {
      const origin = c.req.header("origin");
      if (origin === undefined) return next();
      if (allows(origins, origin)) return cors({ origin, allowMethods: ["GET", "POST"] })(c, next);
      throw new ApiError(403, `The Origin ${excerpt(origin)} is refused. Allow it with --allow-origin.`);
    },
    bodyLimit({
      maxSize: MAX_BODY_MEBIBYTES * 2 ** 20,
      onError: () => {
        throw new ApiError(413, `The body is larger than ${MAX_BODY_MEBIBYTES} MiB.`);
      },
    }),
  ];
}

function allows(list: readonly string[], item: string): boolean {
  return list.includes(item) || list.includes("*");
}
