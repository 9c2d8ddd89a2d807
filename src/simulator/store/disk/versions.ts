import type { NodeId } from "../../../values/entity.js";
import type { Network } from "../../../values/network.js";
import type { Substate } from "../../engine/store.js";
import { versionKey } from "../history.js";
import { toRecord, type VersionRecord } from "../record.js";
import { checkVersion, type LedgerState, mergeKeys, type Update } from "../store.js";
import { AREA, decodeRecord, decodeSubstate, encodeRecord, encodeSubstate, substateKey } from "./records.js";
import type { Table } from "./table.js";

// The latest substates have an area of their own, so history does not slow a transaction. A replaced value
// moves to the past area, under its key and the replacing version. No key of a partition is a prefix of
// another.

const ABSENT = Buffer.alloc(0);
const LAST_VERSION = versionKey(0).replaceAll("0", "f");

export function writeHead(table: Table, version: number): void {
  table.set(AREA.head, Buffer.from(versionKey(version), "hex"));
}

export class DiskState implements LedgerState {
  readonly version: number;
  private readonly isLatest: boolean;

  constructor(
    private readonly table: Table,
    readonly network: Network,
    version?: number,
  ) {
    const head = table.get(AREA.head) ?? table.damaged("its latest version is not recorded");
    const latest = parseInt(head.toString("hex"), 16);
    this.version = version ?? latest;
    this.isLatest = this.version === latest;
  }

  get(node: NodeId, partition: number, key: string): Substate | undefined {
    const id = substateKey(node, partition, key);
    const bytes = this.replaced(id) ?? this.table.get(AREA.current + id);
    return bytes?.length ? decodeSubstate(bytes) : undefined;
  }

  wasWritten(node: NodeId, partition: number, key: string): boolean {
    const prefix = AREA.past + substateKey(node, partition, key);
    const first = this.table.seek(prefix)?.key;
    return first?.slice(0, -LAST_VERSION.length) === prefix && first <= prefix + versionKey(this.version);
  }

  *keys(node: NodeId, partition: number, after?: string): Generator<string> {
    const prefix = substateKey(node, partition, "");
    const current = this.scan(AREA.current + prefix, "", after);
    if (this.isLatest) return yield* current;
    for (const key of mergeKeys(current, this.scan(AREA.past + prefix, LAST_VERSION, after)))
      if (this.get(node, partition, key)) yield key;
  }

  record(version: number): VersionRecord | undefined {
    return Number.isInteger(version) && version > 0 && version <= this.version
      ? this.stored(version)
      : undefined;
  }

  at(version: number): LedgerState {
    checkVersion(version, this.version);
    return new DiskState(this.table, this.network, version);
  }

  /** Call this only on the latest state, in a write transaction. */
  append({ commit, origin }: Update): void {
    if (!commit) return;
    const { table } = this;
    const record = toRecord(this.version + 1, commit, origin);
    const suffix = versionKey(record.version);
    for (const [node, partition, key] of record.changed) {
      const id = substateKey(node, partition, key);
      const substate = commit.get(node)?.get(partition)?.get(key);
      table.set(AREA.past + id + suffix, table.get(AREA.current + id) ?? ABSENT);
      table.set(AREA.current + id, substate && encodeSubstate(substate));
    }
    table.set(AREA.record + suffix, encodeRecord(record));
    writeHead(table, record.version);
  }

  /** Call this only on the latest state, in a write transaction. */
  dropAfter(version: number): void {
    checkVersion(version, this.version);
    const { table } = this;
    for (let last = this.version; last > version; last--) {
      const suffix = versionKey(last);
      for (const substate of this.stored(last).changed) {
        const id = substateKey(...substate);
        const earlier = table.get(AREA.past + id + suffix) ?? table.damaged(`version ${last} is incomplete`);
        table.set(AREA.current + id, earlier.length > 0 ? earlier : undefined);
        table.set(AREA.past + id + suffix, undefined);
      }
      table.set(AREA.record + suffix, undefined);
    }
    writeHead(table, version);
  }

  private stored(version: number): VersionRecord {
    const bytes = this.table.get(AREA.record + versionKey(version));
    return decodeRecord(bytes ?? this.table.damaged(`version ${version} is missing`));
  }

  /** Returns the value that the next change after this version replaced, if there was such a change. */
  private replaced(id: string): Buffer | undefined {
    if (this.isLatest) return undefined;
    const entry = this.table.seek(AREA.past + id + versionKey(this.version + 1));
    return entry?.key.slice(0, -LAST_VERSION.length) === AREA.past + id ? entry.value : undefined;
  }

  /**
   * Lists the distinct keys under a prefix. Each is stored with a suffix of the same length as `suffix`, and
   * no greater.
   */
  private *scan(prefix: string, suffix: string, after: string | undefined): Generator<string> {
    let entry = this.table.seek(prefix + (after ?? ""));
    while (entry?.key.startsWith(prefix)) {
      const key = entry.key.slice(prefix.length, entry.key.length - suffix.length);
      if (after === undefined || key > after) yield key;
      entry = this.table.seek(`${prefix}${key}${suffix}00`);
    }
  }
}
