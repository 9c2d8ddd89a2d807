import type { LedgerCore } from "../../simulator/run/ledger.js";
import type { Network } from "../../values/network.js";
import { Rejections } from "./core/rejections.js";

/** The ledger that a server's routes share. */
export class LocalNode {
  readonly network: Network;
  /** The Core API and the Gateway API tell of the same submissions. */
  readonly rejections: Rejections = new Rejections();
  /** Set when the server is about to stop, so that event streams end. */
  isClosing: boolean = false;
  private readonly listeners = new Set<() => void>();

  constructor(readonly core: LedgerCore) {
    this.network = core.store.read((state) => state.network);
  }

  /** Call it after a commit, so that event streams send it now and not at their next look at the ledger. */
  announceCommit(): void {
    for (const listener of [...this.listeners]) listener();
  }

  endStreams(): void {
    this.isClosing = true;
    this.announceCommit();
  }

  /** Returns a function that ends the subscription. */
  onCommit(listener: () => void): () => void {
    this.listeners.add(listener);
    return () => void this.listeners.delete(listener);
  }
}
