import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { type Database, open, type RootDatabase, type Transaction } from "lmdb";
import type { Changes, Substate } from "../../engine/store.js";
import { NODE_ID_LENGTH, type NodeId } from "../../values/entity.js";
import { printable } from "../../values/text.js";
import { LedgerError, type LedgerState, type Store } from "../store.js";
import { decodeSubstate, encodeSubstate, FORMAT, substateKey } from "./records.js";

export interface DiskStore extends Store {
  close(): void;
}

/** Makes the ledger on first use. Several processes may have it open at once. */
export function openDiskStore(directory: string): DiskStore {
  try {
    mkdirSync(directory, { recursive: true });
    return new LmdbStore(
      directory,
      open({ path: join(directory, "ledger.lmdb"), noSubdir: true, overlappingSync: false }),
    );
  } catch (error) {
    if (error instanceof LedgerError || !(error instanceof Error)) throw error;
    throw new LedgerError(printable(`Cannot open the ledger in ${directory}: ${error.message}`));
  }
}

class LmdbStore implements DiskStore {
  private readonly meta: Database<number, string>;
  private readonly substates: Database<Buffer, Buffer>;

  constructor(
    private readonly directory: string,
    private readonly root: RootDatabase,
  ) {
    this.meta = root.openDB({ name: "meta", encoding: "json" });
    const format = this.meta.get("format") ?? FORMAT;
    if (format !== FORMAT) {
      this.close();
      throw this.error(
        `has format ${format}, and this version of rtmkit reads format ${FORMAT}; upgrade rtmkit`,
      );
    }
    this.substates = root.openDB({ name: "substates", encoding: "binary", keyEncoding: "binary" });
  }

  read<T>(work: (state: LedgerState) => T): T {
    this.root.resetReadTxn();
    const snapshot = this.root.useReadTransaction();
    try {
      return work(this.state(snapshot));
    } finally {
      snapshot.done();
    }
  }

  update<T extends { readonly commit?: Changes }>(work: (state: LedgerState) => T): T {
    return this.root.transactionSync(() => {
      const state = this.state();
      const outcome = work(state);
      if (outcome.commit) this.write(outcome.commit, state.version + 1);
      return outcome;
    });
  }

  close(): void {
    void this.root.close();
  }

  private write(changes: Changes, version: number): void {
    for (const [node, partitions] of changes) {
      for (const [partition, substates] of partitions) {
        for (const [key, substate] of substates) {
          if (substate) this.substates.putSync(substateKey(node, partition, key), encodeSubstate(substate));
          else this.substates.removeSync(substateKey(node, partition, key));
        }
      }
    }
    this.meta.putSync("format", FORMAT);
    this.meta.putSync("version", version);
  }

  /** Without a snapshot, it reads inside the write transaction. */
  private state(transaction?: Transaction): LedgerState {
    const { substates } = this;
    return {
      version: this.meta.get("version", { transaction }) ?? 0,
      get: (node: NodeId, partition: number, key: string): Substate | undefined => {
        const bytes = substates.get(substateKey(node, partition, key), { transaction });
        const substate = bytes && decodeSubstate(bytes);
        if (bytes && !substate) throw this.error("is damaged");
        return substate;
      },
      keys: (node: NodeId, partition: number): Iterable<string> =>
        substates
          .getKeys({
            start: substateKey(node, partition, ""),
            end: substateKey(node, partition + 1, ""),
            transaction,
          })
          .map((key) => key.toString("hex", NODE_ID_LENGTH + 1)),
    };
  }

  private error(problem: string): LedgerError {
    return new LedgerError(printable(`The ledger in ${this.directory} ${problem}`));
  }
}
