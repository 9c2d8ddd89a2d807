import { between, type DialectSet, type Evidence, only, since, word } from "./evidence.js";

type Rows = readonly (readonly [allows: DialectSet, names: string])[];

/** Names that every dialect has are left out. */
const INSTRUCTION_ROWS: Rows = [
  [only("0.3"), "CREATE_BUCKET_REF CLONE_BUCKET_REF DROP_BUCKET_REF"],
  [only("0.3") | since("0.10"), "TAKE_ALL_FROM_WORKTOP TAKE_NON_FUNGIBLES_FROM_WORKTOP"],
  [between("0.3", "0.5"), "CALL_METHOD_WITH_ALL_RESOURCES"],
  [
    between("0.4", "0.9"),
    `TAKE_FROM_WORKTOP_BY_AMOUNT TAKE_FROM_WORKTOP_BY_IDS ASSERT_WORKTOP_CONTAINS_BY_AMOUNT
     ASSERT_WORKTOP_CONTAINS_BY_IDS CREATE_PROOF_FROM_AUTH_ZONE CREATE_PROOF_FROM_AUTH_ZONE_BY_AMOUNT
     CREATE_PROOF_FROM_AUTH_ZONE_BY_IDS CREATE_PROOF_FROM_BUCKET`,
  ],
  [between("0.4", "0.11"), "CLEAR_AUTH_ZONE"],
  [since("0.4"), "POP_FROM_AUTH_ZONE PUSH_TO_AUTH_ZONE CLONE_PROOF DROP_PROOF"],
  [between("0.4", "0.6") | since("0.8"), "PUBLISH_PACKAGE"],
  [since("0.5"), "DROP_ALL_PROOFS"],
  [between("0.6", "0.7"), "CREATE_RESOURCE BURN_BUCKET"],
  [since("0.6"), "MINT_FUNGIBLE"],
  [only("0.7"), "CALL_NATIVE_FUNCTION CALL_NATIVE_METHOD"],
  [between("0.7", "0.8"), "PUBLISH_PACKAGE_WITH_OWNER"],
  [only("0.8"), "CREATE_FUNGIBLE_RESOURCE_WITH_OWNER CREATE_NON_FUNGIBLE_RESOURCE_WITH_OWNER"],
  [
    between("0.8", "0.9"),
    `RECALL_RESOURCE SET_PACKAGE_ROYALTY_CONFIG SET_COMPONENT_ROYALTY_CONFIG CLAIM_PACKAGE_ROYALTY
     CLAIM_COMPONENT_ROYALTY SET_METHOD_ACCESS_RULE MINT_UUID_NON_FUNGIBLE ASSERT_ACCESS_RULE`,
  ],
  [
    since("0.8"),
    `BURN_RESOURCE SET_METADATA MINT_NON_FUNGIBLE CREATE_FUNGIBLE_RESOURCE CREATE_NON_FUNGIBLE_RESOURCE
     CREATE_VALIDATOR CREATE_IDENTITY CREATE_ACCESS_CONTROLLER`,
  ],
  [between("0.9", "0.11"), "CLEAR_SIGNATURE_PROOFS"],
  [
    since("0.9"),
    `REMOVE_METADATA CREATE_ACCOUNT CREATE_FUNGIBLE_RESOURCE_WITH_INITIAL_SUPPLY
     CREATE_NON_FUNGIBLE_RESOURCE_WITH_INITIAL_SUPPLY`,
  ],
  [between("0.10", "0.11"), "CALL_ACCESS_RULES_METHOD"],
  [
    since("0.10"),
    `ASSERT_WORKTOP_CONTAINS_NON_FUNGIBLES ASSERT_WORKTOP_CONTAINS_ANY CREATE_PROOF_FROM_AUTH_ZONE_OF_AMOUNT
     CREATE_PROOF_FROM_AUTH_ZONE_OF_NON_FUNGIBLES CREATE_PROOF_FROM_AUTH_ZONE_OF_ALL
     CREATE_PROOF_FROM_BUCKET_OF_AMOUNT CREATE_PROOF_FROM_BUCKET_OF_NON_FUNGIBLES CREATE_PROOF_FROM_BUCKET_OF_ALL
     CALL_ROYALTY_METHOD CALL_METADATA_METHOD ALLOCATE_GLOBAL_ADDRESS RECALL_FROM_VAULT FREEZE_VAULT UNFREEZE_VAULT
     RECALL_NON_FUNGIBLES_FROM_VAULT PUBLISH_PACKAGE_ADVANCED CREATE_IDENTITY_ADVANCED CREATE_ACCOUNT_ADVANCED
     LOCK_METADATA SET_COMPONENT_ROYALTY LOCK_COMPONENT_ROYALTY CLAIM_COMPONENT_ROYALTIES SET_OWNER_ROLE
     LOCK_OWNER_ROLE SET_ROLE MINT_RUID_NON_FUNGIBLE CLAIM_PACKAGE_ROYALTIES`,
  ],
  [
    since("0.12"),
    `DROP_AUTH_ZONE_PROOFS DROP_AUTH_ZONE_SIGNATURE_PROOFS DROP_AUTH_ZONE_REGULAR_PROOFS DROP_NAMED_PROOFS
     CALL_ROLE_ASSIGNMENT_METHOD`,
  ],
  [since("1.2"), "CALL_DIRECT_VAULT_METHOD"],
  [
    only("1.3"),
    `USE_PREALLOCATED_ADDRESS USE_CHILD YIELD_TO_PARENT YIELD_TO_CHILD VERIFY_PARENT ASSERT_WORKTOP_IS_EMPTY
     ASSERT_WORKTOP_RESOURCES_ONLY ASSERT_WORKTOP_RESOURCES_INCLUDE ASSERT_NEXT_CALL_RETURNS_ONLY
     ASSERT_NEXT_CALL_RETURNS_INCLUDE ASSERT_BUCKET_CONTENTS`,
  ],
];

