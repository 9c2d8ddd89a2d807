import * as t from "../sbor/codec.js";
import type { Codec } from "../sbor/codec.js";
import {
  accessRule,
  globalAddress,
  globalId,
  instant,
  moduleId,
  origin,
  publicKey,
  publicKeyHash,
  roleKey,
  url,
} from "../sbor/wellKnownTypes.js";
import { METADATA_PACKAGE, ROLE_ASSIGNMENT_PACKAGE } from "../values/wellKnown.js";
import { blueprintInterface, fn, method, PUBLIC, roles, view, withUpdaters } from "./signature.js";

// The modules that are attached to every global object. Upstream declares each in
// `object_modules/*/package.rs`.

const SINGLE_VALUES = {
  String: t.string,
  Bool: t.bool,
  U8: t.u8,
  U32: t.u32,
  U64: t.u64,
  I32: t.i32,
  I64: t.i64,
  Decimal: t.decimal,
  GlobalAddress: globalAddress,
  PublicKey: publicKey,
  NonFungibleGlobalId: globalId,
  NonFungibleLocalId: t.localId,
  Instant: instant,
  Url: url,
  Origin: origin,
  PublicKeyHash: publicKeyHash,
};

type Singles = typeof SINGLE_VALUES;
type MetadataVariants = { [Kind in keyof Singles]: { value: Singles[Kind] } } & {
  [Kind in keyof Singles as `${Kind}Array`]: { value: Codec<readonly t.Infer<Singles[Kind]>[]> };
};

const singles: [string, Codec<unknown>][] = Object.entries(SINGLE_VALUES);

/**
 * A value such as `{ kind: "Url", value }` or `{ kind: "UrlArray", value }`. An array's discriminator is its
 * element's plus 128.
 */
export const metadataValue = t.union(
  "MetadataValue",
  Object.fromEntries([
    ...singles.map(([kind, value]) => [kind, { value }]),
    ...singles.map(([kind, value]) => [`${kind}Array`, { value: t.array(value) }]),
  ]) as MetadataVariants,
  Object.fromEntries(singles.map(([kind], number) => [`${kind}Array`, 128 + number])),
);

export const metadataInit = t.named(
  "MetadataInit",
  t.map(t.string, t.struct("KeyValueStoreInitEntry", { value: t.option(metadataValue), lock: t.bool })),
);

/** A role without a rule falls to the owner. */
export const roleInit = t.named("RoleAssignmentInit", t.map(roleKey, t.option(accessRule)));

export const metadataConfig = t.struct("ModuleConfig", { init: metadataInit, roles: roleInit });

export const ownerEntry = t.struct("OwnerRoleEntry", {
  rule: accessRule,
  updater: t.choice("OwnerRoleUpdater", ["None", "Owner", "Object"]),
});

export type MetadataValue = t.Infer<typeof metadataValue>;
export type MetadataInit = t.Infer<typeof metadataInit>;
export type RoleInit = t.Infer<typeof roleInit>;
export type OwnerEntry = t.Infer<typeof ownerEntry>;

const key = t.string;
const rule = accessRule;

export const METADATA = blueprintInterface({
  package: METADATA_PACKAGE,
  name: "Metadata",
  module: "Metadata",
  roles: withUpdaters("metadata_setter", "metadata_locker"),
  calls: {
    create: fn(PUBLIC, {}, t.own()),
    create_with_data: fn(PUBLIC, { data: metadataInit }, t.own()),
    set: method(roles("metadata_setter"), { key, value: metadataValue }),
    lock: method(roles("metadata_locker"), { key }),
    get: view(PUBLIC, { key }, t.option(metadataValue)),
    remove: method(roles("metadata_setter"), { key }, t.bool),
  },
  events: {
    SetMetadataEvent: t.struct("SetMetadataEvent", { key, value: metadataValue }),
    RemoveMetadataEvent: t.struct("RemoveMetadataEvent", { key }),
  },
});

export const ROLE_ASSIGNMENT = blueprintInterface({
  package: ROLE_ASSIGNMENT_PACKAGE,
  name: "RoleAssignment",
  module: "RoleAssignment",
  calls: {
    create: fn(PUBLIC, { owner_role: ownerEntry, roles: t.map(moduleId, roleInit) }, t.own()),
    set_owner: method({ kind: "ownerUpdater" }, { rule }),
    lock_owner: method({ kind: "ownerUpdater" }, {}),
    set: method({ kind: "roleUpdater" }, { module: moduleId, role_key: roleKey, rule }),
    get: method(PUBLIC, { module: moduleId, role_key: roleKey }, t.option(rule)),
    get_owner_role: view(PUBLIC, {}, ownerEntry),
  },
  events: {
    SetOwnerRoleEvent: t.struct("SetOwnerRoleEvent", { rule }),
    SetRoleEvent: t.struct("SetRoleEvent", { role_key: roleKey, rule }),
    LockOwnerRoleEvent: t.struct("LockOwnerRoleEvent", {}),
  },
});
