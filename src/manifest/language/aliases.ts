// Upstream expands the aliases in `radix-transactions/manifest/generator.rs`.
import type { EntityType, NodeId } from "../../values/entity.js";
import {
  ACCESS_CONTROLLER_PACKAGE,
  ACCOUNT_PACKAGE,
  CONSENSUS_MANAGER,
  IDENTITY_PACKAGE,
  PACKAGE_PACKAGE,
  RESOURCE_PACKAGE,
} from "../../values/wellKnown.js";
import type { InstructionName } from "./instructions.js";

export type FixedOperand =
  | { readonly kind: "String" | "Address"; readonly value: string }
  | {
      readonly kind: "Map";
      readonly keyKind: "Address";
      readonly valueKind: "Enum";
      readonly entries: readonly [];
    };

/**
 * An alias is an instruction of this `kind` with these `fixed` operands. The decompiler also checks `target`.
 */
export interface Alias {
  readonly kind: InstructionName;
  /** The operands that the alias supplies. The others are written, in their usual order. */
  readonly fixed: Readonly<Record<string, FixedOperand>>;
  /** The type of entity that the alias is for, if a method of that name means something else on another. */
  readonly target?: EntityType;
}

function text(value: string): FixedOperand {
  return { kind: "String", value };
}

function method(kind: InstructionName, name: string): Alias {
  return { kind, fixed: { method: text(name) } };
}

function methodOf(target: EntityType, name: string): Alias {
  return { ...method("CALL_METHOD", name), target };
}

function functionsOf(address: NodeId, blueprint: string): (name: string) => Alias {
  return (name) => ({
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
    kind: "ASSERT_WORKTOP_RESOURCES_ONLY",
    fixed: { constraints: { kind: "Map", keyKind: "Address", valueKind: "Enum", entries: [] } },
  },
  RECALL_FROM_VAULT: method("CALL_DIRECT_VAULT_METHOD", "recall"),
  RECALL_NON_FUNGIBLES_FROM_VAULT: method("CALL_DIRECT_VAULT_METHOD", "recall_non_fungibles"),
  FREEZE_VAULT: method("CALL_DIRECT_VAULT_METHOD", "freeze"),
  UNFREEZE_VAULT: method("CALL_DIRECT_VAULT_METHOD", "unfreeze"),
  PUBLISH_PACKAGE: ofPackage("publish_wasm"),
  PUBLISH_PACKAGE_ADVANCED: ofPackage("publish_wasm_advanced"),
  CREATE_FUNGIBLE_RESOURCE: ofFungible("create"),
  CREATE_FUNGIBLE_RESOURCE_WITH_INITIAL_SUPPLY: ofFungible("create_with_initial_supply"),
  CREATE_NON_FUNGIBLE_RESOURCE: ofNonFungible("create"),
  CREATE_NON_FUNGIBLE_RESOURCE_WITH_INITIAL_SUPPLY: ofNonFungible("create_with_initial_supply"),
  CREATE_ACCESS_CONTROLLER: ofController("create"),
  CREATE_IDENTITY: ofIdentity("create"),
  CREATE_IDENTITY_ADVANCED: ofIdentity("create_advanced"),
  CREATE_ACCOUNT: ofAccount("create"),
  CREATE_ACCOUNT_ADVANCED: ofAccount("create_advanced"),
  SET_METADATA: method("CALL_METADATA_METHOD", "set"),
  REMOVE_METADATA: method("CALL_METADATA_METHOD", "remove"),
  LOCK_METADATA: method("CALL_METADATA_METHOD", "lock"),
  SET_COMPONENT_ROYALTY: method("CALL_ROYALTY_METHOD", "set_royalty"),
  LOCK_COMPONENT_ROYALTY: method("CALL_ROYALTY_METHOD", "lock_royalty"),
  CLAIM_COMPONENT_ROYALTIES: method("CALL_ROYALTY_METHOD", "claim_royalties"),
  SET_OWNER_ROLE: method("CALL_ROLE_ASSIGNMENT_METHOD", "set_owner"),
  LOCK_OWNER_ROLE: method("CALL_ROLE_ASSIGNMENT_METHOD", "lock_owner"),
  SET_ROLE: method("CALL_ROLE_ASSIGNMENT_METHOD", "set"),
  MINT_FUNGIBLE: methodOf("GlobalFungibleResourceManager", "mint"),
  MINT_NON_FUNGIBLE: methodOf("GlobalNonFungibleResourceManager", "mint"),
  MINT_RUID_NON_FUNGIBLE: methodOf("GlobalNonFungibleResourceManager", "mint_ruid"),
  CLAIM_PACKAGE_ROYALTIES: methodOf("GlobalPackage", "PackageRoyalty_claim_royalties"),
  CREATE_VALIDATOR: {
    kind: "CALL_METHOD",
    fixed: { address: { kind: "Address", value: CONSENSUS_MANAGER }, method: text("create_validator") },
  },
} as const satisfies Record<string, Alias>;

export type AliasName = keyof typeof ALIASES;