const TYPE_ROWS: Rows = [
  [only("0.3"), "BucketRef NonFungibleKey BigDecimal LazyMap Box"],
  [only("0.3") | only("0.7"), "Vault"],
  [only("0.3") | since("0.9"), "Address"],
  [between("0.3", "0.4"), "TreeSet TreeMap HashSet HashMap"],
  [between("0.3", "0.6"), "Struct Vec Option Result"],
  [between("0.3", "0.7"), "Unit"],
  [between("0.3", "0.8"), "Hash"],
  [between("0.4", "0.7"), "NonFungibleId NonFungibleAddress"],
  [between("0.4", "0.8"), "PackageAddress ComponentAddress ResourceAddress"],
  [between("0.4", "0.5") | since("0.7"), "Bytes"],
  [since("0.4"), "Proof"],
  [between("0.5", "0.6"), "List Set"],
  [between("0.5", "0.6") | since("0.8"), "Map"],
  [since("0.5"), "PreciseDecimal"],
  [since("0.6"), "Expression Blob"],
  [only("0.7"), "SystemAddress Component KeyValueStore Global"],
  [
    between("0.7", "0.8"),
    "EcdsaSecp256k1PublicKey EcdsaSecp256k1Signature EddsaEd25519PublicKey EddsaEd25519Signature",
  ],
  [only("0.8"), "Own"],
  [since("0.8"), "NonFungibleLocalId NonFungibleGlobalId"],
  [
    between("0.10", "0.11"),
    `ModuleId::AccessRules AccountDefaultDepositRule::Accept AccountDefaultDepositRule::Reject
     AccountDefaultDepositRule::AllowExisting`,
  ],
  [since("0.10"), "AddressReservation NamedAddress"],
];

const ACCOUNT_METHOD_ROWS: Rows = [
  [only("0.3"), "withdraw_with_auth withdraw_non_fungibles_with_auth"],
  [between("0.4", "0.8"), "withdraw_by_amount withdraw_by_ids"],
  [between("0.4", "0.9"), "create_proof create_proof_by_amount create_proof_by_ids"],
  [since("0.5"), "lock_fee lock_contingent_fee"],
  [between("0.7", "0.8"), "lock_fee_and_withdraw_by_amount lock_fee_and_withdraw_by_ids"],
  [between("0.10", "0.11"), "change_account_default_deposit_rule configure_resource_deposit_rule"],
  [
    since("0.10"),
    `create_proof_of_amount create_proof_of_non_fungibles try_deposit_or_abort try_deposit_or_refund
     try_deposit_batch_or_abort try_deposit_batch_or_refund`,
  ],
];

export const INSTRUCTION_NAMES = byName(INSTRUCTION_ROWS, (name) => `the instruction ${name}`);
export const TYPE_NAMES = byName(TYPE_ROWS, (name) => `the type ${name}`);
export const ACCOUNT_METHODS = byName(ACCOUNT_METHOD_ROWS, (name) => `the account method "${name}"`);

function byName(rows: Rows, describe: (name: string) => string): ReadonlyMap<string, Evidence> {
  return new Map(
    rows.flatMap(([allows, names]) =>
      names.split(/\s+/).map((name) => [name, word(allows, describe(name))] as const),
    ),
  );
}
