import * as t from "../../../sbor/codec.js";
import type { Value } from "../../../sbor/value.js";
import { hash, toHex } from "../../../values/bytes.js";
import { LIMITS } from "../limits.js";
import {
  atMost,
  type Hashed,
  hashed,
  hashedList,
  hashOfParts,
  message,
  notaryFields,
  notarySignature,
  reading,
  signerSignature,
  validityFields,
} from "./parts.js";
import type { Intent, Signature, TransactionHeader, TransactionType } from "./transaction.js";

export interface StoredIntent extends Pick<Intent, "header" | "message" | "blobs"> {
  readonly hash: string;
  readonly instructions: Value;
  readonly children: readonly string[];
}

/** Each stage of signing adds its fields to those of the stage within it. */
export interface StoredTransaction {
  readonly root: StoredIntent;
  readonly subintents: readonly StoredIntent[];
  readonly header?: TransactionHeader;
  readonly signatures?: readonly Signature[];
  readonly subintentSignatures?: readonly (readonly Signature[])[];
  readonly signedHash?: string;
  readonly notarized?: { readonly hash: string; readonly signature: Signature };
}

interface Stage extends t.Codec<Hashed<StoredTransaction>> {
  readonly number: number;
}

type Parts = Readonly<Record<string, t.Codec<Hashed<unknown>>>>;

const HASH_PREFIX = 0x54;

/**
 * A payload's hash covers its number and the hashes of its parts. Upstream numbers the payloads in
 * `radix-transactions/model/any_transaction.rs`.
 */
function stage<P extends Parts>(
  number: number,
  parts: P,
  assemble: (parts: t.InferShape<P>, hash: string) => StoredTransaction,
): Stage {
  const codec = reading(t.struct(undefined, parts), (read) => {
    const digest = hashOfParts(Object.values(read), [HASH_PREFIX, number]);
    return { data: assemble(read, toHex(digest)), hash: digest };
  });
  return { ...codec, number };
}

function notarizing(number: number, version: 1 | 2, signedIntent: Stage): Stage {
  return stage(number, { signedIntent, signature: hashed(version, notarySignature) }, (parts, hash) => ({
    ...parts.signedIntent.data,
    notarized: { hash, signature: parts.signature.data },
  }));
}

const blobs = hashedList(
  LIMITS.blobs,
  reading(t.bytes, (data) => ({ data, hash: hash(data) })),
);
const signatures = atMost(LIMITS.signaturesPerIntent, signerSignature);

const headerV1 = t.struct("Header", {
  ...validityFields,
  nonce: t.u32,
  ...notaryFields,
  tipPercentage: t.u16,
});
const intentV1 = stage(
  1,
  { header: hashed(1, headerV1), instructions: hashed(1, t.any), blobs, message: hashed(1, message(24)) },
  (parts, hash) => {
    const { notary, notaryIsSignatory, tipPercentage, nonce, ...validity } = parts.header.data;
    const root = {
      hash,
      header: { ...validity, nonce: BigInt(nonce) },
      message: parts.message.data,
      blobs: parts.blobs.data,
      instructions: parts.instructions.data,
      children: [],
    };
    return {
      root,
      subintents: [],
      header: { notary, notaryIsSignatory, tipBasisPoints: 100 * tipPercentage },
    };
  },
);
const signedV1 = stage(2, { intent: intentV1, signatures: hashed(1, signatures) }, (parts, signedHash) => ({
  ...parts.intent.data,
  signatures: parts.signatures.data,
  signedHash,
}));

const timestamp = t.option(t.i64);
const headerV2 = t.struct("Header", {
  ...validityFields,
  startTimestamp: timestamp,
  endTimestamp: timestamp,
  nonce: t.u64,
});
const child = reading(t.fixedBytes(32), (hash) => ({ data: toHex(hash), hash }));
const core = reading(
  t.struct("Intent", {
    header: hashed(2, headerV2),
    blobs,
    message: hashed(2, message(40)),
    children: hashedList(LIMITS.children, child),
    instructions: hashed(2, t.any),
  }),
  (parts): Hashed<Omit<StoredIntent, "hash">> => ({
    data: {
      header: parts.header.data,
      blobs: parts.blobs.data,
      message: parts.message.data,
      children: parts.children.data,
      instructions: parts.instructions.data,
    },
    hash: hashOfParts(Object.values(parts)),
  }),
);
const subintent = stage(11, { core }, (parts, hash) => ({
  root: { ...parts.core.data, hash },
  subintents: [],
}));
const subintents = hashedList(
  LIMITS.subintents,
  reading(subintent, ({ data, hash }) => ({ data: data.root, hash })),
);
const intentV2 = stage(
  9,
  { header: hashed(2, t.struct("Header", { ...notaryFields, tipBasisPoints: t.u32 })), core, subintents },
  (parts, hash) => ({
    root: { ...parts.core.data, hash },
    subintents: parts.subintents.data,
    header: parts.header.data,
  }),
);
const partial = stage(13, { root: subintent, subintents }, (parts) => ({
  root: parts.root.data.root,
  subintents: parts.subintents.data,
}));

function signing(number: number, intent: Stage): Stage {
  const batch = hashed(2, signatures);
  const shape = { intent, signatures: batch, subintentSignatures: hashedList(LIMITS.subintents, batch) };
  return stage(number, shape, (parts, hash) => ({
    ...parts.intent.data,
    signatures: parts.signatures.data,
    subintentSignatures: parts.subintentSignatures.data,
    // No notary signs a partial transaction.
    signedHash: parts.intent.data.header && hash,
  }));
}

const signedV2 = signing(10, intentV2);

export const PAYLOADS: readonly { type: TransactionType; version: 1 | 2; layout: Stage }[] = [
  { type: "intent", version: 1, layout: intentV1 },
  { type: "signed-intent", version: 1, layout: signedV1 },
  { type: "notarized-transaction", version: 1, layout: notarizing(3, 1, signedV1) },
  { type: "intent", version: 2, layout: intentV2 },
  { type: "signed-intent", version: 2, layout: signedV2 },
  { type: "notarized-transaction", version: 2, layout: notarizing(12, 2, signedV2) },
  { type: "subintent", version: 2, layout: subintent },
  { type: "partial-transaction", version: 2, layout: partial },
  { type: "signed-partial-transaction", version: 2, layout: signing(14, partial) },
];
