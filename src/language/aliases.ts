import type { EntityType, NodeId } from "../values/entity.js";
import {
  ACCESS_CONTROLLER_PACKAGE,
  ACCOUNT_PACKAGE,
  CONSENSUS_MANAGER,
  IDENTITY_PACKAGE,
  PACKAGE_PACKAGE,
  RESOURCE_PACKAGE,
} from "../values/wellKnown.js";
import type { InstructionName } from "./instructions.js";

export type FixedOperand =
  | { readonly kind: "String" | "Address"; readonly value: string }
  | {
      readonly kind: "Map";
      readonly keyKind: "Address";
      readonly valueKind: "Enum";
      readonly entries: readonly [];
    };

/** Read backwards: an instruction of this `kind` with these `fixed` operands, on this `target`, is the alias. */
export interface Alias {
  readonly summary: string;
  readonly kind: InstructionName;
  /** The operands that the alias supplies. The others are written, in their usual order. */
  readonly fixed: Readonly<Record<string, FixedOperand>>;
  /** What its address is meant to be, where a method of that name means something else elsewhere. */
  readonly target?: EntityType;
}

function text(value: string): FixedOperand {
  return { kind: "String", value };
}

function method(kind: InstructionName, name: string, summary: string): Alias {
  return { summary, kind, fixed: { method: text(name) } };
}

function methodOf(target: EntityType, name: string, summary: string): Alias {
  return { ...method("CALL_METHOD", name, summary), target };
}

function functionsOf(address: NodeId, blueprint: string): (name: string, summary: string) => Alias {
  return (name, summary) => ({
    summary,
    kind: "CALL_FUNCTION",
    fixed: { package: { kind: "Address", value: address }, blueprint: text(blueprint), function: text(name) },
  });
}

const ofPackage = functionsOf(PACKAGE_PACKAGE, "Package");
const ofFungible = functionsOf(RESOURCE_PACKAGE, "FungibleResourceManager");
const ofNonFungible = functionsOf(RESOURCE_PACKAGE, "NonFungibleResourceManager");
const ofController = functionsOf(ACCESS_CONTROLLER_PACKAGE, "AccessController");
const ofIdentity = functionsOf(IDENTITY_PACKAGE, "Identity");
const ofAccount = functionsOf(ACCOUNT_PACKAGE, "Account");

export const ALIASES = {
  ASSERT_WORKTOP_IS_EMPTY: {
    summary: "Fails unless the worktop is empty.",
    kind: "ASSERT_WORKTOP_RESOURCES_ONLY",
    fixed: { constraints: { kind: "Map", keyKind: "Address", valueKind: "Enum", entries: [] } },
  },
  RECALL_FROM_VAULT: method("CALL_DIRECT_VAULT_METHOD", "recall", "Recalls an amount from a vault."),
  RECALL_NON_FUNGIBLES_FROM_VAULT: method(
    "CALL_DIRECT_VAULT_METHOD",
    "recall_non_fungibles",
    "Recalls the listed non-fungibles from a vault.",
  ),
  FREEZE_VAULT: method(
    "CALL_DIRECT_VAULT_METHOD",
    "freeze",
    "Stops withdrawals, deposits or burns in a vault.",
  ),
  UNFREEZE_VAULT: method("CALL_DIRECT_VAULT_METHOD", "unfreeze", "Lifts a freeze on a vault."),
  PUBLISH_PACKAGE: ofPackage("publish_wasm", "Publishes a package and returns its owner badge."),
  PUBLISH_PACKAGE_ADVANCED: ofPackage("publish_wasm_advanced", "Publishes a package with a given owner."),
  CREATE_FUNGIBLE_RESOURCE: ofFungible("create", "Creates a fungible resource with no supply."),
  CREATE_FUNGIBLE_RESOURCE_WITH_INITIAL_SUPPLY: ofFungible(
    "create_with_initial_supply",
    "Creates a fungible resource and returns its first supply.",
  ),
  CREATE_NON_FUNGIBLE_RESOURCE: ofNonFungible("create", "Creates a non-fungible resource with no supply."),
  CREATE_NON_FUNGIBLE_RESOURCE_WITH_INITIAL_SUPPLY: ofNonFungible(
    "create_with_initial_supply",
    "Creates a non-fungible resource and returns its first supply.",
  ),
  CREATE_ACCESS_CONTROLLER: ofController("create", "Puts a badge under an access controller."),
  CREATE_IDENTITY: ofIdentity("create", "Creates an identity and returns its owner badge."),
  CREATE_IDENTITY_ADVANCED: ofIdentity("create_advanced", "Creates an identity with a given owner."),
  CREATE_ACCOUNT: ofAccount("create", "Creates an account and returns its owner badge."),
  CREATE_ACCOUNT_ADVANCED: ofAccount("create_advanced", "Creates an account with a given owner."),
  SET_METADATA: method("CALL_METADATA_METHOD", "set", "Sets a metadata entry."),
  REMOVE_METADATA: method("CALL_METADATA_METHOD", "remove", "Removes a metadata entry."),
  LOCK_METADATA: method("CALL_METADATA_METHOD", "lock", "Fixes a metadata entry for good."),
  SET_COMPONENT_ROYALTY: method("CALL_ROYALTY_METHOD", "set_royalty", "Sets the royalty of a method."),
  LOCK_COMPONENT_ROYALTY: method(
    "CALL_ROYALTY_METHOD",
    "lock_royalty",
    "Fixes the royalty of a method for good.",
  ),
  CLAIM_COMPONENT_ROYALTIES: method(
    "CALL_ROYALTY_METHOD",
    "claim_royalties",
    "Collects a component's royalties.",
  ),
  SET_OWNER_ROLE: method("CALL_ROLE_ASSIGNMENT_METHOD", "set_owner", "Changes the owner's access rule."),
  LOCK_OWNER_ROLE: method(
    "CALL_ROLE_ASSIGNMENT_METHOD",
    "lock_owner",
    "Fixes the owner's access rule for good.",
  ),
  SET_ROLE: method("CALL_ROLE_ASSIGNMENT_METHOD", "set", "Changes the access rule of a role."),
  MINT_FUNGIBLE: methodOf("GlobalFungibleResourceManager", "mint", "Mints an amount onto the worktop."),
  MINT_NON_FUNGIBLE: methodOf(
    "GlobalNonFungibleResourceManager",
    "mint",
    "Mints non-fungibles with given ids onto the worktop.",
  ),
  MINT_RUID_NON_FUNGIBLE: methodOf(
    "GlobalNonFungibleResourceManager",
    "mint_ruid",
    "Mints non-fungibles with random ids onto the worktop.",
  ),
  CLAIM_PACKAGE_ROYALTIES: methodOf(
    "GlobalPackage",
    "PackageRoyalty_claim_royalties",
    "Collects a package's royalties.",
  ),
  CREATE_VALIDATOR: {
    summary: "Creates a validator and returns its owner badge.",
    kind: "CALL_METHOD",
    fixed: { address: { kind: "Address", value: CONSENSUS_MANAGER }, method: text("create_validator") },
  },
} as const satisfies Record<string, Alias>;

export type AliasName = keyof typeof ALIASES;
