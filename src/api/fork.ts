import { isRecord, refuseData } from "../sbor/data/plain.js";
import { Remote, type RemoteSettings } from "../simulator/fork/remote.js";
import { onFork } from "../simulator/fork/runOnFork.js";
import { readSnapshot } from "../simulator/fork/snapshot.js";
import { startOn } from "../simulator/fork/start.js";
import { OptionError } from "../values/optionError.js";
import type { ForkAccess } from "./forkOption.js";
import { refuse } from "./manifestOptions.js";

/** For `Fork.open`. */
export interface ForkOptions {
  /** The base URL of a Gateway. Nothing else is contacted, and nothing is submitted to it. */
  readonly url: string | URL;
  /** The state version to start from. The default is the Gateway's latest. */
  readonly stateVersion?: number;
  /** Sends each request, and may add headers to it. The default is the global `fetch`. */
  readonly fetch?: (url: string, init: RequestInit) => Promise<Response>;
  /** How long one request may take: 30 by default. */
  readonly timeoutSeconds?: number;
}

const OPTIONS: readonly string[] = ["url", "stateVersion", "fetch", "timeoutSeconds"];

/**
 * A network at one state version, for `new Ledger({ fork })` and `new Bench({ fork })`. It never changes: each
 * ledger keeps its own commits on top of it, and they share what it has fetched.
 */
export class Fork {
  /** The network's name, such as `"mainnet"`. */
  readonly network: string;
  /** The state version that every answer is read at. */
  readonly stateVersion: number;
  /** @internal */
  readonly access: ForkAccess;
  readonly #remote: Remote;

  private constructor(remote: Remote) {
    this.network = remote.state.network.name;
    this.stateVersion = remote.state.version;
    this.#remote = remote;
    this.access = {
      start: (network) => startOn(remote, network),
      track: (ledger) => remote.track(ledger),
      target: (plain) => onFork(remote, plain),
    };
  }

  /** Pins a state version of a Gateway's network. It rejects with a `ForkError` if the Gateway cannot be used. */
  static async open(options: ForkOptions): Promise<Fork> {
    if (!isRecord(options as unknown)) refuseData("The fork", typeof options, "expected { url }");
    // A misspelt version would silently fork the latest one.
    const unknown = Object.keys(options).find((name) => !OPTIONS.includes(name));
    if (unknown !== undefined) refuse("option", unknown, OPTIONS);
    const { url, stateVersion, timeoutSeconds, fetch = globalThis.fetch } = options;
    if (stateVersion !== undefined && !(Number.isSafeInteger(stateVersion) && stateVersion > 0))
      refuseData("stateVersion", stateVersion, "expected a whole number above 0");
    if (timeoutSeconds !== undefined && !(timeoutSeconds > 0 && timeoutSeconds <= 3600))
      refuseData("timeoutSeconds", timeoutSeconds, "expected a number above 0, and at most 3600");
    const advice = (): string => "Do this inside fork.load, which fetches what is needed";
    return new Fork(
      await Remote.connect({ url: String(url), fetch, timeoutSeconds }, stateVersion, { advice }),
    );
  }

  /** Reads what `toSnapshot` or `--snapshot` wrote. Such a fork uses no network, and needs no `load`. */
  static fromSnapshot(text: string): Fork {
    if (typeof text !== "string") refuseData("The snapshot", typeof text, "expected its text");
    const name = "The snapshot's text";
    const advice: RemoteSettings["advice"] = ({ state_version }) =>
      `To refresh the snapshot, do the same work inside fork.load after Fork.open({ url, stateVersion: ${state_version} }), and save fork.toSnapshot()`;
    return new Fork(Remote.offline({ ...readSnapshot(text, name), name }, { advice }));
  }

  /**
   * Runs synchronous work on this fork's ledgers and benches, and gives its result. Each time that the work needs
   * state which has not been fetched, its changes to them are undone, the state is fetched, and it runs again.
   */
  load<T>(work: () => T): Promise<T> {
    return this.#remote.load(() => {
      const result = work();
      if (!(result instanceof Promise)) return result;
      result.catch(() => undefined);
      throw new OptionError("The work of fork.load must be synchronous, since it is undone and run again.");
    });
  }

  /** All that has been fetched so far, as the text of a snapshot file. It does not hold the URL. */
  toSnapshot(): string {
    return this.#remote.snapshot();
  }
}
