import type { ACCESS_CONTROLLER } from "../../native/accessController.js";
import type { ACCOUNT } from "../../native/account.js";
import type { CONSENSUS, VALIDATOR } from "../../native/consensus.js";
import type { TEST_FAUCET } from "../../native/faucet.js";
import type { IDENTITY } from "../../native/identity.js";
import type { ACCOUNT_LOCKER } from "../../native/locker.js";
import type { METADATA, ROLE_ASSIGNMENT } from "../../native/modules.js";
import type { PACKAGE } from "../../native/package.js";
import type { MULTI_RESOURCE_POOL, ONE_RESOURCE_POOL, TWO_RESOURCE_POOL } from "../../native/pools.js";
import type { FUNGIBLE_RESOURCE, NON_FUNGIBLE_RESOURCE } from "../../native/resource.js";
import type { ROYALTY } from "../../native/royalty.js";
import type { Callable } from "../../native/signature.js";
import type { Control } from "./explanation.js";

/** What one built-in method or function does. */
export interface Description {
  /** `{self}` is the receiver, and any other name in braces is a parameter of the signature. */
  readonly text: string;
  /** It is set if the call changes who may do what. */
  readonly control?: Control["code"];
  /** Nobody can take it back. */
  readonly isFinal?: boolean;
  /** The parameter that holds the fee that it locks. */
  readonly fee?: string;
}

type Table = Readonly<Record<string, Description | string>>;
type TableOf<Blueprint extends { readonly calls: object }> = Record<
  keyof Blueprint["calls"],
  Description | string
>;

function changes(control: Control["code"], text: string): Description {
  return { control, text };
}

function locks(text: string): Description {
  return { control: "lock", text, isFinal: true };
}

const SECURIFY: Description = {
  control: "securify",
  text: "Control of {self} passes from its key to a new owner badge: whoever holds the badge owns it, and the key no longer does.",
  isFinal: true,
};
const LOCK_FEE: Description = { text: "Locks up to {amount} XRD of {self} for the fee.", fee: "amount" };
const LOCK_AND = "Locks up to {amount_to_lock} XRD of {self} for the fee, and withdraws";

const ACCOUNT_CALLS: TableOf<typeof ACCOUNT> = {
  create_advanced: "Creates an account, owned by {owner_role}.",
  create: "Creates an account, and the badge that owns it.",
  securify: SECURIFY,
  lock_fee: LOCK_FEE,
  lock_contingent_fee: {
    text: "Locks up to {amount} XRD of {self} for the fee, to be paid only on success.",
    fee: "amount",
  },
  withdraw: "Withdraws {amount} {resource_address} from {self}.",
  withdraw_non_fungibles: "Withdraws {ids} of {resource_address} from {self}.",
  lock_fee_and_withdraw: { text: `${LOCK_AND} {amount} {resource_address}.`, fee: "amount_to_lock" },
  lock_fee_and_withdraw_non_fungibles: {
    text: `${LOCK_AND} {ids} of {resource_address}.`,
    fee: "amount_to_lock",
  },
  burn: "Burns {amount} {resource_address} in {self}.",
  burn_non_fungibles: "Burns {ids} of {resource_address} in {self}.",
  create_proof_of_amount: "Shows that {self} holds {amount} {resource_address}.",
  create_proof_of_non_fungibles: "Shows that {self} holds {ids} of {resource_address}.",
  deposit: "Deposits {bucket} into {self}, as its owner.",
  deposit_batch: "Deposits {buckets} into {self}, as its owner.",
  try_deposit_or_refund: "Offers {bucket} to {self}, which may hand it back.",
  try_deposit_batch_or_refund: "Offers {buckets} to {self}, which may hand it all back.",
  try_deposit_or_abort: "Deposits {bucket} into {self}, and fails if that is refused.",
  try_deposit_batch_or_abort: "Deposits {buckets} into {self}, and fails if any is refused.",
  set_default_deposit_rule: changes(
    "deposit-rule",
    "When others deposit, {self} will now {default}, unless it has a preference for the resource.",
  ),
  set_resource_preference: changes(
    "deposit-rule",
    "When others deposit, {self} will now {resource_preference} {resource_address}.",
  ),
  remove_resource_preference: changes(
    "deposit-rule",
    "The default deposit rule of {self} now applies to {resource_address}.",
  ),
  add_authorized_depositor: changes(
    "deposit-rule",
    "Whoever shows {badge} may now deposit anything into {self}, whatever its deposit rules.",
  ),
  remove_authorized_depositor: changes(
    "deposit-rule",
    "Whoever shows {badge} is now bound by the deposit rules of {self}.",
  ),
  balance: "Reads how much {resource_address} {self} holds.",
  non_fungible_local_ids: "Reads which ids of {resource_address} {self} holds.",
  has_non_fungible: "Reads whether {self} holds {local_id} of {resource_address}.",
};

