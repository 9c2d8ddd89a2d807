import { type BigIntStats, statSync } from "node:fs";
import { join } from "node:path";
import { open, type Transaction } from "lmdb";
import { type Network, SIMULATOR } from "../../../values/network.js";
import { LedgerError, type LedgerState, type Store, type Update } from "../store.js";
import { checkLedger, damageError, DATA_FILE, ensureLedger, ledgerError, OWN_FOLDER } from "./folder.js";
import { lmdbReason } from "./space.js";
import { writeStamp } from "./stamp.js";
import { reasonFor } from "./systemErrors.js";
import { type Database, Table } from "./table.js";
import { DiskState, writeHead } from "./versions.js";

export interface DiskStore extends Store {
  /** Whether the folder no longer holds the ledger that was opened. The store then refuses all work. */
  isReplaced(): boolean;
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
    throw ledgerError(directory, `cannot be opened: ${reasonFor(error)}`);
  }
}

class LmdbStore implements DiskStore {
  private readonly database: Database;
  private readonly dataFile: string;
  /** The data file as it was last seen. */
  private seen: BigIntStats;

  constructor(
    private readonly directory: string,
    private readonly network: Network,
    private readonly path: string,
  ) {
    this.dataFile = join(path, DATA_FILE);
    // The file is examined before LMDB opens it, so that a reset during the opening is noticed later.
    const before = this.stat();
    // With `overlappingSync`, a commit would return before it is on the disk.
    const options = { path, noSubdir: false, overlappingSync: false };
    this.database = open({ ...options, encoding: "binary", keyEncoding: "binary" });
    this.seen = before ?? statSync(this.dataFile, { bigint: true });
  }

  initialize(): void {
    try {
      this.guarded(() => this.database.transactionSync(() => writeHead(this.table(), 0)));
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

  isReplaced(): boolean {
    return !this.isOwn(this.stat());
  }

  close(): void {
    void this.database.close();
    if (!this.isReplaced()) writeStamp(this.dataFile);
  }

  private stat(): BigIntStats | undefined {
    try {
      return statSync(this.dataFile, { bigint: true, throwIfNoEntry: false });
    } catch (error) {
      throw ledgerError(this.directory, `cannot be used: ${reasonFor(error as Error)}`);
    }
  }

  private isOwn(file: BigIntStats | undefined): file is BigIntStats {
    return file?.ino === this.seen.ino && file.dev === this.seen.dev;
  }

  /** LMDB would commit to a deleted file, and read past the end of one that has shrunk. */
  private checkFile(): void {
    const file = this.stat();
    if (!this.isOwn(file)) throw ledgerError(this.directory, "was reset or removed while it was in use");
    if (file.size < this.seen.size)
      throw damageError(this.directory, "its data file was cut short while it was in use");
    this.seen = file;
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
    this.checkFile();
    try {
      return work();
    } catch (error) {
      if (!(error instanceof Error && "code" in error && typeof error.code === "number")) throw error;
      const reason = lmdbReason(error.code, error.message, this.path, () => Number(this.stat()?.size ?? 0));
      throw ledgerError(this.directory, `cannot be used: ${reason}`);
    }
  }
}
