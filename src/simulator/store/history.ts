import * as t from "../../sbor/codec.js";
import { UNIT, type Value } from "../../sbor/value.js";
import { isAccount, isVault, NODE_ID_LENGTH, type NodeId } from "../../values/entity.js";
import { entryKey, INFO_KEY, INFO_PARTITION, storedInfo } from "../engine/partitions.js";
import { type Changes, copyOf, type NodeChanges } from "../engine/store.js";
import type { Origin, VersionRecord } from "./record.js";
import { GENESIS_VERSION, type LedgerState } from "./store.js";

// The ledger's own indexes are substates of a node that is no entity, so they are versioned like the rest.

const INDEX_NODE: NodeId = "00".repeat(NODE_ID_LENGTH);
const PARTITIONS = { entities: 1, intents: 2, settings: 3, accounts: 4 } as const;
const VERSION_DIGITS = 12;
const reference = t.reference();

/** `undefined` removes a setting. */
export type Settings = Readonly<Record<string, string | undefined>>;

export interface CreatedEntity {
  readonly node: NodeId;
  readonly version: number;
  /** Pass this to `entities` to list those after this one. Later commits do not affect it. */
  readonly cursor: string;
}

/** Hex that sorts as the numbers do. */
export function versionKey(version: number): string {
  return version.toString(16).padStart(VERSION_DIGITS, "0");
}

/** Lists the records from a version on, oldest first. */
export function* records(state: LedgerState, from: number = GENESIS_VERSION): Generator<VersionRecord> {
  for (let record = state.record(from); record; record = state.record(record.version + 1)) yield record;
}

/** `hash` is an intent hash in lower-case hex. */
export function findTransaction(state: LedgerState, hash: string): VersionRecord | undefined {
  const value = state.get(INDEX_NODE, PARTITIONS.intents, hash)?.value;
  return value && state.record(Number(t.u64.decode(value)));
}

/** Lists both global and internal entities, in order of creation. */
export function* entities(state: LedgerState, after?: string): Generator<CreatedEntity> {
  for (const cursor of state.keys(INDEX_NODE, PARTITIONS.entities, after)) {
    const value = state.get(INDEX_NODE, PARTITIONS.entities, cursor)?.value;
    const version = parseInt(cursor.slice(0, VERSION_DIGITS), 16);
    if (value) yield { node: reference.decode(value), version, cursor };
  }
}

/** The versions from `from` on that changed the account or one of its vaults, oldest first. */
export function* accountVersions(state: LedgerState, account: NodeId, from: number): Generator<number> {
  for (const key of state.keys(INDEX_NODE, PARTITIONS.accounts, account + versionKey(from - 1))) {
    if (!key.startsWith(account)) return;
    yield parseInt(key.slice(account.length), 16);
  }
}

export function setting(state: LedgerState, name: string): string | undefined {
  const value = state.get(INDEX_NODE, PARTITIONS.settings, settingKey(name))?.value;
  return value && t.string.decode(value);
}

function settingKey(name: string): string {
  return entryKey(t.string.encode(name));
}

/** Adds the index entries for the changes that are to follow `state`. */
export function withIndexes(
  state: LedgerState,
  changes: Changes,
  origin: Origin,
  settings: Settings = {},
): Changes {
  const indexes: NodeChanges = new Map();
  const write = (partition: keyof typeof PARTITIONS, key: string, value: Value | undefined): void => {
    const entries = indexes.get(PARTITIONS[partition]) ?? new Map();
    indexes.set(PARTITIONS[partition], entries.set(key, value && { value, locked: false }));
  };
  const version = state.version + 1;
  const transaction = origin.kind === "transaction" ? origin : undefined;
  const isNew = (node: NodeId): boolean =>
    !!changes.get(node)?.get(INFO_PARTITION)?.get(INFO_KEY) && !state.get(node, INFO_PARTITION, INFO_KEY);

  const created = new Set([...(transaction?.newEntities ?? []), ...changes.keys()].filter(isNew));
  [...created].forEach((node, index) =>
    write("entities", versionKey(version) + index.toString(16).padStart(8, "0"), reference.encode(node)),
  );
  // A new vault has no holder in `state` yet, but its account changes too.
  for (const node of changes.keys()) {
    const info = isVault(node) ? storedInfo(state, node) : undefined;
    const holder = (info?.kind === "Object" && info.holder) || node;
    if (isAccount(holder)) write("accounts", holder + versionKey(version), UNIT);
  }
  if (transaction?.hash) write("intents", transaction.hash, t.u64.encode(BigInt(version)));
  for (const [name, text] of Object.entries(settings))
    write("settings", settingKey(name), text === undefined ? text : t.string.encode(text));
  return indexes.size > 0 ? copyOf(changes).set(INDEX_NODE, indexes) : changes;
}
