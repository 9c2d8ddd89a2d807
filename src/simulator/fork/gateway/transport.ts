import * as v from "valibot";
import { OptionError } from "../../../values/optionError.js";
import { excerpt, plural } from "../../../values/text.js";
import { ForkError } from "../errors.js";

/** The part of the standard `fetch` that a fork uses. */
export type Fetch = (url: string, init: RequestInit) => Promise<Response>;

/** Every path that is ever requested. None of them changes a ledger. */
export type Path =
  | `/state/${string}`
  | "/status/gateway-status"
  | "/stream/transactions"
  | "/transaction/status"
  | "/transaction/subintent-status";

export interface Progress {
  /** How many requests have been sent, with the one that is starting. */
  readonly requests: number;
  /** Set while a Gateway that limits its rate is being waited for. */
  readonly waitSeconds?: number;
}

export interface Connection {
  readonly url: string;
  readonly fetch: Fetch;
  readonly timeoutSeconds?: number;
  readonly onProgress?: (progress: Progress) => void;
}

/** The Gateway refused a request. `type` is its own name for the reason. */
export class Refused extends ForkError {
  constructor(
    message: string,
    readonly status: number,
    readonly type: string | undefined,
  ) {
    super(message);
  }
}

/** A Gateway gives up on a request after 10 seconds (`EndpointOptions.cs`), and a large answer takes longer to arrive. */
const TIMEOUT_SECONDS = 30;
const MAX_MEBIBYTES = 64;
const MAX_RETRIES = 5;
const MAX_WAIT_SECONDS = 60;

const errorBody = v.object({ message: v.string(), details: v.nullish(v.object({ type: v.string() })) });

/** Posts JSON to one Gateway, and to nowhere else. */
export class Transport {
  /** The origin alone, since the rest of a URL may hold a secret. */
  readonly name: string;
  private readonly base: URL;
  private readonly headers: Record<string, string> = {
    "content-type": "application/json",
    accept: "application/json",
  };
  private requests: number = 0;

  constructor(private readonly connection: Connection) {
    const base = URL.canParse(connection.url) ? new URL(connection.url) : undefined;
    if (base?.protocol !== "http:" && base?.protocol !== "https:")
      throw new OptionError("A fork needs the base URL of a Gateway, which starts with https:// or http://.");
    // `fetch` refuses a URL with credentials in it.
    if (base.username || base.password) this.headers["authorization"] = basicAuthorization(base);
    base.username = base.password = base.hash = "";
    this.base = base;
    this.name = `The Gateway at ${base.origin}`;
  }

  async post(path: Path, request: object): Promise<unknown> {
    for (let retries = 0; ; retries++) {
      this.connection.onProgress?.({ requests: ++this.requests });
      const { response, text } = await this.exchange(path, JSON.stringify(request));
      const waitSeconds = waitAskedBy(response, retries);
      if (waitSeconds === undefined) return this.read(path, response, text);
      if (retries === MAX_RETRIES || waitSeconds > MAX_WAIT_SECONDS) {
        const reason =
          retries === MAX_RETRIES
            ? `still refuses after ${retries + 1} tries`
            : `asks for a wait of ${waitSeconds} seconds`;
        throw new ForkError(
          `${this.name} is limiting requests (HTTP ${response.status}), and ${reason}. Try again later.`,
        );
      }
      this.connection.onProgress?.({ requests: this.requests, waitSeconds });
      await new Promise((resolve) => setTimeout(resolve, waitSeconds * 1000));
    }
  }

