import { crc32 } from "node:zlib";
import type { RootDatabase, Transaction } from "lmdb";

export type Database = RootDatabase<Buffer, Buffer>;

const CHECKSUM_BYTES = 4;
/** LMDB's limit. The engine's own is lower, so no longer key is ever stored. */
const MAX_KEY_BYTES = 1978;

/** An ordered table under hex keys, in which every entry carries a checksum of its key and value. */
export class Table {
  constructor(
    private readonly database: Database,
    readonly damaged: (problem: string) => never,
    /** Without a read transaction, the table works inside the current write transaction. */
    private readonly transaction?: Transaction,
  ) {}

  get(key: string): Buffer | undefined {
    if (key.length > 2 * MAX_KEY_BYTES) return undefined;
    const bytes = Buffer.from(key, "hex");
    const stored = this.database.get(bytes, { transaction: this.transaction });
    if (stored) return this.verify(bytes, stored);
    this.seek(key);
    return undefined;
  }

  /**
   * Returns the first entry from `key` on. A search that a damaged key misleads ends next to that key, so
   * both neighbours are verified.
   */
  seek(key: string): { key: string; value: Buffer } | undefined {
    const start = Buffer.from(key, "hex").subarray(0, MAX_KEY_BYTES);
    const [, next] = [true, false].map((reverse) => {
      const [entry] = this.database.getRange({ start, reverse, limit: 1, transaction: this.transaction });
      return entry && { key: entry.key.toString("hex"), value: this.verify(entry.key, entry.value) };
    });
    return next;
  }

  /** A value of `undefined` removes the entry. */
  set(key: string, value: Buffer | undefined): void {
    const bytes = Buffer.from(key, "hex");
    if (!value) return void this.database.removeSync(bytes);
    const stored = Buffer.concat([Buffer.alloc(CHECKSUM_BYTES), value]);
    stored.writeUInt32BE(checksum(bytes, value));
    this.database.putSync(bytes, stored);
  }

  private verify(key: Buffer, stored: Buffer): Buffer {
    const value = stored.subarray(CHECKSUM_BYTES);
    const isSound = stored.length >= CHECKSUM_BYTES && stored.readUInt32BE() === checksum(key, value);
    return isSound ? value : this.damaged("a record does not match its checksum");
  }
}

function checksum(key: Buffer, value: Buffer): number {
  return crc32(Buffer.concat([key, value]));
}