const IDENTITY_CALLS: TableOf<typeof IDENTITY> = {
  create_advanced: "Creates an identity, owned by {owner_role}.",
  create: "Creates an identity, and the badge that owns it.",
  securify: SECURIFY,
};

const TERMS =
  "{rule_set}, with this delay in minutes for a timed recovery: {timed_recovery_delay_in_minutes}";
const NEW_RULES = changes("recovery", "The roles of {self} are replaced, and become {rule_set}.");
const BADGE_LEAVES: Description = {
  control: "recovery",
  text: "The badge is taken out of {self}, whose roles are closed to everybody.",
  isFinal: true,
};

const CONTROLLER_CALLS: TableOf<typeof ACCESS_CONTROLLER> = {
  create: changes("recovery", `A new access controller takes {controlled_asset}, under the roles ${TERMS}.`),
  create_proof: "Shows the badge in {self}.",
  initiate_recovery_as_primary: changes(
    "recovery",
    `The primary role proposes that the roles of {self} become ${TERMS}.`,
  ),
  initiate_recovery_as_recovery: changes(
    "recovery",
    `The recovery role proposes that the roles of {self} become ${TERMS}. If the controller has a delay, anybody may confirm this once it has passed.`,
  ),
  quick_confirm_primary_role_recovery_proposal: NEW_RULES,
  quick_confirm_recovery_role_recovery_proposal: NEW_RULES,
  timed_confirm_recovery: NEW_RULES,
  stop_timed_recovery: changes(
    "recovery",
    "The proposal that the roles of {self} become {rule_set} can no longer be confirmed by waiting.",
  ),
  cancel_primary_role_recovery_proposal: changes(
    "recovery",
    "The primary role withdraws its proposal of new roles for {self}.",
  ),
  cancel_recovery_role_recovery_proposal: changes(
    "recovery",
    "The recovery role withdraws its proposal of new roles for {self}.",
  ),
  initiate_badge_withdraw_attempt_as_primary: changes(
    "recovery",
    "The primary role proposes to take the badge out of {self}. Either other role may then take it.",
  ),
  initiate_badge_withdraw_attempt_as_recovery: changes(
    "recovery",
    "The recovery role proposes to take the badge out of {self}. Either other role may then take it.",
  ),
  quick_confirm_primary_role_badge_withdraw_attempt: BADGE_LEAVES,
  quick_confirm_recovery_role_badge_withdraw_attempt: BADGE_LEAVES,
  cancel_primary_role_badge_withdraw_attempt: changes(
    "recovery",
    "The primary role withdraws its proposal to take the badge out of {self}.",
  ),
  cancel_recovery_role_badge_withdraw_attempt: changes(
    "recovery",
    "The recovery role withdraws its proposal to take the badge out of {self}.",
  ),
  lock_primary_role: changes("recovery", "The primary role of {self} may no longer show its badge."),
  unlock_primary_role: changes("recovery", "The primary role of {self} may show its badge again."),
  mint_recovery_badges: changes(
    "recovery",
    "The recovery badges {non_fungible_local_ids} of {self} are minted. They give whatever role asks for them.",
  ),
  lock_recovery_fee: LOCK_FEE,
  withdraw_recovery_fee: "Withdraws {amount} XRD from what {self} keeps for fees.",
  contribute_recovery_fee: "Adds {bucket} to what {self} keeps for fees.",
};

const LOCKER_CALLS: TableOf<typeof ACCOUNT_LOCKER> = {
  instantiate:
    "Creates a locker, owned by {owner_role}, in which {storer_role} may store, and from which {recoverer_role} may take back.",
  instantiate_simple:
    "Creates a locker, and the badge that runs it. Whether it may take things back: {allow_recover}.",
  store: "Leaves {bucket} in {self} for {claimant}.",
  airdrop: "Shares out {bucket} through {self}: {claimants}.",
  recover: changes(
    "recall",
    "The {amount} {resource_address} that {self} keeps for {claimant} is taken back.",
  ),
  recover_non_fungibles: changes(
    "recall",
    "What {self} keeps for {claimant} is taken back: {ids} of {resource_address}.",
  ),
  claim: "Claims {amount} {resource_address} that {self} keeps for {claimant}.",
  claim_non_fungibles: "Claims {ids} of {resource_address} that {self} keeps for {claimant}.",
  get_amount: "Reads how much {resource_address} {self} keeps for {claimant}.",
  get_non_fungible_local_ids: "Reads which ids of {resource_address} {self} keeps for {claimant}.",
};

