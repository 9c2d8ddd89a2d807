import { lockedMetadata } from "../blueprints/sdk/globalize.js";
import { callFunction } from "../engine/calls.js";
import { DENY_ALL, globalCallerBadge, packageBadge, requireBadge } from "../engine/rules.js";
import { PROTOCOL } from "../language/native/badges.js";
import type { System } from "../engine/system.js";
import { TEST_FAUCET } from "../language/native/faucet.js";
import type { MetadataValue } from "../language/native/modules.js";
import {
  type DataSchema,
  FUNGIBLE_RESOURCE,
  NON_FUNGIBLE_RESOURCE,
  type ResourceRoles,
} from "../language/native/resource.js";
import * as t from "../sbor/codec.js";
import { EMPTY_SCHEMA, structSchema } from "../sbor/schema.js";
import { type AccessRule, componentAddress, packageAddress } from "../sbor/wellKnownTypes.js";
import { ONE } from "../values/decimal.js";
import type { NodeId } from "../values/entity.js";
import type { IdType } from "../values/nonFungibleId.js";
import * as known from "../values/wellKnown.js";

const FAUCET_SUPPLY = 10n ** 17n * ONE;
const WELL_KNOWN_UNIT = 0x42;

/** Met only by the transactions of a protocol update. */

interface BadgeResource {
  readonly address: NodeId;
  readonly name: string;
  readonly description: string;
  readonly tags?: readonly string[];
  readonly idType?: IdType;
  readonly owner?: AccessRule;
  readonly roles?: ResourceRoles;
  readonly schema?: DataSchema;
  readonly tracksSupply?: boolean;
}

const NO_DATA: DataSchema = {
  kind: "Local",
  schema: EMPTY_SCHEMA,
  type_id: { kind: "WellKnown", id: WELL_KNOWN_UNIT },
  mutable_fields: new Set(),
};

const NO_WITHDRAWALS: ResourceRoles = {
  withdraw_roles: { withdrawer: DENY_ALL, withdrawer_updater: DENY_ALL },
};

/** Never minted: the engine shows their proofs by itself. */
const IMPLICIT_BADGES: readonly BadgeResource[] = [
  {
    address: known.PACKAGE_OF_DIRECT_CALLER_RESOURCE,
    name: "Package of Direct Caller Resource",
    description: "Shows which package's code made a call.",
    roles: NO_WITHDRAWALS,
  },
  {
    address: known.GLOBAL_CALLER_RESOURCE,
    name: "Global Caller Resource",
    description: "Shows which component or blueprint made a call.",
    roles: NO_WITHDRAWALS,
  },
  {
    address: known.SECP256K1_SIGNATURE_RESOURCE,
    name: "ECDSA Secp256k1 Signature Resource",
    description: "Shows that a Secp256k1 key signed the transaction.",
  },
  {
    address: known.ED25519_SIGNATURE_RESOURCE,
    name: "EdDSA Ed25519 Signature Resource",
    description: "Shows that an Ed25519 key signed the transaction.",
  },
  {
    address: known.SYSTEM_EXECUTION_RESOURCE,
    name: "System Execution Resource",
    description: "Shows that the network itself runs the transaction.",
    tags: ["system badge"],
    idType: "Integer",
  },
];

/** The badges that one package mints for the owners of its entities. */
function ownerBadges(entity: string, address: NodeId, minter: NodeId, owner: NodeId = minter): BadgeResource {
  const noun = entity.toLowerCase();
  const fields = { name: t.string, [noun]: entity === "Package" ? packageAddress : componentAddress };
  return {
    address,
    name: `${entity} Owner Badges`,
    description: `Each badge controls one ${noun}.`,
    tags: [noun],
    owner: requireBadge(globalCallerBadge(owner)),
    roles: { mint_roles: { minter: requireBadge(packageBadge(minter)), minter_updater: DENY_ALL } },
    schema: {
      kind: "Local",
      schema: structSchema(`${entity}OwnerBadgeData`, fields),
      type_id: { kind: "SchemaLocalIndex", index: 0n },
      mutable_fields: new Set(),
    },
  };
}

function tagList(tags: readonly string[]): MetadataValue {
  return { kind: "StringArray", value: tags };
}

function createBadgeResource(system: System, badge: BadgeResource, reservation: NodeId): void {
  const { name, description, tags = [] } = badge;
  callFunction(system, NON_FUNGIBLE_RESOURCE.calls.create, {
    owner_role: { kind: "Fixed", rule: badge.owner ?? PROTOCOL },
    id_type: badge.idType ?? "Bytes",
    track_total_supply: badge.tracksSupply ?? false,
    non_fungible_schema: badge.schema ?? NO_DATA,
    resource_roles: badge.roles ?? {},
    metadata: {
      init: lockedMetadata({ name, description, tags: tagList(["badge", ...tags]) }),
      roles: new Map(),
    },
    address_reservation: reservation,
  });
}

/** Gives a bucket with the whole supply. */
function createXrd(system: System): NodeId {
  const consensus = requireBadge(globalCallerBadge(known.CONSENSUS_MANAGER));
  const description = "The network's own token, for fees and staking.";
  const [, bucket] = callFunction(system, FUNGIBLE_RESOURCE.calls.create_with_initial_supply, {
    owner_role: { kind: "Fixed", rule: PROTOCOL },
    track_total_supply: false,
    divisibility: 18,
    initial_supply: FAUCET_SUPPLY,
    resource_roles: {
      mint_roles: { minter: consensus, minter_updater: DENY_ALL },
      burn_roles: { burner: consensus, burner_updater: DENY_ALL },
    },
    metadata: {
      init: lockedMetadata({ symbol: "XRD", name: "Radix", description, tags: tagList([]) }),
      roles: new Map(),
    },
    address_reservation: system.reserveAddress(FUNGIBLE_RESOURCE.id, known.XRD).reservation,
  });
  return bucket;
}

/** Makes what every ledger starts with. It must run with auth and fees off. */
export function genesis(system: System): void {
  const badges = [
    ...IMPLICIT_BADGES,
    ownerBadges("Package", known.PACKAGE_OWNER_BADGE, known.PACKAGE_PACKAGE),
    ownerBadges("Identity", known.IDENTITY_OWNER_BADGE, known.IDENTITY_PACKAGE),
    ownerBadges("Account", known.ACCOUNT_OWNER_BADGE, known.ACCOUNT_PACKAGE),
    {
      ...ownerBadges(
        "Validator",
        known.VALIDATOR_OWNER_BADGE,
        known.CONSENSUS_MANAGER_PACKAGE,
        known.CONSENSUS_MANAGER,
      ),
      tracksSupply: true,
    },
  ];
  // Their rules name each other, so every address is reserved before any resource is made.
  const reserved = badges.map((badge) => ({
    badge,
    ...system.reserveAddress(NON_FUNGIBLE_RESOURCE.id, badge.address),
  }));
  for (const { badge, reservation } of reserved) createBadgeResource(system, badge, reservation);
  callFunction(system, TEST_FAUCET.calls.new, {
    bucket: createXrd(system),
    address_reservation: system.reserveAddress(TEST_FAUCET.id, known.FAUCET).reservation,
  });
}
