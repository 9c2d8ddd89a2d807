import type { Curve, PublicKey } from "../../../values/keys.js";
import type { Network } from "../../../values/network.js";
import type { Program } from "../../language/program.js";

export type TransactionType =
  | "intent"
  | "signed-intent"
  | "notarized-transaction"
  | "subintent"
  | "partial-transaction"
  | "signed-partial-transaction";

/** A hash, in hex and in its Bech32m form, such as `txid_…` or `subtxid_…`. */
export interface Identifier {
  readonly hash: string;
  readonly id: string;
}

/** A payload of either version and at any stage of signing, as it is written. Nothing here is verified. */
export interface Transaction {
  readonly type: TransactionType;
  readonly version: 1 | 2;
  /** The network in the root intent's header. */
  readonly network: Network;
  /** The size of the binary payload, in bytes. */
  readonly size: number;
  /** The root intent's `id` is the transaction's. */
  readonly root: Intent;
  /** All the other intents, in the payload's order. */
  readonly subintents: readonly Intent[];
  /** It is absent if the root is a subintent. */
  readonly header?: TransactionHeader;
  /** What the notary signs. */
  readonly signedIntent?: Identifier;
  readonly notarized?: Identifier & { readonly signature: Signature };
}

export interface TransactionHeader {
  readonly notary: PublicKey;
  readonly notaryIsSignatory: boolean;
  /** V1 states a percentage, which is converted to basis points. */
  readonly tipBasisPoints: number;
}

export interface Intent extends Identifier {
  readonly header: IntentHeader;
  readonly message?: Message;
  readonly program: Program;
  readonly blobs: readonly Uint8Array[];
  /** Each signs `hash`. */
  readonly signatures: readonly Signature[];
  /** Those of `program.children` that the payload holds. A subintent is under one parent at most. */
  readonly children: readonly Intent[];
}

/** Each range includes its start and not its end. Timestamps are seconds since 1970. */
export interface IntentHeader {
  readonly networkId: number;
  readonly startEpoch: bigint;
  readonly endEpoch: bigint;
  readonly startTimestamp?: bigint;
  readonly endTimestamp?: bigint;
  /** V2 calls it the intent discriminator. */
  readonly nonce: bigint;
}

export type Message =
  | { readonly kind: "plain"; readonly mimeType: string; readonly content: string | Uint8Array }
  | { readonly kind: "encrypted"; readonly content: Uint8Array; readonly readers: readonly Readers[] };

/** The readers who can decrypt a message with keys on one curve. */
export interface Readers {
  /** The curve that they are listed under, which should be that of the key. */
  readonly curve: Curve;
  readonly ephemeralKey: PublicKey;
  /** The message's key, wrapped for each reader, by the fingerprint of that reader's key in hex. */
  readonly wrappedKeys: ReadonlyMap<string, Uint8Array>;
}

export interface Signature {
  readonly curve: Curve;
  readonly bytes: Uint8Array;
  /** Only a signer's Ed25519 signature comes with its key. */
  readonly key?: Uint8Array;
}
