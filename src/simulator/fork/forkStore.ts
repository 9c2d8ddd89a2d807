import { MemoryStore } from "../store/memoryStore.js";
import type { LedgerState, Update } from "../store/store.js";
import type { Knowledge } from "./knowledge.js";
import type { RemoteState } from "./remoteState.js";

/** The commits on top of a fork. Work in which a read of the network failed gives no result and commits nothing. */
export class ForkStore extends MemoryStore {
  constructor(
    base: RemoteState,
    private readonly knowledge: Knowledge,
  ) {
    super(base);
  }

  /** Returns a function that goes back to this moment. */
  mark(): () => void {
    const moment = this.snapshot();
    return () => this.restore(moment);
  }

  override read<T>(work: (state: LedgerState) => T): T {
    return this.knowledge.strictly(() => super.read(work));
  }

  override update<T extends Update>(work: (state: LedgerState) => T): T {
    return super.update((state) => this.knowledge.strictly(() => work(state)));
  }
}
