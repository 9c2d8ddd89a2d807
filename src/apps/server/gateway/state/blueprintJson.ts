import type { BlueprintInit } from "../../../../native/packageDefinition.js";
import { localTypeId, type LocalTypeId } from "../../../../sbor/schema.js";
import { toHex } from "../../../../values/bytes.js";
import { BLUEPRINT_VERSION, royaltyJson } from "../../engineState/blueprint.js";
import { schemaHash } from "../../engineState/types.js";
import { coreRuleJson } from "../../sbor/accessRule.js";
import type { GatewayView } from "./view.js";

// The Gateway passes on the Core API's JSON, which `conversions/substates/package.rs` of the node defines.

type Schema = BlueprintInit["schema"];
type StoredField = Schema["state"]["fields"][number];
type Auth = BlueprintInit["auth_config"];

const CONDITIONS = {
  Always: "Always",
  IfFeature: "IfOwnFeature",
  IfOuterFeature: "IfOuterObjectFeature",
} as const;
const COLLECTIONS = { KeyValueStore: "KeyValue", Index: "Index", SortedIndex: "SortedIndex" } as const;

/** The Gateway keeps this JSON in PostgreSQL, which forgets the order of members and puts shorter names first. */
export function inStoredOrder<Item>(entries: Iterable<readonly [string, Item]>): (readonly [string, Item])[] {
  return [...entries].sort(([a], [b]) => a.length - b.length || (a < b ? -1 : 1));
}

function record<Item>(entries: Iterable<readonly [string, Item]>, show: (item: Item) => object): object {
  return Object.fromEntries(inStoredOrder(entries).map(([name, item]) => [name, show(item)]));
}

export function blueprintJson(
  view: GatewayView,
  name: string,
  init: BlueprintInit,
  codeHash: string,
): object {
  const { schema, royalty_config: royalties } = init;
  const exported = (export_name: string): object => ({ code_hash: codeHash, export_name });
  return {
    name,
    version: BLUEPRINT_VERSION,
    definition: {
      interface: interfaceJson(view, init),
      function_exports: record(schema.functions.functions, (call) => exported(call.export)),
      hook_exports: Array.from(schema.hooks.hooks, ([object_hook, code]) => ({
        object_hook,
        export: exported(code),
      })),
    },
    dependant_entities: Array.from(init.dependencies, (node) => view.address(node)),
    auth_template: {
      ...functionAuthJson(view, init.auth_config.function_auth),
      ...methodAuthJson(init.auth_config.method_auth),
    },
    auth_template_is_locked: true,
    royalty_config: {
      is_enabled: royalties.kind === "Enabled",
      method_rules:
        royalties.kind === "Enabled"
          ? Array.from(royalties.amounts, ([method_name, amount]) => ({
              method_name,
              royalty_amount: royaltyJson(amount),
            }))
          : undefined,
    },
    royalty_config_is_locked: true,
  };
}

function interfaceJson(
  view: GatewayView,
  { blueprint_type: type, is_transient, feature_set, schema }: BlueprintInit,
): object {
  const scoped = (id: LocalTypeId): object => {
    const { raw_hex: hex, programmatic_json } = view.sbor(localTypeId.encode(id));
    const local =
      id.kind === "WellKnown" ? { kind: id.kind, id: id.id } : { kind: "SchemaLocal", id: Number(id.index) };
    return {
      schema_hash: schemaHash(schema.schema),
      local_type_id: { ...local, as_sbor: { hex, programmatic_json } },
    };
  };
  const payload: PayloadWriter = (reference) =>
    reference.kind === "Static"
      ? { type: "Static", type_id: scoped(reference.id) }
      : { type: "Generic", generic_index: reference.index };
  return {
    outer_blueprint: type.kind === "Inner" ? type.outer_blueprint : undefined,
    generic_type_parameters: schema.generics.map((constraints) => ({ constraints })),
    is_transient,
    features: [...feature_set],
    state: stateJson(schema.state, payload),
    functions: record(schema.functions.functions, ({ receiver, input, output }) => ({
      receiver_info: receiver && {
        receiver: receiver.receiver,
        reference_type: referenceJson(receiver.ref_types.bits),
      },
      input: payload(input),
      output: payload(output),
    })),
    events: record(schema.events, payload),
    types: record(schema.types, scoped),
  };
}

type PayloadWriter = (reference: StoredField["field"]) => object;

function referenceJson(bits: number): object {
  return { raw_bits: bits, normal: (bits & 1) !== 0, direct_access: (bits & 2) !== 0 };
}

function stateJson({ fields, collections }: Schema["state"], payload: PayloadWriter): object {
  const fieldPartitions = fields.length > 0 ? 1 : 0;
  const fieldJson = ({ field, condition, transience }: StoredField): object => ({
    field_type_ref: payload(field),
    condition: {
      type: CONDITIONS[condition.kind],
      feature_name: condition.kind === "Always" ? undefined : condition.feature,
    },
    transient_default_value_hex:
      transience.kind === "TransientStatic" ? toHex(transience.default_value) : undefined,
  });
  return {
    fields: fieldPartitions
      ? { partition_description: { type: "Logical", value: 0 }, fields: fields.map(fieldJson) }
      : undefined,
    collections: collections.map(({ kind, schema: { key, value, allow_ownership } }, index) => ({
      partition_description: { type: "Logical", value: fieldPartitions + index },
      collection_schema: {
        type: COLLECTIONS[kind],
        key_type_ref: payload(key),
        value_type_ref: payload(value),
        allow_ownership,
      },
    })),
    num_partitions: fieldPartitions + collections.length,
  };
}

function functionAuthJson({ network }: GatewayView, auth: Auth["function_auth"]): object {
  if (auth.kind !== "AccessRules") return { function_auth_type: auth.kind };
  return {
    function_auth_type: "FunctionAccessRules",
    function_access_rules: record(auth.rules, (rule) => coreRuleJson(rule, network)),
  };
}

function methodAuthJson(auth: Auth["method_auth"]): object {
  if (auth.kind === "AllowAll") return { method_auth_type: auth.kind };
  const { roles, methods } = auth.definition;
  return {
    method_auth_type: auth.kind,
    method_roles: {
      role_specification: roles.kind,
      roles:
        roles.kind === "Normal" ? record(roles.updaters, (updater_roles) => ({ updater_roles })) : undefined,
      method_accessibility_map: record(methods, (access) => ({
        type: access.kind,
        allowed_roles: access.kind === "RoleProtected" ? access.roles : undefined,
      })),
    },
  };
}
