import * as v from "valibot";
import { ForkError } from "./errors.js";
import { ledgerState, type PinnedState } from "./gateway/answers.js";
import { count, dictionary, readShape } from "./gateway/scalars.js";

/**
 * A snapshot keeps each answer under its question, not under the request that brought it, so a version that
 * batches or pages differently reads the same file. Changing a key or what an answer holds needs a new number.
 */
const FORMAT = 1;
const MARK = "rtmkit_fork_snapshot";

export interface SnapshotData {
  readonly pinned: PinnedState;
  readonly answers: ReadonlyMap<string, unknown>;
}

const header = v.object({ [MARK]: count });
const body = v.object({ ledger_state: ledgerState, answers: dictionary(v.unknown()) });

/** `name` begins the sentence of an error. */
export function readSnapshot(text: string, name: string): SnapshotData {
  let json: unknown;
  try {
    json = JSON.parse(text.replace(/^\uFEFF/, ""));
  } catch {
    throw new ForkError(`${name} is not a snapshot of a fork, or is cut off: it is not JSON.`);
  }
  if (!v.is(header, json)) throw new ForkError(`${name} is not a snapshot of a fork.`);
  if (json[MARK] !== FORMAT)
    throw new ForkError(
      `${name} is in format ${json[MARK]}, and this version of rtmkit reads format ${FORMAT}. Upgrade rtmkit.`,
    );
  const { ledger_state: pinned, answers } = readShape(body, json, name);
  return { pinned, answers };
}

/** Each answer has a line of its own, in the order of the keys, so that a diff shows what was added. */
export function writeSnapshot({ pinned, answers }: SnapshotData): string {
  const lines = [...answers.keys()]
    .sort()
    .map((key) => `    ${JSON.stringify(key)}: ${JSON.stringify(answers.get(key))}`);
  return `{\n  "${MARK}": ${FORMAT},\n  "ledger_state": ${JSON.stringify(pinned)},\n  "answers": {\n${lines.join(",\n")}\n  }\n}\n`;
}
