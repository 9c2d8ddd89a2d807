// Upstream declares these methods and their roles in `blueprints/resource/fungible/fungible_*.rs` and
// `blueprints/resource/non_fungible/non_fungible_*.rs`.

import * as t from "../sbor/codec.js";
import { localTypeId, schemaValue } from "../sbor/schema.js";
import {
  accessRule,
  bucket,
  idType,
  ownerRole,
  packageAddress,
  proof,
  reservation,
  resourceAddress,
} from "../sbor/wellKnownTypes.js";
import { NODE_ID_LENGTH } from "../values/entity.js";
import { RESOURCE_PACKAGE } from "../values/wellKnown.js";
import { ANY_RESOURCE, localIds, withdrawStrategy } from "./containers.js";
import { metadataConfig } from "./modules.js";
import {
  blueprintInterface,
  direct,
  fn,
  method,
  OWN_PACKAGE,
  PUBLIC,
  roles,
  type RoleTable,
  view,
  withUpdaters,
} from "./signature.js";

interface Permission {
  readonly role: string;
  readonly typeName: string;
  /** Whether anybody has the role when the resource's creator says nothing. Otherwise nobody does. */
  readonly open?: true;
}

/** What a resource's creator may give roles for, in the order of the `resource_roles` argument. */
const FUNGIBLE_PERMISSIONS = {
  mint_roles: { role: "minter", typeName: "MintRoles" },
  burn_roles: { role: "burner", typeName: "BurnRoles" },
  freeze_roles: { role: "freezer", typeName: "FreezeRoles" },
  recall_roles: { role: "recaller", typeName: "RecallRoles" },
  withdraw_roles: { role: "withdrawer", typeName: "WithdrawRoles", open: true },
  deposit_roles: { role: "depositor", typeName: "DepositRoles", open: true },
} as const;

const NON_FUNGIBLE_PERMISSIONS = {
  ...FUNGIBLE_PERMISSIONS,
  non_fungible_data_update_roles: {
    role: "non_fungible_data_updater",
    typeName: "NonFungibleDataUpdateRoles",
  },
} as const;

export const PERMISSIONS: Readonly<Record<string, Permission>> = NON_FUNGIBLE_PERMISSIONS;

export function updaterOf(role: string): string {
  return `${role}_updater`;
}

const roleDefinition = t.option(accessRule);

/** The rules by permission, then by role. A role without a rule falls to the owner. */
export type ResourceRoles = Readonly<
  Record<string, Readonly<Record<string, t.Infer<typeof roleDefinition>>> | undefined>
>;

type RolesOf<Table extends typeof PERMISSIONS> = {
  readonly [Field in keyof Table]?: {
    readonly [Role in `${Table[Field]["role"]}${"" | "_updater"}`]?: t.Infer<typeof roleDefinition>;
  };
};

function rolesArgument<Table extends typeof PERMISSIONS>(
  name: string,
  permissions: Table,
): t.Codec<RolesOf<Table>> {
  const fields = Object.entries(permissions).map(([field, { role, typeName }]) => {
    const pair = t.struct(typeName, { [role]: roleDefinition, [updaterOf(role)]: roleDefinition });
    return [field, t.option(pair)] as const;
  });
  return t.struct(name, Object.fromEntries(fields)) as t.Codec<RolesOf<Table>>;
}

function roleTable(permissions: typeof PERMISSIONS): RoleTable {
  return withUpdaters(...Object.values(permissions).map(({ role }) => role));
}

const amount = t.decimal;
const amountEvent = (name: string): t.Codec<{ readonly amount: bigint }> => t.struct(name, { amount });
const idsEvent = (name: string): t.Codec<{ readonly ids: t.Infer<typeof localIds> }> =>
  t.struct(name, { ids: localIds });

const resourceType = t.union("ResourceType", {
  Fungible: { divisibility: t.u8 },
  NonFungible: { id_type: idType },
});

const MANAGER_CALLS = {
  ...ANY_RESOURCE.calls,
  package_burn: method(OWN_PACKAGE, { bucket }),
  get_resource_type: view(PUBLIC, {}, resourceType),
  get_total_supply: view(PUBLIC, {}, t.option(amount)),
  amount_for_withdrawal: view(
    PUBLIC,
    { request_amount: amount, withdraw_strategy: withdrawStrategy },
    amount,
  ),
};

const VaultCreationEvent = t.struct("VaultCreationEvent", {
  vault_id: t.named("NodeId", t.fixedBytes(NODE_ID_LENGTH)),
});

const MINTER = roles("minter");
const withSupply = t.tuple(resourceAddress, bucket);
const placement = { metadata: metadataConfig, address_reservation: t.option(reservation) };

const fungibleHead = { owner_role: ownerRole, track_total_supply: t.bool, divisibility: t.u8 };
const fungibleTail = {
  resource_roles: rolesArgument("FungibleResourceRoles", FUNGIBLE_PERMISSIONS),
  ...placement,
};

export const FUNGIBLE_RESOURCE = blueprintInterface({
  package: RESOURCE_PACKAGE,
  name: "FungibleResourceManager",
  roles: roleTable(FUNGIBLE_PERMISSIONS),
  calls: {
    create: fn(PUBLIC, { ...fungibleHead, ...fungibleTail }, resourceAddress),
    create_with_initial_supply: fn(
      PUBLIC,
      { ...fungibleHead, initial_supply: amount, ...fungibleTail },
      withSupply,
    ),
    mint: method(MINTER, { amount }, bucket),
    ...MANAGER_CALLS,
  },
  events: {
    VaultCreationEvent,
    MintFungibleResourceEvent: amountEvent("MintFungibleResourceEvent"),
    BurnFungibleResourceEvent: amountEvent("BurnFungibleResourceEvent"),
  },
});

