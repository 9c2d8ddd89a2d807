import type { BlueprintEntries } from "../definition.js";

// What the network reads from a built-in package before it calls it. The sizes are measured.

/**
 * Only the packages that genesis publishes by a transaction have a royalty entry. Only the faucet has WASM
 * code.
 */
type Sizes = readonly [
  definition: number,
  auth: number,
  schema: number,
  dependencies: number,
  royalties?: number,
  code?: number,
];

const SIZES: Readonly<Record<string, Sizes>> = {
  AccessController: [6_321, 1_138, 4_569, 48, 18],
  Account: [6_755, 805, 3_706, 138, 18],
  AccountLocker: [2_438, 330, 1_956, 18],
  AuthZone: [2_218, 23, 1_308, 18],
  ComponentRoyalty: [975, 406, 634, 48],
  ConsensusManager: [2_076, 231, 3_416, 138, 18],
  Faucet: [758, 23, 350, 18, 18, 176_953],
  FungibleBucket: [2_072, 174, 1_016, 18],
  FungibleProof: [1_146, 23, 443, 18],
  FungibleResourceManager: [2_925, 587, 4_925, 18],
  FungibleVault: [2_934, 275, 1_790, 18],
  Identity: [649, 77, 296, 138, 18],
  Metadata: [1_326, 305, 1_967, 18],
  MultiResourcePool: [1_927, 225, 1_810, 18, 18],
  NonFungibleBucket: [2_878, 269, 1_295, 18],
  NonFungibleProof: [1_417, 23, 530, 18],
  NonFungibleResourceManager: [4_400, 860, 10_493, 108],
  NonFungibleVault: [3_903, 425, 2_207, 18],
  OneResourcePool: [1_882, 224, 1_589, 18, 18],
  Package: [1_928, 370, 11_910, 78],
  RoleAssignment: [1_508, 23, 1_092, 18],
  TwoResourcePool: [1_913, 225, 1_910, 18, 18],
  Validator: [5_034, 566, 3_204, 18, 18],
  Worktop: [2_532, 23, 827, 18],
};

/** Sizes for a blueprint that is not in the table, such as a substitute for missing code. */
const TYPICAL: Sizes = [2_000, 200, 2_000, 18];

export function builtInEntries(blueprint: string): BlueprintEntries {
  const [definition, auth, schema, dependencies, royalties, code = 0] = SIZES[blueprint] ?? TYPICAL;
  return { definition, auth, schema, dependencies, royalties, code };
}

/** Functions that a protocol update added or replaced (`updates/`). They have code apart from their package's. */
export interface Extension {
  readonly calls: readonly string[];
  /** The size of their schema, if they have a separate one. */
  readonly schema?: number;
  /** Whether the types of their results are still in the package's original schema. */
  readonly keepsSchema?: boolean;
}

export const EXTENSIONS: Readonly<Record<string, readonly Extension[]>> = {
  Account: [
    { calls: ["try_deposit_or_refund", "try_deposit_batch_or_refund"] },
    { calls: ["balance", "non_fungible_local_ids", "has_non_fungible"], schema: 270 },
  ],
  ConsensusManager: [{ calls: ["get_current_time", "compare_current_time"], schema: 416, keepsSchema: true }],
  Identity: [{ calls: ["create", "create_advanced", "on_virtualize"] }],
  RoleAssignment: [{ calls: ["get_owner_role"], schema: 231 }],
  Worktop: [{ calls: ["assert_resources_include", "assert_resources_only"], schema: 888 }],
};
