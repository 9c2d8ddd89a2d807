import { CONSENSUS } from "../../../native/consensus.js";
import { ONE } from "../../../values/decimal.js";
import { CONSENSUS_MANAGER } from "../../../values/wellKnown.js";
import { self } from "../../engine/calls.js";
import { EXECUTION } from "../../engine/costs.js";
import { loadsOf } from "../../engine/fees/loading.js";
import type { System } from "../../engine/system.js";

// The network keeps an index of the registered validators by stake (`index_update` in
// `blueprints/consensus_manager/validator.rs`). We keep none, and only charge for its updates.

/** The index sorts by stake in steps of this many XRD, and keeps the step's number in two bytes. */
const STEP = 100_000n * ONE;
const MAX_RANK = 0xffffn;

const ENTRY = { keyBytes: 34, bytes: 70 } as const;

/** A validator's state is this much larger while it holds the key of its entry. */
const KEY_IN_STATE_BYTES = 42;

/** Returns a validator's rank in the index, or undefined if it is not listed. */
export function rankOf(isRegistered: boolean, stake: bigint): bigint | undefined {
  if (!isRegistered || stake === 0n) return undefined;
  return stake / STEP < MAX_RANK ? stake / STEP : MAX_RANK;
}

/** Charges for moving the running validator between two ranks, which may be equal. */
export function chargeReindexing(
  system: System,
  before: bigint | undefined,
  after: bigint | undefined,
): void {
  const { fees } = system;
  const { keyBytes, bytes } = ENTRY;
  const keyAt = (rank: bigint): string => `${self(system)} at ${rank}`;
  const { definition, schema } = loadsOf(CONSENSUS);
  if (before !== undefined || after !== undefined) {
    fees.readOnce(CONSENSUS_MANAGER);
    fees.readOnce(definition.key, EXECUTION.readFound + definition.units);
  }
  if (before !== undefined) {
    fees.readOnce(keyAt(before));
    fees.commit(keyAt(before), { keyBytes, before: bytes, after: undefined });
  }
  if (after !== undefined) {
    fees.readOnce(schema.key, EXECUTION.readFound + schema.units);
    fees.readOnce(keyAt(after), 0);
    fees.commit(keyAt(after), { keyBytes, before: undefined, after: bytes });
  }
  const inState = (rank: bigint | undefined): number => (rank === undefined ? 0 : KEY_IN_STATE_BYTES);
  fees.commit(self(system), { keyBytes: undefined, before: inState(before), after: inState(after) });
}
