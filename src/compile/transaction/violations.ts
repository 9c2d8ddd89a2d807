import { utf8 } from "../../values/bytes.js";
import { LIMITS } from "../limits.js";
import type { Intent, Message, Transaction } from "./transaction.js";

/**
 * Why the network would refuse the payload for its size, headers, messages or tree, as sentences. Whether the
 * signatures hold and what the manifests do are other questions.
 */
export function findViolations(transaction: Transaction): string[] {
  const { root, subintents, size, header, version, notarized } = transaction;
  const intents = [root, ...subintents];
  const signatures = intents.reduce((sum, intent) => sum + intent.signatures.length, header ? 1 : 0);
  const whole = [
    ...over(size, LIMITS.transactionBytes, "bytes"),
    ...over(signatures, LIMITS.signatures, notarized ? "signatures with the notary's" : "signatures"),
    ...(version === 2 ? over(header?.tipBasisPoints ?? 0, LIMITS.tipBasisPoints, "basis points of tip") : []),
    ...validity(intents),
    ...tree(transaction),
  ];
  return [
    ...whole.map((fault) => `The transaction ${fault}.`),
    ...intents.flatMap((intent) =>
      intentFaults(intent, transaction).map((fault) => `${intent.id} ${fault}.`),
    ),
  ];
}

function over(count: number | bigint, limit: number, noun: string): string[] {
  return count > limit ? [`has ${count} ${noun}, and the network takes at most ${limit}`] : [];
}

function when(isWrong: boolean, fault: string): string[] {
  return isWrong ? [fault] : [];
}

/** Ranges share a moment if each starts before each ends. */
function validity(intents: readonly Intent[]): string[] {
  const headers = intents.map(({ header }) => header);
  const isNever = (start: "startEpoch" | "startTimestamp", end: "endEpoch" | "endTimestamp"): boolean =>
    headers.some((a) => headers.some((b) => (a[start] ?? -Infinity) >= (b[end] ?? Infinity)));
  return [
    ...when(isNever("startEpoch", "endEpoch"), "is valid in no epoch"),
    ...when(isNever("startTimestamp", "endTimestamp"), "is valid at no time"),
  ];
}

function tree({ root, subintents, header }: Transaction): string[] {
  const count = ({ children }: Intent): number => children.reduce((sum, child) => sum + 1 + count(child), 0);
  const depth = ({ children }: Intent): number => Math.max(0, ...children.map((child) => 1 + depth(child)));
  return [
    ...when(
      count(root) < subintents.length,
      "holds a subintent twice, or one that its root does not lead to",
    ),
    ...over(depth(root) + (header ? 0 : 1), LIMITS.subintentDepth, "levels of subintents"),
  ];
}

function intentFaults(
  { header, message, program, children }: Intent,
  { network, type }: Transaction,
): string[] {
  return [
    ...when(
      header.networkId !== network.id,
      `is for network ${header.networkId}, and the root for ${network.id}`,
    ),
    ...over(header.endEpoch - header.startEpoch, LIMITS.epochs, "epochs of validity"),
    // A subintent on its own names its children and cannot hold them.
    ...when(
      type !== "subintent" && children.length < program.children.length,
      "names a child that is missing, or that has another parent",
    ),
    ...(message ? messageFaults(message) : []),
  ];
}

function messageFaults(message: Message): string[] {
  const { length } = typeof message.content === "string" ? utf8(message.content) : message.content;
  if (message.kind === "plain") {
    return [
      ...over(length, LIMITS.messageBytes, "bytes of message"),
      ...over(utf8(message.mimeType).length, LIMITS.mimeTypeBytes, "bytes of MIME type"),
    ];
  }
  const counts = message.readers.map(({ wrappedKeys }) => wrappedKeys.size);
  return [
    ...over(length, LIMITS.encryptedMessageBytes, "bytes of encrypted message"),
    ...over(
      counts.reduce((sum, count) => sum + count, 0),
      LIMITS.decryptors,
      "readers of its message",
    ),
    ...when(counts.length === 0 || counts.includes(0), "has an empty list of readers for its message"),
    ...when(
      message.readers.some(({ curve, ephemeralKey }) => curve !== ephemeralKey.curve),
      "lists readers of its message under the wrong curve",
    ),
  ];
}
