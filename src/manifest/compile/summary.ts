import { formatAddress } from "../../values/address.js";
import { hash, toHex } from "../../values/bytes.js";
import { type Curve, derivedAddress, hashKey, type PublicKey } from "../../values/keys.js";
import type { Network } from "../../values/network.js";
import type { Signers } from "./transaction/signers.js";
import type { Intent, Message, Transaction, TransactionType } from "./transaction/transaction.js";

/** A transaction as JSON: bytes are hex, and 64-bit numbers are strings. */
export interface TransactionSummary extends IntentSummary {
  readonly type: TransactionType;
  readonly version: 1 | 2;
  /** The size of the binary, in bytes. */
  readonly size: number;
  readonly signedIntentId?: string;
  readonly notarizedId?: string;
  readonly tipBasisPoints?: number;
  /** `valid` is absent until the notary has signed. */
  readonly notary?: KeySummary & { readonly isSignatory: boolean; readonly valid?: boolean };
  /** The subintents at every depth, each with its manifest. */
  readonly subintents: readonly (IntentSummary & { readonly text: string })[];
}

export interface IntentSummary {
  readonly id: string;
  /** Each range includes its start and not its end. Timestamps are seconds since 1970. */
  readonly startEpoch: string;
  readonly endEpoch: string;
  readonly startTimestamp?: string;
  readonly endTimestamp?: string;
  readonly nonce: string;
  readonly message?: MessageSummary;
  readonly signers: readonly SignerSummary[];
  readonly blobs: readonly BlobSummary[];
  /** The ids of its own subintents. */
  readonly children: readonly string[];
}

export interface KeySummary {
  readonly curve: Curve;
  readonly publicKey: string;
  /** The account address that is derived from the key. */
  readonly account: string;
}

export type SignerSummary =
  (KeySummary & { readonly valid: true }) | { readonly curve: Curve; readonly valid: false };

export type MessageSummary =
  | { readonly kind: "text" | "bytes"; readonly mimeType: string; readonly content: string }
  | { readonly kind: "encrypted"; readonly content: string };

export interface BlobSummary {
  readonly hash: string;
  readonly size: number;
}

export function summarize(
  transaction: Transaction,
  signers: Signers,
  textOf: (subintent: Intent) => string,
): TransactionSummary {
  const { type, version, size, root, header, network } = transaction;
  return {
    type,
    version,
    size,
    ...summarizeIntent(root, signers),
    signedIntentId: transaction.signedIntent?.id,
    notarizedId: transaction.notarized?.id,
    tipBasisPoints: header?.tipBasisPoints,
    notary: header && {
      ...summarizeKey(header.notary, network),
      isSignatory: header.notaryIsSignatory,
      valid: signers.notaryHolds,
    },
    subintents: transaction.subintents.map((intent) => ({
      ...summarizeIntent(intent, signers),
      text: textOf(intent),
    })),
  };
}

export function summarizeBlob(blob: Uint8Array): BlobSummary {
  return { hash: toHex(hash(blob)), size: blob.length };
}

function summarizeIntent(intent: Intent, { keys }: Signers): IntentSummary {
  const { id, header, message, program } = intent;
  return {
    id,
    startEpoch: String(header.startEpoch),
    endEpoch: String(header.endEpoch),
    startTimestamp: header.startTimestamp?.toString(),
    endTimestamp: header.endTimestamp?.toString(),
    nonce: String(header.nonce),
    message: message && summarizeMessage(message),
    signers: intent.signatures.map(({ curve }, index) => {
      const key = keys.get(intent)?.[index];
      return key ? { ...summarizeKey(key, program.network), valid: true } : { curve, valid: false };
    }),
    blobs: intent.blobs.map(summarizeBlob),
    children: intent.children.map((child) => child.id),
  };
}

function summarizeKey(key: PublicKey, network: Network): KeySummary {
  const account = formatAddress(derivedAddress("account", hashKey(key)), network);
  return { curve: key.curve, publicKey: toHex(key.bytes), account };
}

function summarizeMessage(message: Message): MessageSummary {
  if (message.kind === "encrypted") return { kind: "encrypted", content: toHex(message.content) };
  const { mimeType, content } = message;
  return typeof content === "string"
    ? { kind: "text", mimeType, content }
    : { kind: "bytes", mimeType, content: toHex(content) };
}
