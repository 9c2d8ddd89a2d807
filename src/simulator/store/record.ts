import type { NodeId } from "../../values/entity.js";
import type { Clock } from "../engine/builtInFields.js";
import type { Changes } from "../engine/store.js";
import type { Execution } from "../engine/transaction.js";

// These shapes are stored, so they are part of the ledger's format. An optional field may be added.

export interface CommittedTransaction extends Pick<
  Execution,
  "fee" | "vaultChanges" | "newEntities" | "events" | "logs" | "outputs"
> {
  readonly kind: "transaction";
  readonly status: "success" | "failure";
  readonly error?: { readonly code: string; readonly message: string; readonly instruction?: number };
  /** The intent hash in hex. */
  readonly hash?: string;
  /** The notarized transaction, if it came as one. */
  readonly payload?: Uint8Array;
}

/** What made a version, and the clock as it left it. */
export type Origin = (
  | { readonly kind: "genesis" }
  | { readonly kind: "setup"; readonly description: string }
  | CommittedTransaction
) & { readonly clock?: Clock };

export type SubstateId = readonly [node: NodeId, partition: number, key: string];

export type VersionRecord = Origin & { readonly version: number; readonly changed: readonly SubstateId[] };

export const SET_UP = { kind: "setup", description: "Set-up" } as const satisfies Origin;

export function toRecord(version: number, changes: Changes, origin: Origin = SET_UP): VersionRecord {
  const changed: SubstateId[] = [];
  for (const [node, partitions] of changes)
    for (const [partition, substates] of partitions)
      for (const key of substates.keys()) changed.push([node, partition, key]);
  return { ...origin, version, changed };
}
