import { builtInPackages } from "../blueprints/builtIns.js";
import { administer, type Administration, execute } from "../engine/execute.js";
import type { Environment } from "../engine/kernel/kernel.js";
import type { Changes } from "../engine/store.js";
import type { Execution, Transaction } from "../engine/transaction.js";
import { genesis } from "./genesis.js";
import { MemoryStore } from "./memoryStore.js";
import type { LedgerState, Store } from "./store.js";

function environment(state: LedgerState): Environment {
  return { state, packages: builtInPackages, seed: `version ${state.version}` };
}

function withGenesis<S extends Store>(store: S): S {
  const start = (state: LedgerState): Changes | undefined =>
    state.version === 0 ? administer(environment(state), genesis).changes : undefined;
  if (store.read((state) => state.version === 0)) store.update((state) => ({ commit: start(state) }));
  return store;
}

let sharedGenesis: MemoryStore | undefined;

/** The engine over a store. Addresses here are node ids, the same on every network. */
export class LedgerCore {
  private readonly store: Store;

  /** In memory, unless a store is given. */
  constructor(store?: Store) {
    this.store = store
      ? withGenesis(store)
      : new MemoryStore((sharedGenesis ??= withGenesis(new MemoryStore())));
  }

  /** A dry run. Committing the same transaction next gives the same result, addresses included. */
  simulate(transaction: Transaction): Execution {
    return this.store.read((state) => execute(environment(state), transaction));
  }

  /** Keeps all of a success, the fee of a failure, and nothing else. */
  commit(transaction: Transaction): Execution {
    return this.store.update((state) => {
      const execution = execute(environment(state), transaction);
      const isKept = execution.status === "success" || execution.status === "failure";
      return { execution, commit: isKept ? execution.changes : undefined };
    }).execution;
  }

  /** Commits set-up work that needs no fee and no badge. */
  administer<T>(work: (system: Administration) => T): T {
    return this.store.update((state) => {
      const { result, changes } = administer(environment(state), work);
      return { result, commit: changes };
    }).result;
  }

  /** Asks the blueprints about the state, as it would be after `pending`. Nothing is kept. */
  inspect<T>(work: (system: Administration) => T, pending?: Changes): T {
    return this.store.read((state) => {
      const view = new MemoryStore(state);
      view.update(() => ({ commit: pending }));
      return administer(environment(view), work).result;
    });
  }
}
