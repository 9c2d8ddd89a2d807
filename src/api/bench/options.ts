import type { StartingState } from "../../simulator/setup/state/format.js";
import type { Mocks } from "../../simulator/setup/substitutes/mock.js";
import type { Amount } from "../../values/amount.js";
import type { NetworkName } from "../../values/network.js";
import type { Fork } from "../fork.js";
import type { OneOf } from "../manifestOptions.js";

/** How much of each resource, by name or address: `{ usd: 5 }`, or `{ ticket: ["#1#"] }` for certain NFTs. */
export type Holdings = Readonly<Record<string, Amount | readonly string[]>>;

/** For `new Bench`. */
export interface BenchOptions {
  /** Whose addresses it uses: `"mainnet"`, `"stokenet"` or another. The default is `"simulator"`. */
  readonly network?: OneOf<NetworkName>;
  /** What a `--state` file holds. Its names become the bench's, and its files are read from the working folder. */
  readonly state?: StartingState;
  /** What calls return in every transaction, such as `{ "pool.swap": "3 usd" }`, in place of their code. */
  readonly mocks?: Mocks;
  /** Starts from a real network, any of whose accounts `use` and `signers` may name. */
  readonly fork?: Fork;
}

/** For anything that can stand in for an entity of a real network. */
export interface PlaceOptions {
  /** Where it is put. One is made up if this is absent. */
  readonly address?: string;
}

/** For `newAccount`. */
export interface NewAccountOptions extends PlaceOptions {
  /** What it starts with: 10000 by default. */
  readonly xrd?: Amount;
}

/** Each role is the name of an account or of a badge, `"anybody"`, or `"nobody"`, which is the default. */
export interface ResourceOptions extends PlaceOptions {
  /** In its metadata. The default is its name on the bench. */
  readonly symbol?: string;
  /** In its metadata. */
  readonly name?: string;
  /** Who may change its metadata and its roles. */
  readonly owner?: string;
  /** Who may mint it. Without one, its supply is fixed. */
  readonly minter?: string;
  /** Who may burn it. */
  readonly burner?: string;
  /** Who may freeze its vaults. */
  readonly freezer?: string;
  /** Who may recall it. */
  readonly recaller?: string;
}

/** For `newToken`. */
export interface NewTokenOptions extends ResourceOptions {
  /** Its decimal places: 18 by default. */
  readonly divisibility?: number;
}

/** For `newNfts`. */
export interface NewNftsOptions extends ResourceOptions {
  /**
   * The type of each field of the data, in order. By default they follow the first NFT: a string is a `String`,
   * a boolean a `Bool`, a number an `I32`, a bigint an `I64`, and a decimal.js value a `Decimal`.
   */
  readonly fields?: Readonly<
    Record<string, "String" | "Bool" | "Decimal" | `${"I" | "U"}${8 | 16 | 32 | 64 | 128}`>
  >;
  /** The fields that can be updated. */
  readonly mutableFields?: readonly string[];
  /** Who may update them. */
  readonly dataUpdater?: string;
}

/** For `call` and `callFunction`. */
export interface CallOptions {
  /** Badges that the current account shows for the call. */
  readonly proofs?: Holdings;
}

/** For `run` and `runFile`. */
export interface ManifestRunOptions {
  /** The values of `${placeholders}`. Any other placeholder is looked up among the bench's names. */
  readonly variables?: Readonly<Record<string, Amount>>;
  /** The accounts that sign. The default is the current one. */
  readonly signers?: readonly string[];
  /** The contents that `Blob` values refer to by hash. */
  readonly blobs?: readonly Uint8Array[];
  /** For this transaction alone. They win over those of the bench. */
  readonly mocks?: Mocks;
}
