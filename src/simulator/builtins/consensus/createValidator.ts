// Upstream takes the fee in `blueprints/consensus_manager/consensus_manager.rs`, and builds the validator in
// `blueprints/consensus_manager/validator.rs`.

import { globalCallerBadge, requireBadge } from "../../../native/badges.js";
import { type CONSENSUS, VALIDATOR } from "../../../native/consensus.js";
import { FUNGIBLE_BUCKET } from "../../../native/containers.js";
import type { MetadataInit, RoleInit } from "../../../native/modules.js";
import { feeFactorRefusal } from "../../../native/refusals/amounts.js";
import { FUNGIBLE_RESOURCE, NON_FUNGIBLE_RESOURCE } from "../../../native/resource.js";
import type { Infer } from "../../../sbor/codec.js";
import type { AccessRule } from "../../../sbor/wellKnownTypes.js";
import { ONE } from "../../../values/decimal.js";
import type { NodeId } from "../../../values/entity.js";
import { bytesId } from "../../../values/nonFungibleId.js";
import { CONSENSUS_MANAGER, VALIDATOR_OWNER_BADGE, XRD } from "../../../values/wellKnown.js";
import { call, callFunction } from "../../engine/calls.js";
import { bucketContents, burnBucket, emptyVault, resourceOf } from "../../engine/containers.js";
import { PRICES } from "../../engine/costs.js";
import { fail, failIf } from "../../engine/failure.js";
import { DENY_ALL } from "../../engine/rules.js";
import type { System } from "../../engine/system.js";
import { globalize, lockedMetadata } from "../support/globalize.js";
import { mintOwnerBadge } from "../support/securify.js";
import { initialState } from "../support/state.js";
import { fixedData, icon, tagList } from "../support/systemBadges.js";
import { CLAIM_FIELDS, manager, validator, type Validator } from "./state.js";

function burnCreationFee(system: System, payment: NodeId): void {
  const resource = resourceOf(system, payment);
  if (resource !== XRD) fail("NotXrd", (name) => `a validator is paid for in XRD, not in ${name(resource)}`);
  if (!manager.started.get(system)) return;
  const amount = (manager.config.get(system).validator_creation_usd_cost * PRICES.usd) / ONE;
  burnBucket(system, call(system, payment, FUNGIBLE_BUCKET.calls.take, { amount }));
}

/** The addresses that the ledger's set-up wants for a validator and its resources. */
interface Addresses {
  readonly address: NodeId;
  readonly stakeUnit: NodeId;
  readonly claimNft: NodeId;
}

/** The two resources that only this validator mints and burns. */
function createResources(
  system: System,
  address: NodeId,
  chosen?: Addresses,
): { claim_nft: NodeId; stake_unit: NodeId } {
  const rule = requireBadge(globalCallerBadge(address));
  const common = {
    owner_role: { kind: "Fixed", rule },
    track_total_supply: true,
    resource_roles: {
      mint_roles: { minter: rule, minter_updater: DENY_ALL },
      burn_roles: { burner: rule, burner_updater: DENY_ALL },
    },
  } as const;
  const metadata = (
    name: string,
    description: string,
    picture: string,
  ): { init: MetadataInit; roles: RoleInit } => ({
    init: lockedMetadata({
      name,
      description,
      icon_url: icon(picture),
      validator: { kind: "GlobalAddress", value: address },
      tags: tagList([]),
    }),
    roles: new Map(),
  });
  return {
    claim_nft: callFunction(system, NON_FUNGIBLE_RESOURCE.calls.create, {
      ...common,
      address_reservation:
        chosen && system.reserveAddress(NON_FUNGIBLE_RESOURCE.id, chosen.claimNft).reservation,
      id_type: "RUID",
      non_fungible_schema: fixedData("UnstakeData", CLAIM_FIELDS),
      metadata: metadata(
        "Stake Claims NFTs",
        "Each one claims unstaked XRD once its epoch has come.",
        "stake_claim_NFTs",
      ),
    }),
    stake_unit: callFunction(system, FUNGIBLE_RESOURCE.calls.create, {
      ...common,
      address_reservation:
        chosen && system.reserveAddress(FUNGIBLE_RESOURCE.id, chosen.stakeUnit).reservation,
      divisibility: 18,
      metadata: metadata(
        "Liquid Stake Units",
        "Shares in the XRD that is staked to one validator.",
        "liquid_stake_units",
      ),
    }),
  };
}

/**
 * The network's descriptions of a validator's two resources and its claim data are this many bytes longer
 * than ours.
 */
const LONGER_DESCRIPTIONS = 137;

export function createValidator(
  system: System,
  { key, fee_factor, xrd_payment }: Infer<typeof CONSENSUS.calls.create_validator.input>,
): [address: NodeId, ownerBadge: NodeId, change: NodeId] {
  burnCreationFee(system, xrd_payment);
  failIf(feeFactorRefusal(fee_factor));
  let badge = "";
  const address = buildValidator(system, { key, fee_factor }, (validator) => {
    const { bucket, rule } = mintOwnerBadge(system, VALIDATOR.id, VALIDATOR_OWNER_BADGE, validator);
    // The network asks the new badge for its id.
    bucketContents(system, bucket);
    badge = bucket;
    return rule;
  });
  system.fees.commit(`descriptions of ${address}`, {
    keyBytes: undefined,
    before: 0,
    after: LONGER_DESCRIPTIONS,
  });
  return [address, badge, xrd_payment];
}

/** `ownerOf` is called last, because that is when the network mints the owner's badge. */
export function buildValidator(
  system: System,
  { key, fee_factor }: Pick<Validator, "key" | "fee_factor">,
  ownerOf: (address: NodeId) => AccessRule,
  chosen?: Addresses,
): NodeId {
  const { address, reservation } = system.reserveAddress(VALIDATOR.id, chosen?.address);
  const xrdVaults = { staked_xrd: emptyVault(system, XRD), unstaked_xrd: emptyVault(system, XRD) };
  const { claim_nft, stake_unit } = createResources(system, address, chosen);
  const state = validator.state.initial({
    ...xrdVaults,
    key,
    is_registered: false,
    accepts_delegated_stake: false,
    fee_factor,
    fee_change: undefined,
    stake_unit,
    claim_nft,
    locked_owner_units: emptyVault(system, stake_unit),
    unlocking_owner_units: emptyVault(system, stake_unit),
    unlocking: new Map(),
    unlocked: 0n,
  });
  const object = system.newObject({
    blueprint: VALIDATOR.id.name,
    outer: CONSENSUS_MANAGER,
    ...initialState([state, validator.protocol_update_readiness.initial(undefined)]),
  });
  const rule = ownerOf(address);
  const init = lockedMetadata({
    owner_badge: { kind: "NonFungibleLocalId", value: bytesId(address) },
    pool_unit: { kind: "GlobalAddress", value: stake_unit },
    claim_nft: { kind: "GlobalAddress", value: claim_nft },
  });
  return globalize(system, object, { owner: { kind: "Fixed", rule }, metadata: { init }, reservation });
}
