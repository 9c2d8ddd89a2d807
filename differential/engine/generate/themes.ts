/** What an episode dwells on. */
export interface Theme {
  /** The blueprints whose calls come more often. */
  readonly blueprints: readonly string[];
  /** The packages to publish first. The theme is left out if one is missing. */
  readonly packages?: readonly string[];
  /** Calls that bring a new entity to a state worth exploring. A method is called on the newest of its blueprint. */
  readonly opening: readonly string[];
}

const calls = (blueprint: string, ...names: string[]): string[] =>
  names.map((name) => `${blueprint}.${name}`);

function pool(blueprint: string): Theme {
  return {
    blueprints: [blueprint],
    opening: calls(blueprint, "instantiate", "contribute", "protected_deposit", "contribute"),
  };
}

export const THEMES: readonly Theme[] = [
  {
    blueprints: ["Validator", "ConsensusManager"],
    opening: [
      "Faucet.free",
      "ConsensusManager.create_validator",
      ...calls(
        "Validator",
        "stake_as_owner",
        "register",
        "update_accept_delegated_stake",
        "stake",
        "update_fee",
      ),
      ...calls("Validator", "lock_owner_stake_units", "unstake", "start_unlock_owner_stake_units"),
    ],
  },
  {
    blueprints: ["AccessController"],
    opening: calls("AccessController", "create", "contribute_recovery_fee", "initiate_recovery_as_recovery"),
  },
  {
    blueprints: ["AccountLocker"],
    opening: calls("AccountLocker", "instantiate", "store", "airdrop", "airdrop"),
  },
  pool("OneResourcePool"),
  pool("TwoResourcePool"),
  pool("MultiResourcePool"),
  { blueprints: ["Account", "Identity"], opening: calls("Account", "create_advanced", "deposit_batch") },
  {
    blueprints: ["FungibleResourceManager", "FungibleVault", "FungibleBucket"],
    opening: calls("FungibleResourceManager", "create_with_initial_supply"),
  },
  {
    blueprints: ["NonFungibleResourceManager", "NonFungibleVault", "NonFungibleBucket"],
    opening: calls("NonFungibleResourceManager", "create_with_initial_supply", "mint"),
  },
  {
    blueprints: ["Metadata", "RoleAssignment", "ComponentRoyalty", "Probe"],
    opening: ["ComponentRoyalty.create", "RoleAssignment.create"],
  },
  {
    blueprints: ["PiggyBank", "AuthZone"],
    packages: ["piggy_bank"],
    opening: calls("PiggyBank", "new", "deposit"),
  },
  {
    blueprints: ["Radiswap"],
    packages: ["radiswap"],
    opening: calls("Radiswap", "new", "add_liquidity", "swap"),
  },
  {
    blueprints: ["LiquidityPool", "Registry"],
    packages: ["ociswap_v2_registry", "ociswap_v2_pool"],
    opening: [
      "Registry.instantiate",
      ...calls("LiquidityPool", "instantiate", "add_liquidity", "add_liquidity", "swap"),
    ],
  },
];
