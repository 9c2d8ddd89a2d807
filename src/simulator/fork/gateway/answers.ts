import * as v from "valibot";
import { metadataValue } from "../../../native/modules.js";
import { validate } from "../../../sbor/validate.js";
import type { Badge } from "../../../sbor/wellKnownTypes.js";
import { ONE } from "../../../values/decimal.js";
import {
  address,
  amount,
  bigCount,
  count,
  hex,
  localId,
  mapped,
  maybe,
  page,
  royalties,
  rule,
  sbor,
  schemaHex,
  typeId,
} from "./scalars.js";

// What the fork reads of each kind of answer, after `gateway-api-schema.yaml` 1.10.6. Other members are ignored.

export const ledgerState = v.object({
  network: v.string(),
  state_version: v.pipe(count, v.minValue(1)),
  proposer_round_timestamp: v.pipe(
    v.string(),
    v.check((text) => !Number.isNaN(Date.parse(text)), "expected a time"),
  ),
  epoch: count,
});

export type PinnedState = v.InferOutput<typeof ledgerState>;

const metadataEntry = v.object({
  key: v.string(),
  value: v.pipe(
    sbor,
    v.check((value) => !validate(value, metadataValue.type, () => true), "expected a metadata value"),
  ),
  is_locked: v.boolean(),
  last_updated_at_state_version: count,
});

const roleAssignments = v.object({
  owner: v.object({ rule, updater: v.picklist(["None", "Owner", "Object"]) }),
  entries: v.array(
    v.object({
      role_key: v.object({
        name: v.string(),
        module: v.picklist(["Main", "Metadata", "Royalty", "RoleAssignment"]),
      }),
      assignment: mapped(
        v.variant("resolution", [
          v.object({ resolution: v.literal("Owner") }),
          v.object({ resolution: v.literal("Explicit"), explicit_rule: rule }),
        ]),
        (json) => (json.resolution === "Explicit" ? json.explicit_rule : undefined),
      ),
    }),
  ),
});

export type RoleAssignments = v.InferOutput<typeof roleAssignments>;

/** The amount of a non-fungible vault is its number of ids. */
const fungibleVault = v.object({ vault_address: address, amount });
const nonFungibleVault = mapped(v.object({ vault_address: address, total_count: bigCount }), (json) => ({
  vault_address: json.vault_address,
  amount: json.total_count * ONE,
}));

const fungibleHolding = v.object({ resource_address: address, vaults: page(fungibleVault) });
const nonFungibleHolding = v.object({ resource_address: address, vaults: page(nonFungibleVault) });

const schemaEntry = v.object({ schema_hash_hex: hex, schema_hex: schemaHex });
const resource = { role_assignments: roleAssignments, total_supply: amount };

const details = v.variant("type", [
  v.object({ type: v.literal("FungibleResource"), ...resource, divisibility: v.pipe(count, v.maxValue(18)) }),
  v.object({
    type: v.literal("NonFungibleResource"),
    ...resource,
    non_fungible_id_type: v.picklist(["String", "Integer", "Bytes", "Ruid"]),
    non_fungible_data_mutable_fields: maybe(v.array(v.string())),
  }),
  v.object({ type: v.literal("FungibleVault"), resource_address: address, balance: fungibleVault }),
  v.object({ type: v.literal("NonFungibleVault"), resource_address: address, balance: nonFungibleVault }),
  v.object({
    type: v.literal("Package"),
    role_assignments: roleAssignments,
    royalty_vault_balance: maybe(amount),
    codes: page(
      v.object({ vm_type: v.picklist(["Native", "ScryptoV1"]), code_hash_hex: hex, code_hex: hex }),
    ),
    blueprints: maybe(page(v.unknown())),
    schemas: maybe(page(schemaEntry)),
  }),
  v.object({
    type: v.literal("Component"),
    package_address: address,
    blueprint_name: v.string(),
    state: v.optional(v.unknown()),
    role_assignments: maybe(roleAssignments),
    royalty_vault_balance: maybe(amount),
    royalty_config: maybe(royalties),
  }),
]);

const entity = v.object({
  address,
  metadata: page(metadataEntry),
  fungible_resources: maybe(page(fungibleHolding)),
  non_fungible_resources: maybe(page(nonFungibleHolding)),
  ancestor_identities: maybe(v.object({ global_address: maybe(address) })),
  details: maybe(details),
});

export type Entity = v.InferOutput<typeof entity>;
export type Details<Type> = Extract<v.InferOutput<typeof details>, { type: Type }>;

