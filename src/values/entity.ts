import { hexDigitAt } from "./bytes.js";

/** The 30 bytes that name an entity on any network, as 60 lower-case hex digits. The first byte is its type. */
export type NodeId = string;

export const NODE_ID_LENGTH = 30;

/** The groups of entities that operands and schemas tell apart. */
export type EntityClass = "package" | "resource" | "component" | "internal";

interface EntityFacts {
  readonly byte: string;
  readonly prefix: string;
  readonly class: EntityClass;
  /** How a message names it. */
  readonly noun: string;
}

function entity(byte: string, prefix: string, entityClass: EntityClass, noun: string): EntityFacts {
  return { byte, prefix, class: entityClass, noun };
}

export const ENTITY_TYPES = {
  GlobalPackage: entity("0d", "package", "package", "package"),
  GlobalFungibleResourceManager: entity("5d", "resource", "resource", "fungible resource"),
  GlobalNonFungibleResourceManager: entity("9a", "resource", "resource", "non-fungible resource"),
  GlobalConsensusManager: entity("86", "consensusmanager", "component", "consensus manager"),
  GlobalValidator: entity("83", "validator", "component", "validator"),
  GlobalTransactionTracker: entity("82", "transactiontracker", "component", "transaction tracker"),
  GlobalGenericComponent: entity("c0", "component", "component", "component"),
  GlobalAccount: entity("c1", "account", "component", "account"),
  GlobalIdentity: entity("c2", "identity", "component", "identity"),
  GlobalAccessController: entity("c3", "accesscontroller", "component", "access controller"),
  GlobalOneResourcePool: entity("c4", "pool", "component", "one-resource pool"),
  GlobalTwoResourcePool: entity("c5", "pool", "component", "two-resource pool"),
  GlobalMultiResourcePool: entity("c6", "pool", "component", "multi-resource pool"),
  GlobalAccountLocker: entity("68", "locker", "component", "account locker"),
  GlobalPreallocatedSecp256k1Account: entity("d1", "account", "component", "account"),
  GlobalPreallocatedSecp256k1Identity: entity("d2", "identity", "component", "identity"),
  GlobalPreallocatedEd25519Account: entity("51", "account", "component", "account"),
  GlobalPreallocatedEd25519Identity: entity("52", "identity", "component", "identity"),
  InternalFungibleVault: entity("58", "internal_vault", "internal", "fungible vault"),
  InternalNonFungibleVault: entity("98", "internal_vault", "internal", "non-fungible vault"),
  InternalGenericComponent: entity("f8", "internal_component", "internal", "internal component"),
  InternalKeyValueStore: entity("b0", "internal_keyvaluestore", "internal", "key-value store"),
} as const;

export type EntityType = keyof typeof ENTITY_TYPES;

const TYPE_BY_BYTE: ReadonlyMap<number, EntityType> = new Map(
  Object.entries(ENTITY_TYPES).map(([type, { byte }]) => [firstByte(byte), type as EntityType]),
);

/** An array, since the engine asks about every id that it meets. */
const FACTS_BY_BYTE: readonly (EntityFacts | undefined)[] = Array.from({ length: 256 }, (_, byte) => {
  const type = TYPE_BY_BYTE.get(byte);
  return type && ENTITY_TYPES[type];
});

function firstByte(hex: string): number {
  return (hexDigitAt(hex, 0) << 4) | hexDigitAt(hex, 1);
}

export function entityTypeOf(node: NodeId): EntityType | undefined {
  return TYPE_BY_BYTE.get(firstByte(node));
}

export function entityFacts(node: NodeId): EntityFacts | undefined {
  return FACTS_BY_BYTE[firstByte(node)];
}

export function isEntity(node: NodeId, type: EntityType): boolean {
  return entityTypeOf(node) === type;
}

export function isGlobal(node: NodeId): boolean {
  return (entityFacts(node)?.class ?? "internal") !== "internal";
}

export function isAccount(node: NodeId): boolean {
  return entityFacts(node)?.prefix === "account";
}

export function isVault(node: NodeId): boolean {
  return entityFacts(node)?.prefix === "internal_vault";
}

export function isFungibleResource(node: NodeId): boolean {
  return isEntity(node, "GlobalFungibleResourceManager");
}

/** The id made of a type byte and the last 29 bytes of a hash, given in hex. */
export function nodeIdFromHash(type: EntityType, hashHex: string): NodeId {
  return ENTITY_TYPES[type].byte + hashHex.slice(-2 * (NODE_ID_LENGTH - 1));
}
