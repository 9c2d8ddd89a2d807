import type { RoyaltyAmount } from "../../sbor/wellKnownTypes.js";
import { decimal, ONE } from "../../values/decimal.js";

// The fee model. `docs/fees.md` explains it.

/** The network's, in XRD. Execution and finalization have one price, and so have state and archive. */
export const PRICES = {
  unit: decimal("0.00000005"),
  byte: decimal("0.00009536743"),
  usd: decimal("16.666666666666666666"),
  /** The most that one function may ask. */
  maxRoyalty: decimal("166.666666666666666666"),
} as const;

export const UNIT_LIMITS = { loan: 4_000_000, execution: 100_000_000, finalization: 50_000_000 } as const;

export function royaltyInXrd(royalty: RoyaltyAmount): bigint {
  if (royalty.kind === "Free") return 0n;
  return royalty.kind === "Xrd" ? royalty.amount : (royalty.amount * PRICES.usd) / ONE;
}

const READ = 40_000;

/** Cost units of execution. */
export const EXECUTION = {
  intent: 160_000,
  signature: 7_000,
  payloadByte: 40,
  readFound: READ,
  readMissing: 160_000,
  /** On the network the worktop and the auth zone are blueprints, which every transaction loads. */
  start: 4 * READ,
  /** A package's type, its kind of code and the code, read on its first call. */
  package: 3 * READ,
  /** A blueprint's definition, dependencies, auth rules and schema, read and decoded on its first call. */
  blueprint: 4 * READ + 50_000,
  /** The frame and the auth zone of any call. */
  call: 14_000,
  /** On the network, each use of the worktop is a call. */
  worktopPut: 43_000,
  worktopTake: 30_000,
  /** Opening, using and closing a field or an entry. */
  slot: 700,
  event: 500,
  /** Any import that package code calls. */
  hostCall: 500,
  dataByte: 2,
} as const;

/** Cost units of finalization. */
export const FINALIZATION = {
  intent: 100_000,
  substate: 100_000,
  event: 5_000,
  log: 1_000,
  byte: 0.25,
} as const;

/** Bytes that the network keeps beside what we measure. */
export const OVERHEAD_BYTES = {
  /** The node and the partition. */
  key: 31,
  /** Versions, and the lock. */
  value: 13,
  /** The emitter. */
  event: 31,
  /** The hash under which a schema is stored, and by which its object names it. */
  schemaHashes: 64,
  /** The header, and the notary's key and signature. */
  transaction: 155,
  /** What a V2 transaction has more, and each of its subintents. */
  v2: 30,
  subintent: 85,
  /** An Ed25519 signature comes with its key. */
  signature: { Secp256k1: 72, Ed25519: 104 },
} as const;

/** The faucet is WASM on the network: each call opens, reads and prepares its code, as instrumented. */
const FAUCET_CALL = 3 * EXECUTION.dataByte * 176_933 + 25_000;

interface CallPrices {
  readonly usual: number;
  readonly except?: Readonly<Record<string, number>>;
  /** For each byte of the arguments. */
  readonly perByte?: Readonly<Record<string, number>>;
}

/** The network prices each built-in function. These are its prices, rounded and grouped by blueprint. */
const BUILT_IN_PRICES: Readonly<Record<string, CallPrices>> = {
  AccessController: { usual: 62_000, except: { create: 107_000 } },
  Account: {
    usual: 65_000,
    except: {
      deposit_batch: 111_000,
      try_deposit_or_abort: 98_000,
      try_deposit_or_refund: 88_000,
      try_deposit_batch_or_abort: 121_000,
      try_deposit_batch_or_refund: 98_000,
    },
  },
  AccountLocker: { usual: 60_000, except: { airdrop: 121_000 } },
  ConsensusManager: { usual: 15_000, except: { create_validator: 101_000 } },
  // A gift also asks the consensus manager for the epoch, and looks the transaction up in a store.
  Faucet: { usual: FAUCET_CALL, except: { free: FAUCET_CALL + 11 * READ + EXECUTION.readMissing } },
  FungibleBucket: { usual: 20_000, except: { get_amount: 11_000 } },
  FungibleProof: { usual: 10_000 },
  FungibleResourceManager: { usual: 38_000, except: { create: 59_000, create_with_initial_supply: 107_000 } },
  FungibleVault: { usual: 42_000, except: { get_amount: 14_000, put: 25_000 } },
  Identity: { usual: 50_000 },
  MultiResourcePool: { usual: 130_000 },
  NonFungibleBucket: { usual: 20_000, except: { get_amount: 14_000, get_non_fungible_local_ids: 12_000 } },
  NonFungibleProof: { usual: 10_000 },
  NonFungibleResourceManager: {
    usual: 85_000,
    except: { create_with_initial_supply: 216_000, create_ruid_non_fungible_with_initial_supply: 202_000 },
  },
  NonFungibleVault: { usual: 62_000, except: { get_amount: 17_000, put: 35_000 } },
  OneResourcePool: { usual: 90_000 },
  Package: {
    usual: 113_000,
    except: { publish_wasm: 10_297_000, publish_wasm_advanced: 326_000 },
    perByte: { publish_wasm_advanced: 44 },
  },
  TwoResourcePool: { usual: 135_000 },
  Validator: { usual: 75_000, except: { claim_xrd: 116_000, unstake: 184_000 } },
};

/** The modules and the auth zone. */
const OTHER_PRICES: CallPrices = { usual: 24_000 };

export function builtInCallUnits(blueprint: string, name: string, argumentBytes: number): number {
  const { usual, except, perByte } = BUILT_IN_PRICES[blueprint] ?? OTHER_PRICES;
  return (except?.[name] ?? usual) + (perByte?.[name] ?? 0) * argumentBytes;
}
