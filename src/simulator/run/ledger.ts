import { formatAddress } from "../../values/address.js";
import type { Network } from "../../values/network.js";
import { CONSENSUS_MANAGER } from "../../values/wellKnown.js";
import { builtInPackages } from "../builtins/builtIns.js";
import { storedClock } from "../engine/clock.js";
import type { HostedCode, PackageLoader } from "../engine/definition.js";
import { administer, type Administration, execute } from "../engine/execute.js";
import type { Environment } from "../engine/kernel/kernel.js";
import type { Changes } from "../engine/store.js";
import type { Execution, Transaction } from "../engine/transaction.js";
import { genesisChanges } from "../setup/genesis.js";
import { type Settings, withIndexes } from "../store/history.js";
import { LedgerReader } from "../store/inspect/reader.js";
import { MemoryStore } from "../store/memoryStore.js";
import { type CommittedTransaction, type Origin, SET_UP } from "../store/record.js";
import type { LedgerState, Store, Update } from "../store/store.js";
import { refusePreview } from "./switches.js";

export function environment(
  state: LedgerState,
  hosted?: HostedCode,
  packages: PackageLoader = builtInPackages,
): Environment {
  return { state, packages, hosted, seed: `version ${state.version}` };
}

function after(state: LedgerState, changes: Changes | undefined): LedgerState {
  if (!changes) return state;
  const view = new MemoryStore(state);
  view.update(() => ({ commit: changes }));
  return view;
}

function nextVersion(state: LedgerState, changes: Changes, origin: Origin, settings?: Settings): Update {
  const clock = storedClock(changes.has(CONSENSUS_MANAGER) ? after(state, changes) : state);
  return {
    commit: withIndexes(state, changes, origin, settings),
    origin: Object.assign({}, origin, { clock }),
  };
}

function withGenesis<S extends Store>(store: S): S {
  const start = (state: LedgerState): Update =>
    state.version === 0 ? nextVersion(state, genesisChanges(environment(state)), { kind: "genesis" }) : {};
  if (store.read((state) => state.version === 0)) store.update(start);
  return store;
}

let sharedGenesis: MemoryStore | undefined;

/** A store in memory that has genesis already. */
export function newMemoryStore(network?: Network): MemoryStore {
  return new MemoryStore((sharedGenesis ??= withGenesis(new MemoryStore())), network);
}

function describe(execution: Execution, network: Network): CommittedTransaction | undefined {
  const { status, stop, fee, vaultChanges, newEntities, logs, outputs } = execution;
  const events = execution.feeLockEvents ?? execution.events;
  if (status !== "success" && status !== "failure") return undefined;
  const error = stop && {
    code: stop.failure.code,
    message: stop.failure.explain((node) => formatAddress(node, network)),
    instruction: stop.instruction,
  };
  return { kind: "transaction", status, error, fee, vaultChanges, newEntities, events, logs, outputs };
}

/** The engine over a store. Addresses here are node ids, the same on every network. */
export class LedgerCore {
  /** Use this to read the history or roll it back. Commits go through the core. */
  readonly store: Store;

  /** The ledger is in memory unless a store is given. `hosted` holds the code of its TypeScript packages. */
  constructor(
    store?: Store,
    readonly hosted: HostedCode = new Map(),
    private readonly packages: PackageLoader = builtInPackages,
  ) {
    this.store = store ? withGenesis(store) : newMemoryStore();
  }

  /** Returns a view of the same ledger that loads its packages with another loader. */
  withPackages(packages: PackageLoader): LedgerCore {
    return new LedgerCore(this.store, this.hosted, packages);
  }

  /** A dry run. Committing the same transaction next gives the same result, addresses included. */
  simulate(transaction: Transaction): Execution {
    return this.store.read((state) => execute(environment(state, this.hosted, this.packages), transaction));
  }

  /**
   * Commits all of a success, or only the fee of a failure. `payload` is the transaction's notarized form.
   */
  commit(transaction: Transaction, payload?: Uint8Array): Execution {
    refusePreview(transaction.preview ?? {});
    return this.carryOver(transaction, payload);
  }

  /** Commits even a run with preview switches, for a ledger that will be thrown away. */
  carryOver(transaction: Transaction, payload?: Uint8Array): Execution {
    return this.store.update((state) => {
      const execution = execute(environment(state, this.hosted, this.packages), transaction);
      const kept = describe(execution, state.network);
      const origin = kept && Object.assign(kept, { hash: transaction.hash, payload });
      return { execution, ...(origin && nextVersion(state, execution.changes, origin)) };
    }).execution;
  }

  /** Commits set-up work that needs no fee and no badge, and any settings that come of it, as one version. */
  administer<T>(
    work: (system: Administration, before: LedgerState) => T,
    description: string = SET_UP.description,
    settings?: (result: T, before: LedgerState) => Settings,
  ): T {
    return this.store.update((state) => {
      const { result, changes } = administer(environment(state, this.hosted, this.packages), (system) =>
        work(system, state),
      );
      const origin = { kind: "setup", description } as const;
      return { result, ...nextVersion(state, changes, origin, settings?.(result, state)) };
    }).result;
  }

  /** Asks the blueprints about the state, as it would be after `pending`. Nothing is kept. */
  inspect<T>(work: (system: Administration, environment: Environment) => T, pending?: Changes): T {
    return this.store.read((state) => {
      const view = environment(after(state, pending), this.hosted, this.packages);
      return administer(view, (system) => work(system, view)).result;
    });
  }

  /** Gives `work` the latest state together with the packages that describe it. */
  read<T>(work: (reader: LedgerReader) => T): T {
    return this.store.read((state) => work(new LedgerReader(environment(state, this.hosted, this.packages))));
  }

  /** Gives `work` a ledger that starts from a version of this one, by default the latest, and is then dropped. */
  fork<T>(work: (core: LedgerCore) => T, version?: number): T {
    return this.store.read((state) =>
      work(
        new LedgerCore(
          new MemoryStore(version === undefined ? state : state.at(version)),
          this.hosted,
          this.packages,
        ),
      ),
    );
  }
}
