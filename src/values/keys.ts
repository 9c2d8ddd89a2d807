import { fromHex, hash, isHex, toHex } from "./bytes.js";
import { type EntityType, entityTypeOf, type NodeId, nodeIdFromHash } from "./entity.js";
import { bytesId, type GlobalId } from "./nonFungibleId.js";
import type { Parsed } from "./parsed.js";
import { ED25519_SIGNATURE_RESOURCE, SECP256K1_SIGNATURE_RESOURCE } from "./wellKnown.js";

export type Curve = "Secp256k1" | "Ed25519";

export interface PublicKey {
  readonly curve: Curve;
  readonly bytes: Uint8Array;
}

/** The 29 bytes of a key's hash, in hex, that its signature badge and its derived addresses share. */
export interface KeyHash {
  readonly curve: Curve;
  readonly hex: string;
}

interface CurveFacts {
  readonly keyLength: number;
  readonly badge: NodeId;
  readonly account: EntityType;
  readonly identity: EntityType;
}

const CURVES: Record<Curve, CurveFacts> = {
  Secp256k1: {
    keyLength: 33,
    badge: SECP256K1_SIGNATURE_RESOURCE,
    account: "GlobalPreallocatedSecp256k1Account",
    identity: "GlobalPreallocatedSecp256k1Identity",
  },
  Ed25519: {
    keyLength: 32,
    badge: ED25519_SIGNATURE_RESOURCE,
    account: "GlobalPreallocatedEd25519Account",
    identity: "GlobalPreallocatedEd25519Identity",
  },
};

const CURVE_NAMES = Object.keys(CURVES) as Curve[];

const CURVE_BY_TYPE: ReadonlyMap<EntityType | undefined, Curve> = new Map(
  CURVE_NAMES.flatMap((curve) => [
    [CURVES[curve].account, curve],
    [CURVES[curve].identity, curve],
  ]),
);

function curveWhere(test: (facts: CurveFacts) => boolean): Curve | undefined {
  return CURVE_NAMES.find((curve) => test(CURVES[curve]));
}

export function parsePublicKey(text: string): Parsed<PublicKey> {
  const curve = isHex(text) ? curveWhere(({ keyLength }) => keyLength * 2 === text.length) : undefined;
  if (!curve) return { problem: "a public key is 33 bytes (Secp256k1) or 32 bytes (Ed25519) in hex" };
  return { value: { curve, bytes: fromHex(text) } };
}

export function hashKey({ curve, bytes }: PublicKey): KeyHash {
  return { curve, hex: toHex(hash(bytes).subarray(3)) };
}

export function signatureBadge({ curve, hex }: KeyHash): GlobalId {
  return { resource: CURVES[curve].badge, id: bytesId(hex) };
}

/** The key whose signature a badge stands for, or undefined for any other badge. */
export function keyOfBadge({ resource, id }: GlobalId): KeyHash | undefined {
  const curve = curveWhere(({ badge }) => badge === resource);
  return curve && /^\[\w{58}\]$/.test(id) ? { curve, hex: id.slice(1, -1) } : undefined;
}

export function isSignatureResource(resource: NodeId): boolean {
  return curveWhere(({ badge }) => badge === resource) !== undefined;
}

export function derivedAddress(entity: "account" | "identity", { curve, hex }: KeyHash): NodeId {
  return nodeIdFromHash(CURVES[curve][entity], hex);
}

/** The key behind a key-derived account or identity; nothing for any other address. */
export function keyHashOf(node: NodeId): KeyHash | undefined {
  const curve = CURVE_BY_TYPE.get(entityTypeOf(node));
  return curve && { curve, hex: node.slice(2) };
}
