import { join } from "node:path";
import { open, type Transaction } from "lmdb";
import { type Network, SIMULATOR } from "../../../values/network.js";
import { LedgerError, type LedgerState, type Store, type Update } from "../store.js";
import { checkLedger, damageError, ensureLedger, ledgerError, OWN_FOLDER } from "./folder.js";
import { type Database, Table } from "./table.js";
import { DiskState, writeHead } from "./versions.js";

export interface DiskStore extends Store {
  close(): void;
}

/**
 * Makes the ledger on first use, for `network`, and among other files only if it `mayShare` the folder. Several
 * processes may have it open at once.
 */
export function openDiskStore(
  directory: string,
  network: Network = SIMULATOR,
  mayShare: boolean = false,
): DiskStore {
  try {
    ensureLedger(
      directory,
      network,
      (folder) => new LmdbStore(directory, network, folder).initialize(),
      mayShare,
    );
    return new LmdbStore(directory, checkLedger(directory), join(directory, OWN_FOLDER));
  } catch (error) {
    if (error instanceof LedgerError || !(error instanceof Error)) throw error;
    throw ledgerError(directory, `cannot be opened: ${error.message}`);
  }
}

class LmdbStore implements DiskStore {
  private readonly database: Database;

  constructor(
    private readonly directory: string,
    private readonly network: Network,
    path: string,
  ) {
    // With `overlappingSync`, a commit would return before it is on the disk.
    const options = { path, noSubdir: false, overlappingSync: false };
    this.database = open({ ...options, encoding: "binary", keyEncoding: "binary" });
  }

  initialize(): void {
    try {
      this.database.transactionSync(() => writeHead(this.table(), 0));
    } finally {
      this.close();
    }
  }

  read<T>(work: (state: LedgerState) => T): T {
    return this.guarded(() => {
      this.database.resetReadTxn();
      const snapshot = this.database.useReadTransaction();
      try {
        return work(new DiskState(this.table(snapshot), this.network));
      } finally {
        snapshot.done();
      }
    });
  }

  update<T extends Update>(work: (state: LedgerState) => T): T {
    return this.write((state) => {
      const outcome = work(state);
      state.append(outcome);
      return outcome;
    });
  }

  rollBack(choose: (state: LedgerState) => number): void {
    this.write((state) => state.dropAfter(choose(state)));
  }

  close(): void {
    void this.database.close();
  }

  private write<T>(work: (state: DiskState) => T): T {
    return this.guarded(() =>
      this.database.transactionSync(() => work(new DiskState(this.table(), this.network))),
    );
  }

  private table(snapshot?: Transaction): Table {
    const damaged = (problem: string): never => {
      throw damageError(this.directory, problem);
    };
    return new Table(this.database, damaged, snapshot);
  }

  /** LMDB's errors, such as a full disk, have numbers as codes. */
  private guarded<T>(work: () => T): T {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof Error && "code" in error && typeof error.code === "number")) throw error;
      throw ledgerError(this.directory, `cannot be used: ${error.message}`);
    }
  }
}
