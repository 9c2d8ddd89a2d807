import * as t from "../../sbor/codec.js";
import { fromHex, toHex } from "../../values/bytes.js";
import type { NameKind } from "../language/program.js";

const hexHash: t.Codec<string> = t.convert(t.fixedBytes(32), toHex, fromHex);

/**
 * The key of each kind of name in a compiled manifest, in the sorted order that the reference writes.
 * Upstream defines the names in `radix-transactions/manifest/manifest_naming.rs`.
 */
export const NAME_KEYS: readonly (readonly [key: string, kind: NameKind])[] = [
  ["addresses", "address"],
  ["buckets", "bucket"],
  ["intents", "intent"],
  ["proofs", "proof"],
  ["reservations", "reservation"],
];

// The codecs cannot describe manifest addresses, so anything that holds one is `any` here.
const instructions = t.any;
const blobs = t.map(hexHash, t.bytes);
const names = t.union("ObjectNames", {
  Unknown: {},
  Known: { byKey: t.map(t.string, t.map(t.u32, t.string)) },
});
const blueprint = t.struct("BlueprintId", { package: t.any, name: t.string });
const preallocated = t.array(t.struct("PreallocatedAddress", { blueprint, address: t.any }));
const manifestV2 = t.struct("Manifest", { instructions, blobs, children: t.set(hexHash), names });

/** The format that `rtmc` writes, which is `AnyManifest` in `radix-transactions/manifest/any_manifest.rs`. */
export const compiledManifest = t.union("Manifest", {
  V1: { manifest: t.struct("Manifest", { instructions, blobs, names }) },
  SystemV1: { manifest: t.struct("Manifest", { instructions, blobs, preallocated, names }) },
  V2: { manifest: manifestV2 },
  SubintentV2: { manifest: manifestV2 },
});

/** What `rtmc` wrote before there were kinds. */
export const legacyManifest = t.struct("Manifest", { instructions, blobs });

export const SYSTEM_TRANSACTION = 4;

/** A system transaction has no header and no signatures, so it is read as a manifest. */
export const systemTransaction = t.struct("SystemTransaction", {
  instructions,
  blobs: t.array(t.bytes),
  preallocated,
  hash: hexHash,
});

export type StoredNames = t.Infer<typeof names>;
export type StoredPreallocations = t.Infer<typeof preallocated>;
