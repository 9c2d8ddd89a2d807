import type { NodeId } from "../values/entity.js";
import type { Curve, PublicKey } from "../values/keys.js";
import { type GlobalId, ID_TYPES, type IdType } from "../values/nonFungibleId.js";
import { RESOURCE_PACKAGE } from "../values/wellKnown.js";
import * as t from "./codec.js";
import type { Codec, Infer } from "./codec.js";
import type { Type } from "./type.js";

export const globalAddress: Codec<t.Reference> = t.reference("GlobalAddress", { is: "Global" });
export const internalAddress: Codec<t.Reference> = t.reference("InternalAddress", { is: "Internal" });
export const packageAddress: Codec<t.Reference> = t.reference("PackageAddress", { is: "GlobalPackage" });
export const componentAddress: Codec<t.Reference> = t.reference("ComponentAddress", {
  is: "GlobalComponent",
});
export const resourceAddress: Codec<t.Reference> = t.reference("ResourceAddress", {
  is: "GlobalResourceManager",
});

export const bucket: Codec<t.Tagged<NodeId, "isBucket">> = t.own("Bucket", { is: "Bucket" });
export const proof: Codec<t.Tagged<NodeId, "isProof">> = t.own("Proof", { is: "Proof" });
export const vault: Codec<NodeId> = t.own("Vault", { is: "Vault" });
export const keyValueStore: Codec<NodeId> = t.own("KeyValueStore", { is: "KeyValueStore" });
export const reservation: Codec<t.Tagged<NodeId, "isReservation">> = t.own("GlobalAddressReservation", {
  is: "GlobalAddressReservation",
});

export const idType: Codec<IdType> = t.choice("NonFungibleIdType", ID_TYPES);
export const globalId: Codec<GlobalId> = t.convert(
  t.struct("NonFungibleGlobalId", { resource_address: resourceAddress, local_id: t.localId }),
  ({ resource_address, local_id }) => ({ resource: resource_address, id: local_id }),
  ({ resource, id }) => ({ resource_address: resource, local_id: id }),
);

export const instant: Codec<bigint> = t.named("Instant", t.i64);
export const url: Codec<string> = t.named("Url", t.string);
export const origin: Codec<string> = t.named("Origin", t.string);

export const secp256k1Key: Codec<Uint8Array> = t.named("Secp256k1PublicKey", t.fixedBytes(33));
const ed25519Key = t.named("Ed25519PublicKey", t.fixedBytes(32));
const secp256k1KeyHash = t.named("Secp256k1PublicKeyHash", t.fixedBytes(29));
const ed25519KeyHash = t.named("Ed25519PublicKeyHash", t.fixedBytes(29));

function byCurve(name: string, secp256k1: Codec<Uint8Array>, ed25519: Codec<Uint8Array>): Codec<PublicKey> {
  return t.convert(
    t.union(name, { Secp256k1: { bytes: secp256k1 }, Ed25519: { bytes: ed25519 } }),
    ({ kind, bytes }): PublicKey => ({ curve: kind, bytes }),
    ({ curve, bytes }) => ({ kind: curve satisfies Curve, bytes }),
  );
}

export const publicKey: Codec<PublicKey> = byCurve("PublicKey", secp256k1Key, ed25519Key);
export const publicKeyHash: Codec<PublicKey> = byCurve("PublicKeyHash", secp256k1KeyHash, ed25519KeyHash);

export const badge = t.union("ResourceOrNonFungible", {
  NonFungible: { id: globalId },
  Resource: { resource: resourceAddress },
});
const badges = t.array(badge);
const basicRequirement = t.union("ProofRule", {
  Require: { badge },
  AmountOf: { amount: t.decimal, resource: resourceAddress },
  CountOf: { count: t.u8, badges },
  AllOf: { badges },
  AnyOf: { badges },
});

export type Badge = Infer<typeof badge>;
export type BasicRequirement = Infer<typeof basicRequirement>;
export type Requirement =
  | { readonly kind: "ProofRule"; readonly rule: BasicRequirement }
  | { readonly kind: "AnyOf"; readonly requirements: readonly Requirement[] }
  | { readonly kind: "AllOf"; readonly requirements: readonly Requirement[] };

const requirement = t.recursive<Requirement>("Enum", (self) => {
  const requirements = t.array(self);
  return t.union("AccessRuleNode", {
    ProofRule: { rule: basicRequirement },
    AnyOf: { requirements },
    AllOf: { requirements },
  });
});

export const accessRule = t.union("AccessRule", { AllowAll: {}, DenyAll: {}, Protected: { requirement } });
export const ownerRole = t.union("OwnerRole", {
  None: {},
  Fixed: { rule: accessRule },
  Updatable: { rule: accessRule },
});
export const roleKey: Codec<string> = t.named("RoleKey", t.string);
export const moduleId = t.choice("ModuleId", ["Main", "Metadata", "Royalty", "RoleAssignment"]);
export const attachedModuleId = t.choice("AttachedModuleId", ["Metadata", "Royalty", "RoleAssignment"], 1);
export const royaltyAmount = t.union("RoyaltyAmount", {
  Free: {},
  Xrd: { amount: t.decimal },
  Usd: { amount: t.decimal },
});

export type AccessRule = Infer<typeof accessRule>;
export type OwnerRole = Infer<typeof ownerRole>;
export type ModuleId = Infer<typeof moduleId>;
export type AttachedModuleId = Infer<typeof attachedModuleId>;
export type RoyaltyAmount = Infer<typeof royaltyAmount>;

const utcDateTime = t.struct("UtcDateTime", {
  year: t.u32,
  month: t.u8,
  day_of_month: t.u8,
  hour: t.u8,
  minute: t.u8,
  second: t.u8,
});

function withBothKinds(general: Codec<NodeId>): Codec<NodeId>[] {
  const specific = ["Fungible", "NonFungible"].map((kind) => `${kind}${general.type.name}`);
  return [
    general,
    ...specific.map((blueprint) =>
      t.own(blueprint, { is: "TypedObject", package: RESOURCE_PACKAGE, blueprint }),
    ),
  ];
}

/** Each entry is the first id of a run, and the types that have consecutive ids from there. */
const RUNS: readonly (readonly [number, readonly Codec<unknown>[]])[] = [
  [0x01, [t.bool, t.i8, t.i16, t.i32, t.i64, t.i128, t.u8, t.u16, t.u32, t.u64, t.u128, t.string]],
  [0x40, [t.any, t.bytes, t.unit]],
  [0x80, [t.reference(), globalAddress, internalAddress, packageAddress, componentAddress, resourceAddress]],
  [0xa0, [t.own(), ...[bucket, proof, vault].flatMap(withBothKinds), keyValueStore, reservation]],
  [0xc0, [t.decimal, t.preciseDecimal, t.localId, globalId, instant, utcDateTime, url, origin]],
  [0xd0, [publicKey, secp256k1Key, ed25519Key]],
  [0xd8, [publicKeyHash, secp256k1KeyHash, ed25519KeyHash]],
  [
    0xe0,
    [accessRule, requirement, t.array(requirement), basicRequirement, badge, badges, ownerRole, roleKey],
  ],
  [0xf0, [moduleId, attachedModuleId, royaltyAmount]],
];

/** The types that a stored schema names by number, without describing them. */
export const WELL_KNOWN_TYPES: ReadonlyMap<number, Type> = new Map(
  RUNS.flatMap(([first, codecs]) => codecs.map(({ type }, offset) => [first + offset, type] as const)),
);
