import {
  ANY_RESOURCE,
  FUNGIBLE_BUCKET,
  FUNGIBLE_PROOF,
  NON_FUNGIBLE_BUCKET,
  NON_FUNGIBLE_PROOF,
} from "../../native/containers.js";
import type { BlueprintId } from "../../native/signature.js";
import { formatDecimal, ONE } from "../../values/decimal.js";
import { isFungibleResource, type NodeId } from "../../values/entity.js";
import type { LocalId } from "../../values/nonFungibleId.js";
import { listed } from "../../values/text.js";
import { call, callFunction, objectInfo } from "./calls.js";
import { fail, type Namer } from "./failure.js";
import { type NodeInfo, sameBlueprint } from "./nodeInfo.js";
import type { System } from "./system.js";

// Buckets and proofs as their holders use them. Vaults answer `resourceOf` and `amountOf` too.

/** What a bucket holds or a proof shows. */
export interface Contents {
  readonly resource: NodeId;
  readonly amount: bigint;
  /** A fungible has no ids. */
  readonly ids?: ReadonlySet<LocalId>;
}

const BUCKET = NON_FUNGIBLE_BUCKET.calls;
const PROOF = NON_FUNGIBLE_PROOF.calls;

function isOneOf(info: NodeInfo, fungible: BlueprintId, nonFungible: BlueprintId): boolean {
  return (
    info.kind === "Object" &&
    (sameBlueprint(info.blueprint, fungible) || sameBlueprint(info.blueprint, nonFungible))
  );
}

export function isBucket(info: NodeInfo): boolean {
  return isOneOf(info, FUNGIBLE_BUCKET.id, NON_FUNGIBLE_BUCKET.id);
}

export function isProof(info: NodeInfo): boolean {
  return isOneOf(info, FUNGIBLE_PROOF.id, NON_FUNGIBLE_PROOF.id);
}

export function resourceOf(system: Pick<System, "info">, container: NodeId): NodeId {
  return (
    objectInfo(system, container).outer ?? fail("OuterObjectDoesNotExist", "this object holds no resource")
  );
}

export function amountOf(system: System, container: NodeId): bigint {
  return call(system, container, BUCKET.get_amount, {});
}

function contents(resource: NodeId, amount: () => bigint, idsOf: () => ReadonlySet<LocalId>): Contents {
  if (isFungibleResource(resource)) return { resource, amount: amount() };
  const ids = idsOf();
  return { resource, amount: BigInt(ids.size) * ONE, ids };
}

export function bucketContents(system: System, bucket: NodeId): Contents {
  return contents(
    resourceOf(system, bucket),
    () => amountOf(system, bucket),
    () => call(system, bucket, BUCKET.get_non_fungible_local_ids, {}),
  );
}

export function proofContents(system: System, proof: NodeId): Contents {
  return contents(
    resourceOf(system, proof),
    () => call(system, proof, PROOF.Proof_get_amount, {}),
    () => call(system, proof, PROOF.NonFungibleProof_get_local_ids, {}),
  );
}

/** Returns text such as "12.5 XRD" or "#1# and #2# of TICKET". */
export function describeContents({ resource, amount, ids }: Contents, name: Namer): string {
  return ids?.size
    ? `${listed([...ids])} of ${name(resource)}`
    : `${formatDecimal(amount)} ${name(resource)}`;
}

export function emptyBucket(system: System, resource: NodeId): NodeId {
  return call(system, resource, ANY_RESOURCE.calls.create_empty_bucket, {});
}

export function emptyVault(system: System, resource: NodeId): NodeId {
  return call(system, resource, ANY_RESOURCE.calls.create_empty_vault, {});
}

export function dropEmptyBucket(system: System, bucket: NodeId): void {
  call(system, resourceOf(system, bucket), ANY_RESOURCE.calls.drop_empty_bucket, { bucket });
}

export function burnBucket(system: System, bucket: NodeId): void {
  call(system, resourceOf(system, bucket), ANY_RESOURCE.calls.burn, { bucket });
}

export function dropProof(system: System, proof: NodeId): void {
  const { calls } = isFungibleResource(resourceOf(system, proof)) ? FUNGIBLE_PROOF : NON_FUNGIBLE_PROOF;
  callFunction(system, calls.Proof_drop, { proof });
}
