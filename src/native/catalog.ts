import { type EntityType, entityTypeOf, type NodeId } from "../values/entity.js";
import { FAUCET } from "../values/wellKnown.js";
import { ACCESS_CONTROLLER } from "./accessController.js";
import { ACCOUNT } from "./account.js";
import { CONSENSUS, VALIDATOR } from "./consensus.js";
import {
  AUTH_ZONE,
  FUNGIBLE_BUCKET,
  FUNGIBLE_PROOF,
  NON_FUNGIBLE_BUCKET,
  NON_FUNGIBLE_PROOF,
} from "./containers.js";
import { TEST_FAUCET } from "./faucet.js";
import { IDENTITY } from "./identity.js";
import { ACCOUNT_LOCKER } from "./locker.js";
import { METADATA, ROLE_ASSIGNMENT } from "./modules.js";
import { PACKAGE } from "./package.js";
import { MULTI_RESOURCE_POOL, ONE_RESOURCE_POOL, TWO_RESOURCE_POOL } from "./pools.js";
import { FUNGIBLE_RESOURCE, FUNGIBLE_VAULT, NON_FUNGIBLE_RESOURCE, NON_FUNGIBLE_VAULT } from "./resource.js";
import { ROYALTY } from "./royalty.js";
import type { BlueprintId, BlueprintInterface } from "./signature.js";

export const BY_ENTITY_TYPE: Readonly<Partial<Record<EntityType, BlueprintInterface>>> = {
  GlobalPackage: PACKAGE,
  GlobalFungibleResourceManager: FUNGIBLE_RESOURCE,
  GlobalNonFungibleResourceManager: NON_FUNGIBLE_RESOURCE,
  GlobalConsensusManager: CONSENSUS,
  GlobalValidator: VALIDATOR,
  GlobalAccount: ACCOUNT,
  GlobalPreallocatedSecp256k1Account: ACCOUNT,
  GlobalPreallocatedEd25519Account: ACCOUNT,
  GlobalIdentity: IDENTITY,
  GlobalPreallocatedSecp256k1Identity: IDENTITY,
  GlobalPreallocatedEd25519Identity: IDENTITY,
  GlobalAccessController: ACCESS_CONTROLLER,
  GlobalOneResourcePool: ONE_RESOURCE_POOL,
  GlobalTwoResourcePool: TWO_RESOURCE_POOL,
  GlobalMultiResourcePool: MULTI_RESOURCE_POOL,
  GlobalAccountLocker: ACCOUNT_LOCKER,
  InternalFungibleVault: FUNGIBLE_VAULT,
  InternalNonFungibleVault: NON_FUNGIBLE_VAULT,
};

export const MODULE_CALLS = {
  CALL_METADATA_METHOD: METADATA,
  CALL_ROLE_ASSIGNMENT_METHOD: ROLE_ASSIGNMENT,
  CALL_ROYALTY_METHOD: ROYALTY,
} as const;

export const INTERFACES: readonly BlueprintInterface[] = [
  ...new Set(Object.values(BY_ENTITY_TYPE)),
  ...Object.values(MODULE_CALLS),
  TEST_FAUCET,
  FUNGIBLE_BUCKET,
  NON_FUNGIBLE_BUCKET,
  FUNGIBLE_PROOF,
  NON_FUNGIBLE_PROOF,
  AUTH_ZONE,
];

export function interfaceNamed({ package: home, name }: BlueprintId): BlueprintInterface | undefined {
  return INTERFACES.find(({ id }) => id.name === name && id.package === home);
}

/** Returns the built-in blueprint of an entity, if its address determines one. */
export function interfaceAt(address: NodeId): BlueprintInterface | undefined {
  const type = entityTypeOf(address);
  return address === FAUCET ? TEST_FAUCET : type && BY_ENTITY_TYPE[type];
}
