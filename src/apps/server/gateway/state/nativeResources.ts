import { state as controllerState } from "../../../../simulator/builtins/accessController/state.js";
import { validator } from "../../../../simulator/builtins/consensus/state.js";
import { state as poolState } from "../../../../simulator/builtins/pool/pool.js";
import { vaultAmount } from "../../../../simulator/store/inspect/holdings.js";
import { formatDecimal, ONE } from "../../../../values/decimal.js";
import { type EntityType, entityTypeOf, isEntity, type NodeId } from "../../../../values/entity.js";
import * as known from "../../../../values/wellKnown.js";
import { metadataOf } from "./metadata.js";
import { totalSupply } from "./resources.js";
import type { GatewayView } from "./view.js";

// What the opt-in `native_resource_details` gives, as in `NativeResourceDetailsResolver.cs`.

const WELL_KNOWN: ReadonlyMap<NodeId, string> = new Map([
  [known.XRD, "Xrd"],
  [known.PACKAGE_OWNER_BADGE, "PackageOwnerBadge"],
  [known.ACCOUNT_OWNER_BADGE, "AccountOwnerBadge"],
  [known.IDENTITY_OWNER_BADGE, "IdentityOwnerBadge"],
  [known.VALIDATOR_OWNER_BADGE, "ValidatorOwnerBadge"],
  [known.SECP256K1_SIGNATURE_RESOURCE, "Secp256k1SignatureResource"],
  [known.ED25519_SIGNATURE_RESOURCE, "Ed25519SignatureResource"],
  [known.GLOBAL_CALLER_RESOURCE, "GlobalCallerResource"],
  [known.PACKAGE_OF_DIRECT_CALLER_RESOURCE, "PackageOfDirectCallerResource"],
  [known.SYSTEM_EXECUTION_RESOURCE, "SystemExecutionResource"],
]);

const POOL_UNITS: Partial<Record<EntityType, string>> = {
  GlobalOneResourcePool: "OneResourcePoolUnit",
  GlobalTwoResourcePool: "TwoResourcePoolUnit",
  GlobalMultiResourcePool: "MultiResourcePoolUnit",
};

export function nativeResourceDetails(view: GatewayView, resource: NodeId): object | undefined {
  const kind = WELL_KNOWN.get(resource);
  if (kind) return { kind };
  return poolUnit(view, resource) ?? validatorResource(view, resource) ?? recoveryBadge(view, resource);
}

/** A built-in names itself in the metadata of its resources. Anybody can write the same, so its state must agree. */
function claimedIssuer(view: GatewayView, resource: NodeId, key: string): NodeId | undefined {
  const claim = metadataOf(view, resource, key);
  return claim?.kind === "GlobalAddress" && view.reader.info(claim.value)?.kind === "Object"
    ? claim.value
    : undefined;
}

function poolUnit(view: GatewayView, resource: NodeId): object | undefined {
  const pool = claimedIssuer(view, resource, "pool");
  const kind = pool && POOL_UNITS[entityTypeOf(pool) as EntityType];
  if (!kind) return undefined;
  const { vaults, pool_unit_resource_manager: unit } = view.field(pool, poolState.state);
  return unit === resource
    ? { kind, pool_address: view.address(pool), ...redemption(view, unit, vaults) }
    : undefined;
}

function validatorResource(view: GatewayView, resource: NodeId): object | undefined {
  const node = claimedIssuer(view, resource, "validator");
  if (!node || !isEntity(node, "GlobalValidator")) return undefined;
  const { stake_unit, claim_nft, staked_xrd } = view.field(node, validator.state);
  const validator_address = view.address(node);
  if (resource === claim_nft) return { kind: "ValidatorClaimNft", validator_address };
  if (resource !== stake_unit) return undefined;
  return {
    kind: "ValidatorLiquidStakeUnit",
    validator_address,
    ...redemption(view, resource, new Map([[known.XRD, staked_xrd]])),
  };
}

function recoveryBadge(view: GatewayView, resource: NodeId): object | undefined {
  const node = claimedIssuer(view, resource, "access_controller");
  if (!node || !isEntity(node, "GlobalAccessController")) return undefined;
  if (view.field(node, controllerState.controller).recovery_badge !== resource) return undefined;
  return { kind: "AccessControllerRecoveryBadge", access_controller_address: view.address(node) };
}

/** What one unit is worth. While there are no units, it has no amounts. */
function redemption(view: GatewayView, unit: NodeId, vaults: ReadonlyMap<NodeId, NodeId>): object {
  const supply = totalSupply(view, unit);
  return {
    redemption_resource_count: vaults.size,
    unit_redemption_value: Array.from(vaults, ([resource, vault]) => ({
      resource_address: view.address(resource),
      amount: supply > 0n ? formatDecimal((vaultAmount(view.state, vault) * ONE) / supply) : undefined,
    })),
  };
}
