import { timeText } from "../../manifest/compile/text/comments.js";
import type { ErrorCode } from "../../native/errors/codes.js";
import * as t from "../../sbor/codec.js";
import { fromHex } from "../../values/bytes.js";
import type { NodeId } from "../../values/entity.js";
import { TRANSACTION_TRACKER } from "../../values/wellKnown.js";
import { allIntents } from "./admission.js";
import { storedClock } from "./clock.js";
import { Failure } from "./failure.js";
import type { Intent, Validity } from "./intent.js";
import { collectionPartition, entryKey } from "./partitions.js";
import type { Changes, NodeChanges, StateReader } from "./store.js";
import type { Stop, Transaction } from "./transaction.js";

// An intent is committed only within its epochs and times, and only once. Upstream defines this in
// `system/system_callback.rs`.

/**
 * The partition of the transaction tracker that records, by hash, whether each committed intent succeeded.
 */
const OUTCOMES = collectionPartition("Main", 0);

function keyOf(hash: string): string {
  return entryKey(t.bytes.encode(fromHex(hash)));
}

/** How the intent with this hash ended. Absent if it was never committed. */
function committedOutcome(state: StateReader, hash: string): "success" | "failure" | undefined {
  const stored = state.get(TRANSACTION_TRACKER, OUTCOMES, keyOf(hash))?.value;
  return stored && (t.bool.decode(stored) ? "success" : "failure");
}

/** A subintent of a failed transaction can be used again. */
export function withIntentsSpent(changes: Changes, transaction: Transaction, succeeded: boolean): Changes {
  const outcome = { value: t.bool.encode(succeeded), locked: true };
  const spent = (succeeded ? allIntents(transaction) : [transaction]).flatMap(({ hash, validity }) =>
    hash && validity ? [[keyOf(hash), outcome] as const] : [],
  );
  if (spent.length === 0) return changes;
  return new Map<NodeId, NodeChanges>(changes).set(
    TRANSACTION_TRACKER,
    new Map([[OUTCOMES, new Map(spent)]]),
  );
}

type Check = (subject: string, validity: Validity, hash: string | undefined) => Failure | undefined;

export function findInvalidIntent(state: StateReader, transaction: Transaction): Stop | undefined {
  const intents = allIntents(transaction).filter(({ validity }) => validity);
  if (intents.length === 0) return undefined;
  const { epoch, milliseconds } = storedClock(state);
  const checks = transaction.preview?.skipEpochCheck ? [] : [inEpoch(BigInt(epoch)), unspent(state)];
  const subjectOf = (intent: Intent): string => (intent === transaction ? "the transaction" : "a subintent");
  for (const check of [...checks, inTime(BigInt(milliseconds) / 1000n)]) {
    for (const intent of intents) {
      const failure = intent.validity && check(subjectOf(intent), intent.validity, intent.hash);
      if (failure) return { failure, intent, stage: "validation", calls: [] };
    }
  }
  return undefined;
}

function inEpoch(epoch: bigint): Check {
  return (subject, { startEpoch, endEpoch }) => {
    if (epoch >= startEpoch && epoch < endEpoch) return undefined;
    return new Failure(
      epoch < startEpoch ? "TransactionEpochNotYetValid" : "TransactionEpochNoLongerValid",
      `${subject} is valid in epochs ${startEpoch} to ${endEpoch - 1n}, and the ledger is in epoch ${epoch}`,
    );
  };
}

function unspent(state: StateReader): Check {
  return (subject, _, hash) => {
    const outcome = hash && committedOutcome(state, hash);
    return outcome
      ? new Failure("IntentHashPreviouslyCommitted", `${subject} has already been committed, as a ${outcome}`)
      : undefined;
  };
}

function inTime(now: bigint): Check {
  return (subject, { minTimestamp = now, maxTimestamp = now + 1n }) => {
    if (now >= minTimestamp && now < maxTimestamp) return undefined;
    const [code, bound]: [ErrorCode, string] =
      now < minTimestamp
        ? ["TransactionProposerTimestampNotYetValid", `from ${timeText(String(minTimestamp))}`]
        : ["TransactionProposerTimestampNoLongerValid", `before ${timeText(String(maxTimestamp))}`];
    return new Failure(
      code,
      `${subject} is valid ${bound}, and the ledger's time is ${timeText(String(now))}`,
    );
  };
}
