import * as v from "valibot";
import { decodePayload } from "../../../manifest/compile/payload.js";
import { programLines } from "../../../manifest/compile/text/program.js";
import type {
  Identifier,
  Intent,
  IntentHeader,
  Signature,
  Transaction,
} from "../../../manifest/compile/transaction/transaction.js";
import { format } from "../../../manifest/format/format.js";
import { hash, toHex } from "../../../values/bytes.js";
import { KEY_TYPES, keyJson } from "../sbor/keys.js";
import { flag } from "./fields.js";
import { epochNumber } from "./header.js";
import { messageJson } from "./message.js";

export type Notarized = Required<Transaction>;

export const formatOptions = v.object({
  manifest: flag,
  blobs: flag,
  message: flag,
  balance_changes: flag,
  raw_notarized_transaction: flag,
  raw_ledger_transaction: flag,
});

type Options = v.InferOutput<typeof formatOptions>;

/** Returns undefined unless the payload is a notarized transaction. No signature is checked. */
export function readNotarized(payload: Uint8Array | undefined): Notarized | undefined {
  const read = payload && decodePayload(payload).value?.transaction;
  if (!read?.header || !read.signedIntent || !read.notarized) return undefined;
  return { ...read, header: read.header, signedIntent: read.signedIntent, notarized: read.notarized };
}

/** The hashes of each stage of signing that the transaction has reached. */
export function identifiers({ root, signedIntent, notarized }: Transaction): object {
  return {
    intent_hash: root.hash,
    intent_hash_bech32m: root.id,
    signed_intent_hash: signedIntent?.hash,
    signed_intent_hash_bech32m: signedIntent?.id,
    payload_hash: notarized?.hash,
    payload_hash_bech32m: notarized?.id,
  };
}

export function ledgerTransaction(read: Notarized, payload: Uint8Array, options: Options): object {
  return {
    type: read.version === 1 ? "User" : "UserV2",
    notarized_transaction: notarizedJson(read, payload, options),
  };
}

export function notarizedJson(read: Notarized, payload: Uint8Array, options: Options): object {
  return {
    ...hashes(read.notarized),
    payload_hex: options.raw_notarized_transaction === false ? undefined : toHex(payload),
    ...(read.version === 1
      ? { signed_intent: signedV1(read, options) }
      : { signed_transaction_intent: signedV2(read, options) }),
    notary_signature: signatureJson(read.notarized.signature),
  };
}

export function signedV1(read: Omit<Notarized, "notarized">, options: Options): object {
  return {
    ...hashes(read.signedIntent),
    intent: intentV1(read, options),
    intent_signatures: read.root.signatures.map(signerJson),
  };
}

export function intentV1(read: Pick<Notarized, "root" | "header">, options: Options): object {
  const { root } = read;
  const header = {
    ...validity(root.header),
    nonce: Number(root.header.nonce),
    ...notary(read),
    tip_percentage: read.header.tipBasisPoints / 100,
  };
  return { ...hashes(root), header, ...content(root, options) };
}

export function manifestText({ program }: Intent): string | undefined {
  return format(programLines(program).join("\n")).text;
}

function signedV2(read: Notarized, options: Options): object {
  const { root, subintents } = read;
  const signatures = (intent: Intent): object => ({ signatures: intent.signatures.map(signerJson) });
  return {
    ...hashes(read.signedIntent),
    transaction_intent: {
      ...hashes(root),
      transaction_header: { ...notary(read), tip_basis_points: read.header.tipBasisPoints },
      root_intent_core: intentCore(root, options),
      non_root_subintents: subintents.map((intent) => ({
        ...hashes(intent),
        intent_core: intentCore(intent, options),
      })),
    },
    transaction_intent_signatures: signatures(root),
    non_root_subintent_signatures: subintents.map(signatures),
  };
}

function intentCore(intent: Intent, options: Options): object {
  const { header, children } = intent;
  const instant = (seconds: bigint | undefined): object | undefined =>
    seconds === undefined ? undefined : { unix_timestamp_seconds: String(seconds) };
  return {
    intent_header: {
      ...validity(header),
      min_proposer_timestamp_inclusive: instant(header.startTimestamp),
      max_proposer_timestamp_exclusive: instant(header.endTimestamp),
      intent_discriminator: String(header.nonce),
    },
    children_specifiers: children.map(({ id }) => id),
    ...content(intent, options),
  };
}

function content(intent: Intent, options: Options): object {
  const { blobs, message } = intent;
  return {
    instructions: options.manifest === false ? undefined : manifestText(intent),
    blobs_hex: options.blobs
      ? Object.fromEntries(blobs.map((blob) => [toHex(hash(blob)), toHex(blob)]))
      : undefined,
    message: message && options.message !== false ? messageJson(message) : undefined,
  };
}

function hashes({ hash, id }: Identifier): object {
  return { hash, hash_bech32m: id };
}

function validity({ networkId, startEpoch, endEpoch }: IntentHeader): object {
  return {
    network_id: networkId,
    start_epoch_inclusive: epochNumber(startEpoch),
    end_epoch_exclusive: epochNumber(endEpoch),
  };
}

function notary({ header }: Pick<Notarized, "header">): object {
  return { notary_public_key: keyJson(header.notary), notary_is_signatory: header.notaryIsSignatory };
}

function signatureJson({ curve, bytes }: Signature): object {
  return { key_type: KEY_TYPES[curve], signature_hex: toHex(bytes) };
}

function signerJson(signature: Signature): object {
  const { curve, key } = signature;
  return key
    ? {
        key_type: KEY_TYPES[curve],
        public_key: keyJson({ curve, bytes: key }),
        signature: signatureJson(signature),
      }
    : { key_type: KEY_TYPES[curve], recoverable_signature: signatureJson(signature) };
}
