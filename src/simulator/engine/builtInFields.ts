import { ownerEntry } from "../../native/modules.js";
import { packageDefinition } from "../../native/packageDefinition.js";
import * as t from "../../sbor/codec.js";
import {
  accessRule,
  globalId,
  moduleId,
  proof,
  roleKey,
  royaltyAmount,
  vault,
} from "../../sbor/wellKnownTypes.js";

// The state of built-in objects that the engine reads for itself. Their blueprints declare it at these indexes.

/** Field 0 of a fungible vault: the amount that no proof has locked. */
export const VAULT_BALANCE = { field: 0, codec: t.decimal } as const;

/** Collection 0 of a non-fungible vault: an index of the ids that no proof has locked. */
export const VAULT_IDS = { collection: 0, key: t.localId } as const;

/** Field 1 of a vault, which is never stored: how many proofs there are of each amount, or of each id. */
export const VAULT_LOCKS = {
  field: 1,
  amounts: t.map(t.decimal, t.u32),
  ids: t.map(t.localId, t.u32),
} as const;

/** Field 0 of a proof: whether it has crossed into another component, and so may go no further. */
export const PROOF_RESTRICTED = { field: 0, codec: t.bool } as const;

export const ZONE_PROOFS = { field: 0, codec: t.array(proof) } as const;

/** Signatures are badges without a proof object. A preview may assume that everybody has signed. */
export const ZONE_SIGNATURES = {
  field: 1,
  codec: t.struct("Signatures", { badges: t.array(globalId), everybody: t.bool }),
} as const;

export type Signatures = t.Infer<typeof ZONE_SIGNATURES.codec>;

export const NO_SIGNATURES: Signatures = { badges: [], everybody: false };

/** Field 0 of the role-assignment module. */
export const OWNER_ENTRY = { field: 0, codec: ownerEntry } as const;

/** Collection 0 of the role-assignment module. */
export const ROLE_RULES = {
  collection: 0,
  key: t.struct("ModuleRoleKey", { module: moduleId, key: roleKey }),
  value: accessRule,
} as const;

/** Field 0 of the consensus manager: the epoch, and the time since 1970. */
export const CONSENSUS_CLOCK = {
  field: 0,
  codec: t.struct("Clock", { epoch: t.u64, milliseconds: t.i64 }),
} as const;

export type Clock = t.Infer<typeof CONSENSUS_CLOCK.codec>;

/** Field 0 of the royalty module. */
export const COMPONENT_ROYALTY_VAULT = { field: 0, codec: vault } as const;

/** Collection 0 of the royalty module, by method. */
export const COMPONENT_ROYALTIES = { collection: 0, key: t.string, value: royaltyAmount } as const;

/** Field 0 of a package: where the royalties of its functions go. */
export const PACKAGE_ROYALTY_VAULT = { field: 0, codec: vault } as const;

/** Fields 1 to 3 of a package, which a built-in one does without. */
export const PACKAGE_DEFINITION = { field: 1, codec: packageDefinition } as const;
export const PACKAGE_CODE = { field: 2, codec: t.bytes } as const;
export const PACKAGE_INSTRUMENTED_SIZE = { field: 3, codec: t.u32 } as const;
