import { existsSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { decodeText } from "../../manifest/syntax/decode.js";
import { LedgerCore } from "../../simulator/run/ledger.js";
import type { Target } from "../../simulator/run/run.js";
import type { StartingState } from "../../simulator/setup/state/format.js";
import type { LoadModule } from "../../simulator/setup/state/start.js";
import type { Started } from "../../simulator/setup/state/target.js";
import { followResets } from "../../simulator/store/disk/followResets.js";
import { LedgerError, type Store } from "../../simulator/store/store.js";
import type { Network } from "../../values/network.js";
import { OptionError } from "../../values/optionError.js";
import { readBytes } from "./files.js";
import { type ForkFlags, wantsFork } from "./options.js";
import { UsageError } from "./outcome.js";
import { readVariables, type VariableFlags } from "./variables.js";

/** What `--ledger` or `--state` gives a command. A scratch ledger has no target and no network of its own. */
export interface ChosenLedger {
  readonly target?: Target;
  readonly network?: Network;
  /** Loads the published modules now, not at their first calls, and says which could not be. */
  loadModules?(): string[];
  /** A fork runs its work through this, to fetch what the work needs. */
  load?<T>(work: () => T): Promise<T>;
  close?(): void;
}

export interface LedgerFlags extends VariableFlags, ForkFlags {
  readonly state?: string;
  readonly ledger?: string;
  readonly network?: Network;
  readonly commit?: boolean;
}

/** With `afterReset`, a ledger that is reset while it is open is made anew, and handed to it before any other use. */
export async function openLedger(
  flags: LedgerFlags,
  afterReset?: (core: LedgerCore) => void,
): Promise<ChosenLedger> {
  if (wantsFork(flags)) {
    const { forkTarget, openFork } = await import("./openFork.js");
    const fork = await openFork(flags);
    return {
      target: forkTarget(fork, readVariables(flags, process.env)),
      network: fork.names.network,
      load: fork.load,
    };
  }
  if (flags.state !== undefined) return openState(flags.state, flags);
  if (flags.ledger === undefined) return {};
  const { ledger: folder } = flags;
  const { openDiskStore } = await import("../../simulator/store/disk/diskStore.js");
  let store = openDiskStore(folder, flags.network);
  try {
    const network = networkOf(store, folder, flags.network);
    if (afterReset)
      store = followResets(store, () => {
        const next = openDiskStore(folder, network, true);
        try {
          networkOf(next, folder, network, LedgerError);
          afterReset(new LedgerCore(next));
          return next;
        } catch (error) {
          next.close();
          throw error;
        }
      });
    const core = new LedgerCore(store);
    const { attachPublished } = await import("./modules/published.js");
    return {
      target: { core, commit: flags.commit === true },
      network,
      loadModules: attachPublished(core, flags.ledger),
      close: () => store.close(),
    };
  } catch (error) {
    store.close();
    throw error;
  }
}

function networkOf(
  store: Store,
  folder: string,
  wanted: Network | undefined,
  Refusal: new (message: string) => Error = UsageError,
): Network {
  const network = store.read((state) => state.network);
  if (!wanted || wanted.id === network.id) return network;
  throw new Refusal(
    `The ledger in ${folder} was made for ${network.name}. Use another folder for ${wanted.name}.`,
  );
}

async function openState(path: string, flags: LedgerFlags): Promise<ChosenLedger> {
  const started = await readState(path, flags.network, { runsModules: true });
  const { stateTarget } = await import("../../simulator/setup/state/target.js");
  const { nodes, network } = started.names;
  // The state's names win over the environment, where a name may be by chance.
  const environment = Object.fromEntries(Object.entries(process.env).filter(([name]) => !nodes.has(name)));
  return { target: stateTarget(started, readVariables(flags, environment)), network };
}

interface StateOptions {
  /** Only where the user expects code to run. */
  readonly runsModules?: boolean;
  readonly adjust?: (state: StartingState) => StartingState;
}

export async function readState(
  path: string,
  network: Network | undefined,
  { runsModules, adjust }: StateOptions,
): Promise<Started> {
  const [{ parseStateText, validateState }, { startFrom }, { loadModule }] = await Promise.all([
    import("../../simulator/setup/state/validate.js"),
    import("../../simulator/setup/state/start.js"),
    import("./modules/load.js"),
  ]);
  const { text, encoding } = decodeText(readBytes(path));
  const readFile = (relative: string): Uint8Array | undefined => {
    const file = resolve(dirname(path), relative);
    return existsSync(file) ? readBytes(file) : undefined;
  };
  const load: LoadModule = (relative) => {
    if (!runsModules)
      throw new OptionError("loading this module would run its code. If you trust it, add --run-modules.");
    const file = resolve(dirname(path), relative);
    return existsSync(file) ? loadModule(file).source : undefined;
  };
  try {
    if (encoding.name === "windows-1252")
      throw new OptionError("it is neither UTF-8 nor UTF-16. Save it as UTF-8.");
    const state = parseStateText(text);
    return startFrom(adjust ? adjust(validateState(state)) : state, network, readFile, load);
  } catch (error) {
    throw error instanceof OptionError ? new UsageError(`${path}: ${error.message}`, "invalid-state") : error;
  }
}
