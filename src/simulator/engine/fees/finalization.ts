import { encodedSize } from "../../../sbor/measure.js";
import { utf8 } from "../../../values/bytes.js";
import { NODE_ID_LENGTH } from "../../../values/entity.js";
import { FINALIZATION } from "../costs.js";
import type { FeeReserve } from "../feeReserve.js";
import type { Kernel } from "../kernel/kernel.js";
import type { Commit } from "../system.js";
import { commitsOf, growthOf } from "./commits.js";

/** An event's emitter and flags. A method's module takes a byte, and a function's blueprint its name. */
const EVENT_HEADER_BYTES = NODE_ID_LENGTH + 4;

function unitsFor(base: number, bytes: number): number {
  return base + Math.floor(bytes * FINALIZATION.byte);
}

function commitUnits({ keyBytes, after = 0 }: Commit): number {
  return unitsFor(keyBytes === undefined ? 0 : FINALIZATION.substate, after);
}

function sum(numbers: readonly number[]): number {
  return numbers.reduce((total, number) => total + number, 0);
}

/**
 * Charges in the network's steps (`finalize` in `system_callback.rs`), since a lock that runs out here pays for
 * those that it could afford. The events and the writes of the fee's own payment come later, and are free.
 */
export function chargeForCommit(reserve: FeeReserve, kernel: Kernel, intents: number): void {
  const commits = commitsOf(kernel);
  for (const commit of reserve.commits.values()) if (commit.before || commit.after) commits.push(commit);
  const payloads = kernel.events.map(({ payload }) => encodedSize(payload));
  const headers = kernel.events.map(
    ({ name, blueprint }) => EVENT_HEADER_BYTES + (blueprint?.length ?? 1) + name.length,
  );
  const messages = kernel.logs.map(({ message }) => utf8(message).length);
  reserve.finalize([
    ...commits.map(commitUnits),
    sum(payloads.map((bytes) => unitsFor(FINALIZATION.event, bytes))),
    sum(messages.map((bytes) => unitsFor(FINALIZATION.log, bytes))),
    intents * FINALIZATION.intent,
  ]);
  reserve.store([...commits.map(growthOf), sum(headers) + sum(payloads), sum(messages)]);
}
