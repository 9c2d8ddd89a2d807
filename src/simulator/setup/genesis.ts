import { PROTOCOL, globalCallerBadge, requireBadge } from "../../native/badges.js";
import { CONSENSUS, type consensusConfig } from "../../native/consensus.js";
import { TEST_FAUCET } from "../../native/faucet.js";
import { PACKAGE } from "../../native/package.js";
import { FUNGIBLE_RESOURCE, NON_FUNGIBLE_RESOURCE, type ResourceRoles } from "../../native/resource.js";
import type { Infer } from "../../sbor/codec.js";
import { decimal, ONE } from "../../values/decimal.js";
import type { NodeId } from "../../values/entity.js";
import * as known from "../../values/wellKnown.js";
import { TRACKER } from "../builtins/consensus/tracker.js";
import { lockedMetadata } from "../builtins/support/globalize.js";
import {
  type BadgeResource,
  createBadgeResource,
  ownerBadges,
  tagList,
} from "../builtins/support/systemBadges.js";
import { call, callFunction } from "../engine/calls.js";
import { administer } from "../engine/execute.js";
import type { Environment } from "../engine/kernel/kernel.js";
import { DENY_ALL } from "../engine/rules.js";
import type { Changes } from "../engine/store.js";
import type { System } from "../engine/system.js";

const FAUCET_SUPPLY = 10n ** 17n * ONE;

const MAINNET_CONFIG: Infer<typeof consensusConfig> = {
  max_validators: 100,
  epoch_change_condition: { min_round_count: 100n, max_round_count: 3000n, target_duration_millis: 300_000n },
  num_unstake_epochs: 2016n,
  total_emission_xrd_per_epoch: decimal("2853.881278538812785388"),
  min_validator_reliability: ONE,
  num_owner_stake_units_unlock_epochs: 8064n,
  num_fee_increase_delay_epochs: 4032n,
  validator_creation_usd_cost: 100n * ONE,
};

/** The built-in packages, each with the name that the network gives it and what it is for. */
const PACKAGES: readonly (readonly [address: NodeId, name?: string, subject?: string])[] = [
  [known.PACKAGE_PACKAGE, "Package", "packages"],
  [known.ROYALTY_PACKAGE, "Royalty", "component royalties"],
  [known.RESOURCE_PACKAGE, "Resource", "resources, vaults, buckets and proofs"],
  [known.TRANSACTION_PROCESSOR_PACKAGE, "Transaction Processor", "running manifests"],
  [known.METADATA_PACKAGE, "Metadata", "metadata"],
  [known.ROLE_ASSIGNMENT_PACKAGE, "Access Rules", "owners and roles"],
  [known.IDENTITY_PACKAGE, "Identity", "identities"],
  [known.CONSENSUS_MANAGER_PACKAGE, "Consensus Manager", "the clock and validators"],
  [known.ACCOUNT_PACKAGE, "Account", "accounts"],
  [known.ACCESS_CONTROLLER_PACKAGE, "Access Controller", "access controllers"],
  [known.POOL_PACKAGE, "Pool", "pools"],
  [known.FAUCET_PACKAGE, "Faucet", "the test faucet"],
  [known.LOCKER_PACKAGE, "Locker", "account lockers"],
  [known.TRANSACTION_TRACKER_PACKAGE],
];

const NO_WITHDRAWALS: ResourceRoles = {
  withdraw_roles: { withdrawer: DENY_ALL, withdrawer_updater: DENY_ALL },
};

/** These are never minted, since the engine supplies their proofs. */
const IMPLICIT_BADGES: readonly (BadgeResource & { readonly address: NodeId })[] = [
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

/** Returns a bucket with the whole supply. */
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

function publishPackages(system: System): void {
  for (const [address, name, subject] of PACKAGES) {
    const entries = name ? { name: `${name} Package`, description: `Built-in code for ${subject}.` } : {};
    callFunction(system, PACKAGE.calls.publish_native, {
      definition: { blueprints: new Map() },
      native_package_code_id: 0n,
      metadata: lockedMetadata(entries),
      package_address: system.reserveAddress(PACKAGE.id, address).reservation,
    });
  }
}

/** Leaves the clock where a new resim ledger has it: in epoch 2, at the start of 1970. */
function startConsensus(system: System): void {
  callFunction(system, CONSENSUS.calls.create, {
    validator_owner_token_address: system.reserveAddress(
      NON_FUNGIBLE_RESOURCE.id,
      known.VALIDATOR_OWNER_BADGE,
    ).reservation,
    component_address: system.reserveAddress(CONSENSUS.id, known.CONSENSUS_MANAGER).reservation,
    initial_epoch: 1n,
    initial_config: MAINNET_CONFIG,
    initial_time_ms: 0n,
    initial_current_leader: 0,
  });
  call(system, known.CONSENSUS_MANAGER, CONSENSUS.calls.start, {});
}

function genesis(system: System): void {
  const badges = [
    ...IMPLICIT_BADGES,
    { address: known.PACKAGE_OWNER_BADGE, ...ownerBadges("Package", known.PACKAGE_PACKAGE) },
    { address: known.IDENTITY_OWNER_BADGE, ...ownerBadges("Identity", known.IDENTITY_PACKAGE) },
    { address: known.ACCOUNT_OWNER_BADGE, ...ownerBadges("Account", known.ACCOUNT_PACKAGE) },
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
  publishPackages(system);
  startConsensus(system);
  callFunction(system, TRACKER.calls.create, {
    address_reservation: system.reserveAddress(TRACKER.id, known.TRANSACTION_TRACKER).reservation,
  });
}

/** What every ledger starts with. The command's build works it out once, so it depends on nothing that varies. */
export function genesisChanges(empty: Environment): Changes {
  return administer(empty, genesis).changes;
}