  /** The time limit covers the body, and holds even for a `fetch` that ignores its signal. */
  private async exchange(path: Path, body: string): Promise<{ response: Response; text: string }> {
    const { timeoutSeconds = TIMEOUT_SECONDS } = this.connection;
    const controller = new AbortController();
    let timer: ReturnType<typeof setTimeout> | undefined;
    const timeout = new Promise<never>((_, reject) => {
      const message = `${this.name} did not answer ${path} within ${plural(timeoutSeconds, "second")}.`;
      timer = setTimeout(() => reject(new ForkError(message)), timeoutSeconds * 1000);
    });
    try {
      return await Promise.race([this.download(path, body, controller.signal), timeout]);
    } catch (error) {
      controller.abort();
      throw error;
    } finally {
      clearTimeout(timer);
    }
  }

  private async download(
    path: Path,
    body: string,
    signal: AbortSignal,
  ): Promise<{ response: Response; text: string }> {
    const {
      connection: { fetch },
      headers,
    } = this;
    const url = new URL(this.base);
    url.pathname = url.pathname.replace(/\/+$/, "") + path;
    let response: Response | undefined;
    try {
      response = await fetch(url.href, { method: "POST", headers, body, signal, redirect: "manual" });
      return { response, text: await this.textOf(path, response) };
    } catch (error) {
      if (error instanceof ForkError) throw error;
      const problem = response ? `cut off its answer to ${path}` : "cannot be reached";
      throw new ForkError(`${this.name} ${problem}${causeOf(error)}.`);
    }
  }

  private async textOf(path: Path, { body }: Response): Promise<string> {
    const reader: ReadableStreamDefaultReader<Uint8Array> | undefined = body?.getReader();
    const decoder = new TextDecoder();
    let [text, size] = ["", 0];
    for (let part = await reader?.read(); part && !part.done; part = await reader?.read()) {
      size += part.value.length;
      if (size > MAX_MEBIBYTES * 2 ** 20)
        throw new ForkError(`${this.name} answered ${path} with more than ${MAX_MEBIBYTES} MiB.`);
      text += decoder.decode(part.value, { stream: true });
    }
    return text + decoder.decode();
  }

  private read(path: Path, { status, type }: Response, text: string): unknown {
    if (type === "opaqueredirect" || (status >= 300 && status < 400))
      throw new ForkError(
        `${this.name} redirects ${path}, and a fork follows no redirect. Give the final URL.`,
      );
    const json = parseJson(text);
    if (status === 200 && json !== undefined) return json;
    if (status === 200)
      throw new ForkError(`${this.name} answered ${path} with something that is not JSON, or is cut off.`);
    const { success, output } = v.safeParse(errorBody, json);
    const said = success ? `: ${excerpt(output.message.replace(/\.$/, ""), 300)}` : "";
    const hint =
      status === 404 && path === "/status/gateway-status"
        ? " Is this its base URL? That of rtm serve ends in /gateway."
        : "";
    throw new Refused(
      `${this.name} answered ${path} with HTTP ${status}${said}.${hint}`,
      status,
      success ? output.details?.type : undefined,
    );
  }
}

function basicAuthorization({ username, password }: URL): string {
  const bytes = `${username}:${password}`.replace(/%([0-9a-f]{2})/gi, (_, hex: string) =>
    String.fromCharCode(parseInt(hex, 16)),
  );
  return `Basic ${btoa(bytes)}`;
}

/** Returns the seconds to wait before another try, or undefined if the answer is final. */
function waitAskedBy({ status, headers }: Response, retries: number): number | undefined {
  const header = headers.get("retry-after")?.trim();
  if (status !== 429 && !(status === 503 && header)) return undefined;
  const seconds = /^\d+$/.test(header ?? "")
    ? Number(header)
    : (Date.parse(header ?? "") - Date.now()) / 1000;
  return Number.isNaN(seconds) ? 2 ** retries : Math.max(0, Math.ceil(seconds));
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** Gives only the code, since the message of a failed `fetch` may repeat the URL. */
function causeOf(error: unknown): string {
  const code = (error as { cause?: { code?: unknown } } | undefined)?.cause?.code;
  return typeof code === "string" && /^\w+$/.test(code) ? ` (${code})` : "";
}
