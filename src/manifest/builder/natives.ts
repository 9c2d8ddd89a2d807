import { ACCESS_CONTROLLER } from "../../native/accessController.js";
import { ACCOUNT } from "../../native/account.js";
import { CONSENSUS, VALIDATOR } from "../../native/consensus.js";
import { TEST_FAUCET } from "../../native/faucet.js";
import { IDENTITY } from "../../native/identity.js";
import { ACCOUNT_LOCKER } from "../../native/locker.js";
import { METADATA, ROLE_ASSIGNMENT } from "../../native/modules.js";
import { PACKAGE } from "../../native/package.js";
import { MULTI_RESOURCE_POOL, ONE_RESOURCE_POOL, TWO_RESOURCE_POOL } from "../../native/pools.js";
import {
  FUNGIBLE_RESOURCE,
  FUNGIBLE_VAULT,
  NON_FUNGIBLE_RESOURCE,
  NON_FUNGIBLE_VAULT,
} from "../../native/resource.js";
import { ROYALTY } from "../../native/royalty.js";
import type { Receiver } from "../../native/signature.js";
import type { Codec } from "../../sbor/codec.js";
import type { Fields, RecordParameter } from "./input.js";

/** The blueprints that a manifest can call, by the names that they have on the ledger. */
export const NATIVES = {
  Account: ACCOUNT,
  Identity: IDENTITY,
  FungibleResourceManager: FUNGIBLE_RESOURCE,
  NonFungibleResourceManager: NON_FUNGIBLE_RESOURCE,
  FungibleVault: FUNGIBLE_VAULT,
  NonFungibleVault: NON_FUNGIBLE_VAULT,
  OneResourcePool: ONE_RESOURCE_POOL,
  TwoResourcePool: TWO_RESOURCE_POOL,
  MultiResourcePool: MULTI_RESOURCE_POOL,
  Validator: VALIDATOR,
  ConsensusManager: CONSENSUS,
  AccessController: ACCESS_CONTROLLER,
  AccountLocker: ACCOUNT_LOCKER,
  Package: PACKAGE,
  Faucet: TEST_FAUCET,
  Metadata: METADATA,
  RoleAssignment: ROLE_ASSIGNMENT,
  ComponentRoyalty: ROYALTY,
} as const;

export type NativeName = keyof typeof NATIVES;

/** A manifest reaches a vault only through its direct methods. */
export type MethodReceiver<Name> = Name extends `${string}Vault` ? "direct" : "view" | "mutable";

/** The calls of a blueprint that have these receivers, each as a function that returns `Next`. */
export type NativeCalls<
  Name extends NativeName,
  Kind extends Receiver,
  Next,
  Calls = (typeof NATIVES)[Name]["calls"],
> = {
  readonly [
    Call in keyof Calls as Calls[Call] extends { readonly receiver: Kind } ? Call : never
  ]: Calls[Call] extends { readonly input: Codec<infer Args> }
    ? (...args: RecordParameter<Fields<Args>>) => Next
    : never;
};