const METADATA_CALLS: TableOf<typeof METADATA> = {
  create: "Creates empty metadata for a new object.",
  create_with_data: "Creates metadata for a new object.",
  set: "Sets the metadata {key} of {self} to {value}.",
  lock: locks("The metadata {key} of {self} is locked: nobody may change it."),
  get: "Reads the metadata {key} of {self}.",
  remove: "Removes the metadata {key} of {self}.",
};

const ROLE_CALLS: TableOf<typeof ROLE_ASSIGNMENT> = {
  create: "Creates the roles of a new object.",
  set_owner: changes("owner-role", "The owner role changes: {rule} may now act as the owner of {self}."),
  lock_owner: locks("The owner role of {self} is locked: nobody may change it."),
  set: changes("role", "The role {role_key} of {self}, in module {module}, now goes to {rule}."),
  get: "Reads the rule of the role {role_key} of {self}.",
  get_owner_role: "Reads the owner role of {self}.",
};

const ROYALTY_CALLS: TableOf<typeof ROYALTY> = {
  create: "Creates the royalties of a new component.",
  set_royalty: changes("royalty", "A call of {method} on {self} now costs {amount} in royalties."),
  lock_royalty: locks("The royalty for {method} on {self} is locked: nobody may change it."),
  claim_royalties: "Takes the royalties that {self} has earned.",
};

const PACKAGE_CALLS: TableOf<typeof PACKAGE> = {
  publish_wasm: "Publishes a package, and creates the badge that owns it.",
  publish_wasm_advanced: "Publishes a package, owned by {owner_role}.",
  publish_native: "Publishes a built-in package, which only the protocol may do.",
  PackageRoyalty_claim_royalties: "Takes the royalties that {self} has earned.",
};

const FAUCET_CALLS: TableOf<typeof TEST_FAUCET> = {
  new: "Creates a faucet that gives away {bucket}.",
  free: "Takes free tokens from {self}.",
  lock_fee: LOCK_FEE,
};

const MANAGER_CALLS = {
  burn: "Burns {bucket}.",
  package_burn: "Burns {bucket}, which only the resource package may ask for.",
  create_empty_vault: "Creates an empty vault of {self}.",
  create_empty_bucket: "Creates an empty bucket of {self}.",
  drop_empty_bucket: "Drops {bucket}, and fails unless it is empty.",
  get_resource_type: "Reads what kind of resource {self} is.",
  get_total_supply: "Reads the supply of {self}.",
  amount_for_withdrawal: "Rounds {request_amount} to what can be withdrawn of {self}.",
};
const GOVERNED = "owned by {owner_role}, with {resource_roles}";

const FUNGIBLE_CALLS: TableOf<typeof FUNGIBLE_RESOURCE> = {
  ...MANAGER_CALLS,
  create: `Creates a fungible resource, ${GOVERNED}.`,
  create_with_initial_supply: `Creates {initial_supply} of a new fungible resource, ${GOVERNED}.`,
  mint: "Mints {amount} {self}.",
};

const NON_FUNGIBLE_CALLS: TableOf<typeof NON_FUNGIBLE_RESOURCE> = {
  ...MANAGER_CALLS,
  create: `Creates a non-fungible resource, ${GOVERNED}.`,
  create_with_initial_supply: `Creates a non-fungible resource and its first units, ${GOVERNED}.`,
  create_ruid_non_fungible_with_initial_supply: `Creates a non-fungible resource and its first units, ${GOVERNED}.`,
  mint: "Mints units of {self}.",
  mint_ruid: "Mints units of {self}, with ids that the network chooses.",
  mint_single_ruid: "Mints one unit of {self}, with an id that the network chooses.",
  get_non_fungible: "Reads the data of {id} of {self}.",
  non_fungible_exists: "Reads whether {id} of {self} exists.",
  update_non_fungible_data: "Sets the field {field_name} of {id} of {self} to {data}.",
};

/** A manifest reaches only a vault's direct methods. */
const VAULT_CALLS: Table = {
  recall: changes(
    "recall",
    "An amount of {amount} is recalled from the vault {self}, without the consent of whoever holds it.",
  ),
  recall_non_fungibles: changes(
    "recall",
    "The vault {self} loses {non_fungible_local_ids} by recall, without the consent of whoever holds it.",
  ),
  freeze: changes("freeze", "The vault {self} is frozen for {to_freeze}."),
  unfreeze: changes("freeze", "The vault {self} is no longer frozen for {to_unfreeze}."),
};

const PROOF_CALLS: Table = { Proof_drop: "Drops {proof}." };

const POOL_TERMS = "owned by {owner_role}, and managed by {pool_manager_rule}";
const POOL_CALLS = {
  redeem: "Redeems the pool units in {bucket} for a share of {self}.",
  protected_deposit: "Adds {bucket} to {self}, for no pool units.",
  get_redemption_value: "Reads what {amount_of_pool_units} units of {self} are worth.",
};