const substitution = v.variant("type", [
  v.object({ type: v.literal("Local"), scoped_type_id: typeId }),
  v.object({
    type: v.literal("Remote"),
    blueprint_type_identifier: v.object({
      package_address: address,
      blueprint_name: v.string(),
      type_name: v.string(),
    }),
  }),
]);

export type Substitution = v.InferOutput<typeof substitution>;

const typeInfo = v.variant("type", [
  v.object({
    type: v.literal("Object"),
    blueprint_info: v.object({ features: v.array(v.string()), generic_substitutions: v.array(substitution) }),
  }),
  v.object({
    type: v.literal("KeyValueStore"),
    key_value_store_info: v.object({
      key_generic_substitution: substitution,
      value_generic_substitution: substitution,
      allow_ownership: v.boolean(),
    }),
  }),
]);

const createdSubstate = v.object({
  substate_id: v.object({ entity_address: address }),
  value: v.object({
    substate_data: v.variant("substate_type", [
      v.object({
        substate_type: v.literal("TypeInfoModuleFieldTypeInfo"),
        value: v.object({ details: typeInfo }),
      }),
      v.object({
        substate_type: v.literal("SchemaEntry"),
        key: v.object({ schema_hash: hex }),
        value: v.object({ schema: v.object({ sbor_data: v.object({ hex: schemaHex }) }) }),
      }),
    ]),
  }),
});

const depositor = mapped(
  v.variant("badge_type", [
    v.object({ badge_type: v.literal("ResourceBadge"), resource_address: address }),
    v.object({
      badge_type: v.literal("NonFungibleBadge"),
      resource_address: address,
      non_fungible_id: localId,
    }),
  ]),
  (json): Badge =>
    json.badge_type === "ResourceBadge"
      ? { kind: "Resource", resource: json.resource_address }
      : { kind: "NonFungible", id: { resource: json.resource_address, id: json.non_fungible_id } },
);

const nonFungible = v.variant("is_burned", [
  v.object({ is_burned: v.literal(true) }),
  v.object({ is_burned: v.literal(false), data: sbor }),
]);

const location = v.variant("is_burned", [
  v.object({ is_burned: v.literal(true) }),
  v.object({ is_burned: v.literal(false), owning_vault_address: address }),
]);

const intent = v.object({
  intent_status: v.string(),
  committed_state_version: maybe(count),
});

/**
 * The answer to each kind of question, where null means that there is no such thing. The names, and the subjects
 * that the comments give, are the keys of a snapshot, so they can never change.
 */
export const ANSWERS = {
  /** Its subject is an address. */
  entity: v.nullable(entity),
  /** Its subject is a global address. It has the types of what the entity's first transaction made. */
  creation: v.array(createdSubstate),
  /** The subject of these five is an address. */
  metadata: v.array(metadataEntry),
  schemas: v.array(schemaEntry),
  blueprints: v.array(v.unknown()),
  fungibles: v.array(fungibleHolding),
  "non-fungibles": v.array(nonFungibleHolding),
  /** The subjects of these two are a holder and a resource. */
  "fungible-vaults": v.array(fungibleVault),
  "non-fungible-vaults": v.array(nonFungibleVault),
  /** Its subjects are a holder, a resource and a vault. */
  "vault-ids": v.array(localId),
  /** Its subject is a resource. */
  "resource-ids": v.array(localId),
  /** The subjects of these two are a resource and an id. */
  "non-fungible": v.nullable(nonFungible),
  location: v.nullable(location),
  /** Its subjects are a store and a key in hex. */
  entry: v.nullable(v.object({ value: sbor, is_locked: v.boolean() })),
  /** Its subject is a store. */
  keys: v.array(v.object({ key: v.object({ raw_hex: hex }) })),
  /** The subject of these two is an account. */
  preferences: v.array(
    v.object({ resource_address: address, resource_preference_rule: v.picklist(["Allowed", "Disallowed"]) }),
  ),
  depositors: v.array(depositor),
  /** Its subjects are a locker and an account. */
  claims: v.array(v.object({ resource_address: address, vault_address: address })),
  /** The subjects of these two are a `txid_…` and a `subtxid_…`. */
  intent,
  subintent: v.object({ finalized_at_state_version: maybe(count), subintent_status: v.string() }),
};

export type Kind = keyof typeof ANSWERS;
export type Answer<K extends Kind> = v.InferOutput<(typeof ANSWERS)[K]>;
export type Question = readonly [kind: Kind, ...subjects: string[]];

/** It stands for a list that has more pages than a fork reads. */
export const TOO_LONG = "too long";

export function keyOf(question: Question): string {
  return question.join(" ");
}
