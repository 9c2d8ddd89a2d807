import { ID_TYPES } from "../../values/nonFungibleId.js";

type Variants = Readonly<Record<string, number>>;

function numbered(names: readonly string[], first: number = 0): Variants {
  return Object.fromEntries(names.map((name, index) => [name, first + index]));
}

const METADATA_TYPES = [
  "String",
  "Bool",
  "U8",
  "U32",
  "U64",
  "I32",
  "I64",
  "Decimal",
  "Address",
  "PublicKey",
  "NonFungibleGlobalId",
  "NonFungibleLocalId",
  "Instant",
  "Url",
  "Origin",
  "PublicKeyHash",
];
const ATTACHED_MODULES = ["Metadata", "Royalty", "RoleAssignment"];
const MODULES = numbered(["Main", ...ATTACHED_MODULES]);
const BASIC_REQUIREMENTS = numbered(["Require", "AmountOf", "CountOf", "AllOf", "AnyOf"]);
const CURVES = numbered(["Secp256k1", "Ed25519"]);

/**
 * The enums whose variants a manifest may write by name, as in `Enum<OwnerRole::None>()`. Upstream lists them
 * in `radix-transactions/manifest/manifest_enums.rs`.
 */
export const ENUMS = {
  Option: numbered(["None", "Some"]),
  Result: numbered(["Ok", "Err"]),
  Metadata: {
    ...numbered(METADATA_TYPES),
    ...numbered(
      METADATA_TYPES.map((type) => `${type}Array`),
      128,
    ),
  },
  AccessRule: numbered(["AllowAll", "DenyAll", "Protected"]),
  CompositeRequirement: numbered(["BasicRequirement", "AnyOf", "AllOf"]),
  BasicRequirement: BASIC_REQUIREMENTS,
  ResourceOrNonFungible: numbered(["NonFungible", "Resource"]),
  ModuleId: MODULES,
  AttachedModuleId: numbered(ATTACHED_MODULES, 1),
  NonFungibleIdType: numbered(ID_TYPES),
  DefaultDepositRule: numbered(["Accept", "Reject", "AllowExisting"]),
  ResourcePreference: numbered(["Allowed", "Disallowed"]),
  PublicKey: CURVES,
  PublicKeyHash: CURVES,
  RoyaltyAmount: numbered(["Free", "Xrd", "Usd"]),
  OwnerRole: numbered(["None", "Fixed", "Updatable"]),
  NonFungibleDataSchema: numbered(["Local", "Remote"]),
  ResourceConstraint: numbered([
    "NonZeroAmount",
    "ExactAmount",
    "AtLeastAmount",
    "ExactNonFungibles",
    "AtLeastNonFungibles",
    "General",
  ]),
  LowerBound: numbered(["NonZero", "Inclusive"]),
  UpperBound: numbered(["Inclusive", "Unbounded"]),
  AllowedIds: numbered(["Allowlist", "Any"]),
  // These older names are still accepted.
  AccessRuleNode: numbered(["ProofRule", "AnyOf", "AllOf"]),
  ProofRule: BASIC_REQUIREMENTS,
  ObjectModuleId: MODULES,
} as const satisfies Record<string, Variants>;

export type EnumName = keyof typeof ENUMS;

/** Maps `Enum::Variant` to its number. */
export const VARIANTS: ReadonlyMap<string, number> = new Map(
  Object.entries(ENUMS).flatMap(([name, variants]) =>
    Object.entries(variants).map(([variant, number]) => [`${name}::${variant}`, number] as const),
  ),
);
