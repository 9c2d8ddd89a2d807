import { firstVersion } from "../../simulator/store/inspect/bisect.js";
import { countUpTo } from "../../simulator/store/inspect/changeLog.js";
import type { VersionRecord } from "../../simulator/store/record.js";
import type { LedgerState } from "../../simulator/store/store.js";
import { isRolledBack, type Position, positionAt } from "./feed.js";

export type KeysOf = (record: VersionRecord, latest: LedgerState) => Iterable<string>;

/**
 * Finds versions by keys that follow from their records. The stored ledger has no such index, so this one is
 * built in memory when it is first asked, and reads each record once. A roll-back makes it start again.
 */
export class VersionIndex {
  private readonly byKey = new Map<string, number[]>();
  private reached: Position | undefined;

  constructor(private readonly keysOf: KeysOf) {}

  /** Returns the versions that have the key, oldest first. */
  versions(latest: LedgerState, key: string): readonly number[] {
    if (this.reached && isRolledBack(latest, this.reached)) {
      this.byKey.clear();
      this.reached = undefined;
    }
    this.catchUp(latest);
    return this.byKey.get(key) ?? [];
  }

  private catchUp(latest: LedgerState): void {
    const start = this.reached?.version ?? firstRecorded(latest) - 1;
    let done = start;
    try {
      for (; done < latest.version; done++) {
        const record = latest.record(done + 1);
        for (const key of new Set(record && this.keysOf(record, latest))) {
          const versions = this.byKey.get(key) ?? [];
          this.byKey.set(key, versions);
          versions.push(done + 1);
        }
      }
    } finally {
      // A read may throw, and the versions before it must not be added twice.
      if (done > start) this.reached = positionAt(latest, done);
    }
  }
}

/** A ledger that starts from another network's state has no records of that network's versions. */
export function firstRecorded(latest: LedgerState): number {
  return firstVersion(latest, (version) => latest.record(version) !== undefined);
}

/** Counts those of the ascending versions that are not later than `last`. */
export function versionsUpTo(versions: readonly number[], last: number): number {
  return countUpTo(versions, last, (version) => version);
}
