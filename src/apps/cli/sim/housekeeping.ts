import { existsSync, mkdtempSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { INTEGERS } from "../../../sbor/value.js";
import type { Clock } from "../../../simulator/engine/builtInFields.js";
import { Failure } from "../../../simulator/engine/failure.js";
import { setClock } from "../../../simulator/setup/clock.js";
import { advanceEpochs } from "../../../simulator/setup/epochs.js";
import { OWN_FOLDER } from "../../../simulator/store/disk/folder.js";
import { records } from "../../../simulator/store/history.js";
import type { VersionRecord } from "../../../simulator/store/record.js";
import { GENESIS_VERSION, type LedgerState } from "../../../simulator/store/store.js";
import { formatAddress } from "../../../values/address.js";
import { SIMULATOR } from "../../../values/network.js";
import { OptionError } from "../../../values/optionError.js";
import type { Parsed } from "../../../values/parsed.js";
import { plural, printable } from "../../../values/text.js";
import { fileError } from "../files.js";
import { forgetPublished } from "../modules/published.js";
import { type Action, operand } from "./action.js";
import { FIRST_DEFAULTS, type Session } from "./session.js";

interface Version {
  readonly version: number;
  readonly kind: VersionRecord["kind"];
  readonly description: string;
}

function wholeNumber(least: bigint): (text: string) => Parsed<bigint> {
  const { max } = INTEGERS.U64;
  return (text) =>
    /^\d+$/.test(text) && BigInt(text) >= least && BigInt(text) <= max
      ? { value: BigInt(text) }
      : { problem: `write a whole number from ${least} to ${max}` };
}

function parseTime(text: string): Parsed<bigint> {
  const date = new Date(text);
  // The round trip refuses other forms, and days such as 30 February.
  if (date.toJSON() === text.replace(/Z$/, ".000Z")) return { value: BigInt(date.getTime()) };
  return { problem: "write a time in UTC, such as 2030-01-27T13:01:16Z" };
}

function changeClock(session: Session, clock: Partial<Clock>, description: string): void {
  movingClock(() => session.core.administer((system) => setClock(system, clock), description));
}

function movingClock<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    throw new OptionError(
      `Cannot set the clock: ${error.explain((node) => formatAddress(node, SIMULATOR))}.`,
    );
  }
}

export const setEpoch: Action = (session, [text]) => {
  const epoch = operand("epoch", text, wholeNumber(0n));
  changeClock(session, { epoch }, `Set the epoch to ${epoch}`);
  return { lines: ["Epoch set successfully"], data: { epoch: String(epoch) } };
};

export const endEpochs: Action = (session, [text = "1"]) => {
  const count = Number(operand("count", text, wholeNumber(1n)));
  const epoch = movingClock(() => advanceEpochs(session.core, count));
  return {
    lines: [`Ended ${plural(count, "epoch")}. It is now epoch ${epoch}.`],
    data: { epoch: String(epoch) },
  };
};

export const setTime: Action = (session, [time]) => {
  changeClock(session, { milliseconds: operand("time", time, parseTime) }, `Set the time to ${time}`);
  return { lines: ["Time set successfully"], data: { time } };
};

function describe(record: VersionRecord): string {
  if (record.kind !== "transaction") return record.kind === "genesis" ? "Genesis" : record.description;
  if (record.error) return `Failed with ${record.error.code}`;
  const created = record.newEntities.map((node) => formatAddress(node, SIMULATOR));
  const changed = `Changed ${plural(record.vaultChanges.length, "balance")}`;
  return created.length > 0 ? `${changed}, and created ${created.join(" and ")}` : changed;
}

function versionsOf(state: LedgerState, from?: number): Version[] {
  return Array.from(records(state, from), (record) => ({
    version: record.version,
    kind: record.kind,
    description: describe(record),
  }));
}

function versionLine({ version, description }: Version): string {
  return `${String(version).padStart(4)}  ${printable(description)}`;
}

export const history: Action = (session) => {
  const versions = session.core.store.read((state) => versionsOf(state));
  return { lines: versions.map(versionLine), data: { versions } };
};

/** The version before the last `count` commands that changed the ledger. */
function versionBefore(state: LedgerState, count: number): number {
  let { version } = state;
  for (let undone = 0; undone < count; version--) {
    if (version === GENESIS_VERSION)
      throw new OptionError(
        undone ? `The ledger has only ${plural(undone, "change")} to undo.` : "There is nothing to undo.",
      );
    const record = state.record(version);
    if (record?.kind !== "setup" || record.description !== FIRST_DEFAULTS) undone++;
  }
  return version;
}

export const undo: Action = (session, [text = "1"]) => {
  const count = Number(operand("count", text, wholeNumber(1n)));
  let data = { version: GENESIS_VERSION, undone: [] as Version[] };
  session.core.store.rollBack((state) => {
    const version = versionBefore(state, count);
    data = { version, undone: versionsOf(state, version + 1) };
    return version;
  });
  return {
    lines: ["Undone:", ...data.undone.map(versionLine), `The ledger is at version ${data.version}.`],
    data,
  };
};

/** The ledger is not opened, so a damaged one can be reset. It is moved away first, so none is left half deleted. */
export const reset: Action = ({ directory }) => {
  const folder = join(directory, OWN_FOLDER);
  try {
    forgetPublished(directory);
    if (existsSync(folder)) {
      const bin = mkdtempSync(join(directory, `.${OWN_FOLDER}-`));
      try {
        renameSync(folder, join(bin, OWN_FOLDER));
      } finally {
        rmSync(bin, { recursive: true });
      }
    }
  } catch (error) {
    throw fileError("write", folder, error);
  }
  return { lines: ["Data directory cleared."], data: { directory } };
};
