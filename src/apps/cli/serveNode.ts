import { isIPv6 } from "node:net";
import { LedgerCore, newMemoryStore } from "../../simulator/run/ledger.js";
import { formatAddress } from "../../values/address.js";
import type { Network } from "../../values/network.js";
import { OptionError } from "../../values/optionError.js";
import { excerpt, printable } from "../../values/text.js";
import {
  developmentAccounts,
  type ServedAccount,
  STARTING_XRD,
  stateAccounts,
  withDevelopmentKeys,
} from "../server/accounts.js";
import type { AppOptions } from "../server/app.js";
import type { ServedFork } from "../server/forkRetry.js";
import { type Allowed, isLoopback } from "../server/guards.js";
import { listen, type Listening } from "../server/listen.js";
import { onMachineTime } from "../server/machineTime.js";
import { LocalNode } from "../server/node.js";
import type { JsonFlag } from "./command.js";
import { openLedger, readState } from "./openLedger.js";
import { type ForkFlags, wantsFork } from "./options.js";
import { explain, UsageError } from "./outcome.js";
import { printError, printJson, printLine } from "./output.js";

export interface ServeFlags extends JsonFlag, ForkFlags {
  readonly ledger?: string;
  readonly state?: string;
  readonly port: number;
  readonly host: string;
  readonly network?: Network;
  readonly allowHost?: readonly string[];
  readonly allowOrigin?: readonly string[];
}

interface Served {
  readonly core: LedgerCore;
  readonly accounts?: readonly ServedAccount[];
  readonly fork?: ServedFork;
  close?(): void;
}

const LISTEN_PROBLEMS: Readonly<Record<string, string>> = {
  EADDRINUSE: "the port is in use. Choose another with --port, or any free one with --port 0.",
  EACCES: "that needs more rights. Choose a port above 1023 with --port.",
  EADDRNOTAVAIL: "that is not an address of this machine. Choose another with --host.",
  ENOTFOUND: "there is no such host. Choose another with --host.",
};

export async function serve(flags: ServeFlags): Promise<void> {
  const allowed = readAllowed(flags);
  let served: Served | undefined;
  let server: Listening | undefined;
  try {
    served = await open(flags);
    const node = new LocalNode(served.core);
    // The port comes first, so that a server that cannot start funds nobody.
    server = await start(node, flags, { ...allowed, fork: served.fork });
    const accounts = [...(served.fork ? [] : developmentAccounts(node.core)), ...(served.accounts ?? [])];
    // A commit is synchronous, so a signal is heard only between two of them.
    const stopped = new Promise((resolve) => process.once("SIGINT", resolve).once("SIGTERM", resolve));
    announce(server, node.network, accounts, flags, served.fork?.remote.state.version);
    await stopped;
  } catch (error) {
    throw error instanceof OptionError ? new UsageError(error.message) : error;
  } finally {
    await server?.close();
    served?.close?.();
  }
}

async function open(flags: ServeFlags): Promise<Served> {
  if (wantsFork(flags)) return (await import("./serveFork.js")).openServedFork(flags);
  const { state, ledger, network } = flags;
  if (state !== undefined) {
    let setsTime = false;
    const { core, names } = await readState(state, network, {
      runsModules: true,
      adjust: (given) => {
        setsTime = given.time !== undefined;
        if (given.mocks)
          printLine(
            "warning: The state's mocks are for dry runs, and a server leaves them out.",
            process.stderr,
          );
        return withDevelopmentKeys(given);
      },
    });
    return { core: setsTime ? core : onMachineTime(core), accounts: stateAccounts(names) };
  }
  const { target, close, loadModules } = await openLedger({ ledger, network }, (core) => {
    developmentAccounts(onMachineTime(core));
    printLine("warning: The ledger was reset or replaced. Serving the new one.", process.stderr);
  });
  for (const problem of loadModules?.() ?? []) printLine(printable(`warning: ${problem}`), process.stderr);
  return { core: onMachineTime(target?.core ?? new LedgerCore(newMemoryStore(network))), close };
}

async function start(node: LocalNode, { host, port }: ServeFlags, options: AppOptions): Promise<Listening> {
  const onBug = (error: Error): void => printError(explain(error).message);
  try {
    return await listen(node, host.replace(/^\[(.*)\]$/, "$1"), port, { ...options, onBug });
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code === undefined) throw error;
    throw new UsageError(`Cannot listen on ${bracketed(host)}:${port}: ${LISTEN_PROBLEMS[code] ?? message}`);
  }
}

function bracketed(host: string): string {
  return isIPv6(host) ? `[${host}]` : host;
}

/** A URL that is a scheme, a host and perhaps a port, and nothing more. */
function bareUrl(text: string): URL | undefined {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  return url?.host && !url.host.includes("*") && url.href.replace(/\/$/, "") === originOf(url)
    ? url
    : undefined;
}

/** `url.origin` is "null" for a browser extension. */
function originOf({ protocol, host }: URL): string {
  return `${protocol}//${host}`;
}

function readAllowed({ host, allowHost = [], allowOrigin = [] }: ServeFlags): Allowed {
  const hostname = (flag: string, text: string): string => {
    const url = bareUrl(`http://${bracketed(text)}`);
    if (url) return url.hostname;
    throw new UsageError(`${flag} takes a host name or an IP address, not ${excerpt(text)}.`);
  };
  const origin = (text: string): string => {
    const url = bareUrl(text);
    if (url) return originOf(url);
    throw new UsageError(
      `--allow-origin takes an origin such as http://localhost:5173, not ${excerpt(text)}.`,
    );
  };
  const own = hostname("--host", host);
  return {
    hosts: [own, ...allowHost.map((text) => (text === "*" ? text : hostname("--allow-host", text)))],
    origins: allowOrigin.map((text) => (text === "*" ? text : origin(text))),
  };
}

function announce(
  server: Listening,
  network: Network,
  served: readonly ServedAccount[],
  flags: ServeFlags,
  forkVersion: number | undefined,
): void {
  const url = `http://${bracketed(flags.host)}:${server.address.port}`;
  const accounts = served.map(({ name, node, key }) => ({
    name,
    address: formatAddress(node, network),
    ...key,
  }));
  if (!isLoopback(bracketed(server.address.address)))
    printLine("warning: other machines can reach this server, and it asks for no password.", process.stderr);
  const fork = forkVersion === undefined ? undefined : { network: network.name, stateVersion: forkVersion };
  if (flags.json) return printJson({ url, network: network.name, fork, accounts });
  const subject = fork ? `a fork of ${network.name} (state version ${forkVersion})` : network.name;
  const lines = [
    `Serving ${subject} at ${url}, ${flags.ledger === undefined ? "in memory" : `from ${flags.ledger}`}. Ctrl-C stops it.`,
    "",
    `  Core API          ${url}/core`,
    `  Engine State API  ${url}/engine-state`,
    `  Events            ${url}/events`,
    "",
    `Accounts and their Ed25519 private keys. The numbered ones began with ${STARTING_XRD} XRD.`,
    "Everybody knows these keys: never use them on a real network.",
    "",
    ...accounts.flatMap(({ name, address, privateKey }, index) => [
      `  ${name ?? index}  ${address}`,
      `     ${privateKey ?? "(sign with your own key)"}`,
    ]),
  ];
  printLine(lines.map(printable).join("\n"));
}