const ONE_POOL_CALLS: TableOf<typeof ONE_RESOURCE_POOL> = {
  ...POOL_CALLS,
  instantiate: `Creates a pool of {resource_address}, ${POOL_TERMS}.`,
  contribute: "Adds {bucket} to {self}, for pool units.",
  protected_withdraw: "Takes {amount} out of {self}, for no pool units.",
  get_vault_amount: "Reads what {self} holds.",
};

const LARGER_POOL_CALLS: TableOf<typeof TWO_RESOURCE_POOL | typeof MULTI_RESOURCE_POOL> = {
  ...POOL_CALLS,
  instantiate: `Creates a pool of {resource_addresses}, ${POOL_TERMS}.`,
  contribute: "Adds {buckets} to {self}, for pool units and change.",
  protected_withdraw: "Takes {amount} {resource_address} out of {self}, for no pool units.",
  get_vault_amounts: "Reads what {self} holds.",
};

const STAKE = "Stakes {stake} with {self}, for stake units. Getting it back takes an unstaking delay.";

const VALIDATOR_CALLS: TableOf<typeof VALIDATOR> = {
  stake: STAKE,
  stake_as_owner: STAKE,
  unstake:
    "Gives the stake units in {stake_unit_bucket} to {self}, for a claim on XRD after the unstaking delay.",
  claim_xrd: "Gives the claims in {bucket} to {self}, for their XRD.",
  accepts_delegated_stake: "Reads whether anybody may stake with {self}.",
  total_stake_xrd_amount: "Reads how much XRD is staked with {self}.",
  total_stake_unit_supply: "Reads how many stake units {self} has issued.",
  get_redemption_value: "Reads what {amount_of_stake_units} stake units of {self} are worth.",
  register: "Enters {self} as a candidate for the validator set.",
  unregister: "Withdraws {self} as a candidate for the validator set.",
  update_key: changes("owner-keys", "Whoever has the key {key} now validates as {self}."),
  update_fee: "Sets the share of emissions that {self} keeps to {new_fee_factor}.",
  update_accept_delegated_stake: changes(
    "role",
    "Whether others than its owner may stake with {self} is now {accept_delegated_stake}.",
  ),
  signal_protocol_update_readiness: "Signals that {self} is ready for the protocol update {vote}.",
  lock_owner_stake_units: "Locks {stake_unit_bucket} in {self}. Getting it back takes an unlocking delay.",
  start_unlock_owner_stake_units:
    "Starts to unlock {requested_stake_unit_amount} of the owner's stake units in {self}.",
  finish_unlock_owner_stake_units: "Takes the owner's unlocked stake units from {self}.",
  get_protocol_update_readiness: "Reads the signal of {self}, which only the consensus manager may do.",
  apply_emission: "Pays emissions to {self}, which only the consensus manager may do.",
  apply_reward: "Pays rewards to {self}, which only the consensus manager may do.",
};

const CONSENSUS_CALLS: TableOf<typeof CONSENSUS> = {
  create: "Creates the consensus manager, which only the protocol may do.",
  start: "Starts the first epoch, which only the protocol may do.",
  next_round: "Starts round {round}, which only the protocol may do.",
  get_current_epoch: "Reads the epoch.",
  get_current_time: "Reads the time.",
  compare_current_time: "Compares the time with {instant}.",
  create_validator:
    "Creates a validator with the key {key} and the badge that owns it, paid for from {xrd_payment}.",
};

const BY_BLUEPRINT: Readonly<Record<string, Table>> = {
  Account: ACCOUNT_CALLS,
  Identity: IDENTITY_CALLS,
  AccessController: CONTROLLER_CALLS,
  AccountLocker: LOCKER_CALLS,
  Metadata: METADATA_CALLS,
  RoleAssignment: ROLE_CALLS,
  ComponentRoyalty: ROYALTY_CALLS,
  Package: PACKAGE_CALLS,
  Faucet: FAUCET_CALLS,
  FungibleResourceManager: FUNGIBLE_CALLS,
  NonFungibleResourceManager: NON_FUNGIBLE_CALLS,
  FungibleVault: VAULT_CALLS,
  NonFungibleVault: VAULT_CALLS,
  FungibleProof: PROOF_CALLS,
  NonFungibleProof: PROOF_CALLS,
  OneResourcePool: ONE_POOL_CALLS,
  TwoResourcePool: LARGER_POOL_CALLS,
  MultiResourcePool: LARGER_POOL_CALLS,
  Validator: VALIDATOR_CALLS,
  ConsensusManager: CONSENSUS_CALLS,
};

/** Every built-in method or function that a manifest can call has a description. */
export function descriptionOf({ blueprint, name }: Callable): Description | undefined {
  const entry = BY_BLUEPRINT[blueprint.name]?.[name];
  return typeof entry === "string" ? { text: entry } : entry;
}
