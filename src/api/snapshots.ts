import { OptionError } from "../values/optionError.js";

declare const SNAPSHOT: unique symbol;

/** A moment of one ledger or bench, to which it can go back any number of times. */
export interface Snapshot {
  readonly [SNAPSHOT]: true;
}

/** Keeps what each snapshot stands for out of its holder's reach. */
export class Snapshots {
  private readonly restorers = new WeakMap<Snapshot, () => void>();

  constructor(private readonly owner: "ledger" | "bench") {}

  add(restore: () => void): Snapshot {
    const snapshot = {} as Snapshot;
    this.restorers.set(snapshot, restore);
    return snapshot;
  }

  restore(snapshot: Snapshot): void {
    const restore = this.restorers.get(snapshot);
    if (!restore) throw new OptionError(`This is not a snapshot of this ${this.owner}.`);
    restore();
  }
}
