import { storedInfo } from "../../../../simulator/engine/partitions.js";
import type { EmittedEvent } from "../../../../simulator/engine/transaction.js";
import type { VersionRecord } from "../../../../simulator/store/record.js";
import type { LedgerState } from "../../../../simulator/store/store.js";
import { isVault, type NodeId } from "../../../../values/entity.js";
import { CONSENSUS_MANAGER, TRANSACTION_TRACKER, XRD } from "../../../../values/wellKnown.js";
import { changedResources, tally } from "../../core/balanceChanges.js";
import { eventsWithFee } from "../../core/feeEvents.js";
import { type Notarized, readNotarized } from "../../core/notarized.js";
import type { LocalNode } from "../../node.js";
import { type KeysOf, VersionIndex } from "../../versionIndex.js";
import { globalAncestor } from "./affected.js";
import { manifestEntities } from "./manifestCalls.js";
import { manifestClasses } from "./manifestClasses.js";

// What a version can be found by. The Gateway defines this in `Processors/LedgerTransactionMarkers/`.

const VAULT_EVENTS: ReadonlyMap<string, string> = new Map([
  ["DepositEvent", "Deposit"],
  ["WithdrawEvent", "Withdrawal"],
]);

/** Each index is built only when a request needs it. */
const INDEXES = {
  failure: (record) => (record.kind === "transaction" && record.status === "failure" ? [""] : []),
  epochChange: (record, latest) => (changesEpoch(record, latest) ? [""] : []),
  // This also has the entities whose writes changed nothing.
  written: ({ changed }, latest) =>
    ancestors(
      latest,
      changed.map(([node]) => node),
    ).filter((node) => node !== CONSENSUS_MANAGER && node !== TRANSACTION_TRACKER),
  emitter: (record, latest) =>
    ancestors(
      latest,
      eventsOf(record).map(({ emitter }) => emitter),
    ).filter((node) => node !== CONSENSUS_MANAGER && node !== XRD),
  vaultEvent: (record, latest) => eventsOf(record).flatMap((event) => vaultEventKeys(latest, event)),
  balance: (record, latest) => changedResources(tally(record, latest.at(record.version))),
  manifest: (record) => {
    const read = signedSuccess(record);
    const roles = read ? Object.entries(manifestEntities(read.root.program)) : [];
    return roles.flatMap(([role, nodes]) => nodes.map((node) => keyOf(role, node)));
  },
  manifestClass: (record) => {
    const read = record.kind === "transaction" && readNotarized(record.payload);
    const classes = read ? manifestClasses(read.root.program) : [];
    return [...classes, ...classes.slice(0, 1).map((name) => keyOf(name, "first"))];
  },
  subintent: (record) => signedSuccess(record)?.subintents.map(({ hash }) => hash) ?? [],
} as const satisfies Record<string, KeysOf>;

export type IndexName = keyof typeof INDEXES;

const built = new WeakMap<LocalNode, Partial<Record<IndexName, VersionIndex>>>();

/** Returns the versions, oldest first. */
export function versionsWith(
  node: LocalNode,
  latest: LedgerState,
  name: IndexName,
  key: string,
): readonly number[] {
  const indexes = built.get(node) ?? {};
  built.set(node, indexes);
  return (indexes[name] ??= new VersionIndex(INDEXES[name])).versions(latest, key);
}

/** A part that is left open stands for any. */
export function keyOf(...parts: readonly (string | undefined)[]): string {
  return parts.join(" ");
}

function changesEpoch({ version, clock, changed }: VersionRecord, latest: LedgerState): boolean {
  const before = changed.some(([node]) => node === CONSENSUS_MANAGER)
    ? latest.record(version - 1)?.clock
    : undefined;
  return before !== undefined && before.epoch !== clock?.epoch;
}

function ancestors(latest: LedgerState, nodes: readonly NodeId[]): NodeId[] {
  return [...new Set(nodes)].flatMap((node) => globalAncestor(latest, node) ?? []);
}

function eventsOf(record: VersionRecord): EmittedEvent[] {
  return record.kind === "transaction" ? eventsWithFee(record) : [];
}

function vaultEventKeys(latest: LedgerState, { name, emitter }: EmittedEvent): string[] {
  const kind = VAULT_EVENTS.get(name);
  const info = kind && isVault(emitter) ? storedInfo(latest, emitter) : undefined;
  if (info?.kind !== "Object") return [];
  return [info.holder, undefined].flatMap((holder) => [
    keyOf(kind, holder, info.outer),
    keyOf(kind, holder, undefined),
  ]);
}

function signedSuccess(record: VersionRecord): Notarized | undefined {
  return record.kind === "transaction" && record.status === "success"
    ? readNotarized(record.payload)
    : undefined;
}
