import * as v from "valibot";
import { firstVersion } from "../../../simulator/store/inspect/bisect.js";
import type { LedgerState } from "../../../simulator/store/store.js";
import { epochRound, timestamp } from "../core/header.js";
import { FieldError, integer, invalidField } from "../request.js";
import { firstRecorded } from "../versionIndex.js";

// The rules are those of `LedgerStateSelectorValidator.cs` and `LedgerStateQuerier.cs`.

/** The simulator has no rounds, so each epoch is one round. A selector cannot name a round below 1. */
const ONLY_ROUND = 1;
const FORMS: readonly string[] = ["state_version", "timestamp", "epoch", "epoch,round"];

export interface LedgerStateSummary {
  readonly network: string;
  readonly state_version: number;
  readonly proposer_round_timestamp: string;
  readonly epoch: number;
  readonly round: number;
}

export interface Selector {
  readonly state_version?: number | null;
  /** Milliseconds since 1970. */
  readonly timestamp?: number | null;
  readonly epoch?: number | null;
  readonly round?: number | null;
}

const positive = v.nullish(integer(1, Number.MAX_SAFE_INTEGER));
const dateTime = v.pipe(
  v.string(),
  v.regex(/^\d{4}-\d\d-\d\d(?:T|$)/, "this is not an ISO 8601 date and time"),
  // A time with no zone is UTC, wherever the server runs.
  v.transform((text) => Date.parse(/T[\d:.]+$/.test(text) ? `${text}Z` : text)),
  v.number("this is not an ISO 8601 date and time"),
);

/** The schema of `at_ledger_state` and `from_ledger_state`. */
export const selector: v.NullishSchema<v.GenericSchema<unknown, Selector>, undefined> = v.nullish(
  v.pipe(
    v.object({ state_version: positive, timestamp: v.nullish(dateTime), epoch: positive, round: positive }),
    v.check(
      (given) => FORMS.includes(givenMembers(given).join()),
      "give state_version, timestamp, epoch, or epoch and round",
    ),
  ),
);

function givenMembers(given: object): string[] {
  return Object.entries(given).flatMap(([name, value]) => (typeof value === "number" ? [name] : []));
}

export function ledgerState(state: LedgerState): LedgerStateSummary {
  return {
    network: state.network.name,
    state_version: state.version,
    proposer_round_timestamp: new Date(timestamp(state)).toISOString(),
    epoch: epochRound(state).epoch,
    round: ONLY_ROUND,
  };
}

/** A timestamp selects the last version up to it, and an epoch its first version. */
export function atLedgerState(latest: LedgerState, at: Selector | null | undefined): LedgerState {
  if (!at) return latest;
  const { timestamp: time } = at;
  if (typeof time !== "number") return byVersionOrEpoch(latest, at, "at_ledger_state");
  // A simulated clock can be ahead of the machine's, and its times are not in the future.
  if (time > Math.max(Date.now(), timestamp(latest)))
    throw invalidField("at_ledger_state.timestamp", "this is in the future");
  const version = firstState(latest, (state) => timestamp(state) > time) - 1;
  if (version >= firstRecorded(latest)) return latest.at(version);
  throw invalidField("at_ledger_state.timestamp", "this is before the start of the ledger");
}

/** A timestamp selects the first version from it on, and an epoch its first version. */
export function fromLedgerState(
  latest: LedgerState,
  from: Selector | null | undefined,
): LedgerState | undefined {
  if (!from) return undefined;
  const { timestamp: time } = from;
  if (typeof time !== "number") return byVersionOrEpoch(latest, from, "from_ledger_state");
  const version = firstState(latest, (state) => timestamp(state) >= time);
  if (version <= latest.version) return latest.at(version);
  throw invalidField("from_ledger_state.timestamp", "this is beyond the end of the known ledger");
}

function byVersionOrEpoch(latest: LedgerState, selected: Selector, field: string): LedgerState {
  const { state_version: version, epoch, round } = selected;
  if (version) {
    if (version < firstRecorded(latest))
      throw invalidField(`${field}.state_version`, `this ledger starts at version ${firstRecorded(latest)}`);
    if (version <= latest.version) return latest.at(version);
    // These are the Gateway's words, since nothing else tells a client that follows the stream to wait.
    throw new FieldError(`${field}.state_version`, "State version is beyond the end of the known ledger");
  }
  const first = firstState(latest, (state) => epochRound(state).epoch >= Number(epoch));
  const state = latest.at(Math.min(first, latest.version));
  if (epochRound(state).epoch !== epoch)
    throw invalidField(`${field}.epoch`, `the ledger has no version in epoch ${epoch}`);
  if (round && round !== ONLY_ROUND)
    throw invalidField(`${field}.round`, `each epoch of this ledger has only round ${ONLY_ROUND}`);
  return state;
}

/** Returns the version of the first state that passes, or the next version if none does. A fork has none before its start. */
function firstState(latest: LedgerState, passes: (state: LedgerState) => boolean): number {
  const earliest = firstRecorded(latest);
  return firstVersion(latest, (version) => version >= earliest && passes(latest.at(version)));
}
