import type { DiskStore } from "./diskStore.js";

/** Wraps a store so that it is reopened whenever its ledger has been reset, removed or replaced. */
export function followResets(first: DiskStore, reopen: () => DiskStore): DiskStore {
  let store = first;
  let depth = 0;
  const use = <T>(work: () => T): T => {
    // A store cannot be closed inside one of its own transactions.
    if (depth === 0 && store.isReplaced()) {
      const old = store;
      store = reopen();
      old.close();
    }
    depth++;
    try {
      return work();
    } finally {
      depth--;
    }
  };
  return {
    read: (work) => use(() => store.read(work)),
    update: (work) => use(() => store.update(work)),
    rollBack: (choose) => use(() => store.rollBack(choose)),
    isReplaced: () => store.isReplaced(),
    close: () => store.close(),
  };
}