const dataSchema = t.union("NonFungibleDataSchema", {
  Local: { schema: schemaValue, type_id: localTypeId, mutable_fields: t.set(t.string) },
  Remote: {
    type_id: t.struct("BlueprintTypeIdentifier", {
      package_address: packageAddress,
      blueprint_name: t.string,
      type_name: t.string,
    }),
    mutable_fields: t.set(t.string),
  },
});

export type DataSchema = t.Infer<typeof dataSchema>;

const entriesById = t.map(t.localId, t.tuple(t.any));
const ruidEntries = t.array(t.tuple(t.any));
const supplyAndSchema = { track_total_supply: t.bool, non_fungible_schema: dataSchema };
const nonFungibleHead = { owner_role: ownerRole, id_type: idType, ...supplyAndSchema };
const nonFungibleTail = {
  resource_roles: rolesArgument("NonFungibleResourceRoles", NON_FUNGIBLE_PERMISSIONS),
  ...placement,
};

export const NON_FUNGIBLE_RESOURCE = blueprintInterface({
  package: RESOURCE_PACKAGE,
  name: "NonFungibleResourceManager",
  roles: roleTable(PERMISSIONS),
  calls: {
    create: fn(PUBLIC, { ...nonFungibleHead, ...nonFungibleTail }, resourceAddress),
    create_with_initial_supply: fn(
      PUBLIC,
      { ...nonFungibleHead, entries: entriesById, ...nonFungibleTail },
      withSupply,
    ),
    create_ruid_non_fungible_with_initial_supply: fn(
      PUBLIC,
      { owner_role: ownerRole, ...supplyAndSchema, entries: ruidEntries, ...nonFungibleTail },
      withSupply,
    ),
    mint: method(MINTER, { entries: entriesById }, bucket),
    mint_ruid: method(MINTER, { entries: ruidEntries }, bucket),
    mint_single_ruid: method(MINTER, { entry: t.any }, t.tuple(bucket, t.localId)),
    get_non_fungible: view(PUBLIC, { id: t.localId }, t.any),
    non_fungible_exists: method(PUBLIC, { id: t.localId }, t.bool),
    update_non_fungible_data: method(roles("non_fungible_data_updater"), {
      id: t.localId,
      field_name: t.string,
      data: t.any,
    }),
    ...MANAGER_CALLS,
  },
  events: {
    VaultCreationEvent,
    MintNonFungibleResourceEvent: idsEvent("MintNonFungibleResourceEvent"),
    BurnNonFungibleResourceEvent: idsEvent("BurnNonFungibleResourceEvent"),
  },
});

export const FREEZE_FLAGS = { withdrawals: 1, deposits: 2, burning: 4 } as const;

const freezeFlags = t.struct("VaultFreezeFlags", { bits: t.u32 });
const WITHDRAWER = roles("withdrawer");

const VAULT_CALLS = {
  put: method(roles("depositor"), { bucket }),
  take: method(WITHDRAWER, { amount }, bucket),
  take_advanced: method(WITHDRAWER, { amount, withdraw_strategy: withdrawStrategy }, bucket),
  get_amount: view(PUBLIC, {}, amount),
  burn: method(roles("burner"), { amount }),
  recall: direct(roles("recaller"), { amount }, bucket),
  freeze: direct(roles("freezer"), { to_freeze: freezeFlags }),
  unfreeze: direct(roles("freezer"), { to_unfreeze: freezeFlags }),
};

export const FUNGIBLE_VAULT = blueprintInterface({
  package: RESOURCE_PACKAGE,
  name: "FungibleVault",
  roles: "outer",
  calls: {
    ...VAULT_CALLS,
    lock_fee: method(WITHDRAWER, { amount, contingent: t.bool }),
    create_proof_of_amount: method(PUBLIC, { amount }, proof),
    lock_amount: method(OWN_PACKAGE, { amount }),
    unlock_amount: method(OWN_PACKAGE, { amount }),
  },
  events: {
    LockFeeEvent: amountEvent("LockFeeEvent"),
    PayFeeEvent: amountEvent("PayFeeEvent"),
    WithdrawEvent: amountEvent("WithdrawEvent"),
    DepositEvent: amountEvent("DepositEvent"),
    RecallEvent: amountEvent("RecallEvent"),
  },
});

export const NON_FUNGIBLE_VAULT = blueprintInterface({
  package: RESOURCE_PACKAGE,
  name: "NonFungibleVault",
  roles: "outer",
  calls: {
    ...VAULT_CALLS,
    take_non_fungibles: method(WITHDRAWER, { non_fungible_local_ids: localIds }, bucket),
    burn_non_fungibles: method(roles("burner"), { non_fungible_local_ids: localIds }),
    recall_non_fungibles: direct(roles("recaller"), { non_fungible_local_ids: localIds }, bucket),
    get_non_fungible_local_ids: view(PUBLIC, { limit: t.u32 }, localIds),
    contains_non_fungible: view(PUBLIC, { id: t.localId }, t.bool),
    create_proof_of_non_fungibles: method(PUBLIC, { ids: localIds }, proof),
    lock_non_fungibles: method(OWN_PACKAGE, { local_ids: localIds }),
    unlock_non_fungibles: method(OWN_PACKAGE, { local_ids: localIds }),
  },
  events: {
    WithdrawEvent: idsEvent("WithdrawEvent"),
    DepositEvent: idsEvent("DepositEvent"),
    RecallEvent: idsEvent("RecallEvent"),
  },
});
