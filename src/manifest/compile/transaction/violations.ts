import type { ErrorCode } from "../../../native/errors/codes.js";
import { utf8 } from "../../../values/bytes.js";
import { LIMITS } from "../limits.js";
import type { Intent, IntentHeader, Message, Transaction } from "./transaction.js";

export interface Violation {
  /** The name of the error upstream. */
  readonly code: ErrorCode;
  readonly message: string;
}

/**
 * Says why the network would refuse the payload for its size, headers, messages or tree of subintents. It
 * does not verify signatures or check manifests. Upstream's rules are in `transaction_validator_v1.rs`,
 * `transaction_validator_v2.rs` and `transaction_structure_validator.rs`, under
 * `radix-transactions/validation/`.
 */
export function findViolations(transaction: Transaction): Violation[] {
  const { root, subintents, size, header, version, notarized } = transaction;
  const intents = [root, ...subintents];
  const signatures = intents.reduce((sum, intent) => sum + intent.signatures.length, header ? 1 : 0);
  const whole = [
    ...over("TransactionTooLarge", size, LIMITS.transactionBytes, "bytes"),
    ...over(
      "TooManySignatures",
      signatures,
      LIMITS.signatures,
      notarized ? "signatures with the notary's" : "signatures",
    ),
    ...(version === 2
      ? over("InvalidTip", header?.tipBasisPoints ?? 0, LIMITS.tipBasisPoints, "basis points of tip")
      : []),
    ...validity(intents),
    ...tree(transaction),
  ];
  return [
    ...whole.map(about("The transaction")),
    ...intents.flatMap((intent) => intentFaults(intent, transaction).map(about(intent.id))),
  ];
}

function about(subject: string): (fault: Violation) => Violation {
  return ({ code, message }) => ({ code, message: `${subject} ${message}.` });
}

function over(code: ErrorCode, count: number | bigint, limit: number, noun: string): Violation[] {
  return when(code, count > limit, `has ${count} ${noun}, and the network takes at most ${limit}`);
}

function when(code: ErrorCode, isWrong: boolean, message: string): Violation[] {
  return isWrong ? [{ code, message }] : [];
}

/** Ranges share a moment if each starts before each ends. */
function validity(intents: readonly Intent[]): Violation[] {
  const headers = intents.map(({ header }) => header);
  const never = (range: "Epoch" | "Timestamp", message: string): Violation[] => {
    const misses = (a: IntentHeader, b: IntentHeader): boolean =>
      (a[`start${range}`] ?? -Infinity) >= (b[`end${range}`] ?? Infinity);
    const isEmpty = headers.some((header) => misses(header, header));
    const code: ErrorCode = isEmpty ? `Invalid${range}Range` : `NoValid${range}RangeAcrossAllIntents`;
    return when(
      code,
      headers.some((a) => headers.some((b) => misses(a, b))),
      message,
    );
  };
  return [...never("Epoch", "is valid in no epoch"), ...never("Timestamp", "is valid at no time")];
}

function tree({ root, subintents, header }: Transaction): Violation[] {
  const count = ({ children }: Intent): number => children.reduce((sum, child) => sum + 1 + count(child), 0);
  const depth = ({ children }: Intent): number => Math.max(0, ...children.map((child) => 1 + depth(child)));
  const isRepeated = new Set(subintents.map(({ hash }) => hash)).size < subintents.length;
  return [
    ...when(
      isRepeated ? "DuplicateSubintent" : "SubintentIsNotReachableFromTheTransactionIntent",
      count(root) < subintents.length,
      "holds a subintent twice, or one that its root does not lead to",
    ),
    ...over(
      "SubintentExceedsMaxDepth",
      depth(root) + (header ? 0 : 1),
      LIMITS.subintentDepth,
      "levels of subintents",
    ),
  ];
}

function intentFaults(
  { header, message, program, children }: Intent,
  { network, type, subintents }: Transaction,
): Violation[] {
  const areAllHere = program.children.every((child) => subintents.some(({ hash }) => hash === child));
  return [
    ...when(
      "InvalidNetwork",
      header.networkId !== network.id,
      `is for network ${header.networkId}, and the root for ${network.id}`,
    ),
    ...over("InvalidEpochRange", header.endEpoch - header.startEpoch, LIMITS.epochs, "epochs of validity"),
    // A subintent on its own names its children and cannot hold them.
    ...when(
      areAllHere ? "SubintentHasMultipleParents" : "ChildSubintentNotIncludedInTransaction",
      type !== "subintent" && children.length < program.children.length,
      "names a child that is missing, or that has another parent",
    ),
    ...(message ? messageFaults(message) : []),
  ];
}

function messageFaults(message: Message): Violation[] {
  const { length } = typeof message.content === "string" ? utf8(message.content) : message.content;
  if (message.kind === "plain") {
    return [
      ...over("PlaintextMessageTooLong", length, LIMITS.messageBytes, "bytes of message"),
      ...over("MimeTypeTooLong", utf8(message.mimeType).length, LIMITS.mimeTypeBytes, "bytes of MIME type"),
    ];
  }
  const counts = message.readers.map(({ wrappedKeys }) => wrappedKeys.size);
  return [
    ...over("EncryptedMessageTooLong", length, LIMITS.encryptedMessageBytes, "bytes of encrypted message"),
    ...over(
      "TooManyDecryptors",
      counts.reduce((sum, count) => sum + count, 0),
      LIMITS.decryptors,
      "readers of its message",
    ),
    ...when(
      counts.length === 0 ? "NoDecryptors" : "NoDecryptorsForCurveType",
      counts.length === 0 || counts.includes(0),
      "has an empty list of readers for its message",
    ),
    ...when(
      "MismatchingDecryptorCurves",
      message.readers.some(({ curve, ephemeralKey }) => curve !== ephemeralKey.curve),
      "lists readers of its message under the wrong curve",
    ),
  ];
}
