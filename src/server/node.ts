import type { LedgerCore } from "../ledger/ledger.js";
import type { Network } from "../values/network.js";

/** The ledger that a server's routes share. */
export class LocalNode {
  readonly network: Network;
  private readonly listeners = new Set<() => void>();

  constructor(readonly core: LedgerCore) {
    this.network = core.store.read((state) => state.network);
  }

  /** Call it after a commit, so that event streams send it now and not at their next look at the ledger. */
  announceCommit(): void {
    for (const listener of [...this.listeners]) listener();
  }

  /** Gives the function that ends the subscription. */
  onCommit(listener: () => void): () => void {
    this.listeners.add(listener);
    return () => void this.listeners.delete(listener);
  }
}
