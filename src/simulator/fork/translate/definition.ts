// Undoes what publishing does to a definition (`validate_and_build_package_structure` in
// `blueprints/package/package.rs`).

import type { BlueprintInit } from "../../../native/packageDefinition.js";
import { EMPTY_SCHEMA, type LocalTypeId } from "../../../sbor/schema.js";
import type { Value } from "../../../sbor/value.js";
import { excerpt } from "../../../values/text.js";
import type { ListedBlueprint } from "../gateway/blueprintShape.js";

type TypeId =
  ListedBlueprint["definition"]["interface"]["types"] extends ReadonlyMap<string, infer Id> ? Id : never;

function mapValues<From, To>(
  map: ReadonlyMap<string, From>,
  convert: (value: From, name: string) => To,
): Map<string, To> {
  return new Map(Array.from(map, ([name, value]) => [name, convert(value, name)]));
}

/** `schemas` has the package's schemas by hash. `refuse` takes words that follow the name of the package. */
export function blueprintInit(
  listed: ListedBlueprint,
  schemas: ReadonlyMap<string, Value>,
  refuse: (problem: string) => never,
): BlueprintInit {
  const { interface: declared, function_exports: exports } = listed.definition;
  const hashes = new Set<string>();
  const localId = ({ schema_hash, local_type_id }: TypeId): LocalTypeId => {
    hashes.add(schema_hash);
    return local_type_id;
  };
  const typeRef = (id: TypeId): { kind: "Static"; id: LocalTypeId } => ({ kind: "Static", id: localId(id) });

  const fields = (declared.state.fields?.fields ?? []).map(({ field_type_ref }) => ({
    field: typeRef(field_type_ref),
    condition: { kind: "Always" } as const,
    transience: { kind: "NotTransient" } as const,
  }));
  const functions = mapValues(declared.functions, ({ receiver_info: info, input, output }, name) => ({
    receiver: info && { receiver: info.receiver, ref_types: { bits: info.reference_type.raw_bits } },
    input: typeRef(input),
    output: typeRef(output),
    export: exports.get(name)?.export_name ?? refuse(`has no export for ${excerpt(name)}`),
  }));
  const [events, types] = [mapValues(declared.events, typeRef), mapValues(declared.types, localId)];

  // Only a protocol update can give one blueprint several schemas, and only a built-in gets one.
  const [hash, other] = hashes;
  const schema = hash === undefined ? EMPTY_SCHEMA : schemas.get(hash);
  if (!schema || other) refuse(`lacks the schema of ${excerpt(listed.name)}`);
  return {
    blueprint_type: { kind: "Outer" },
    is_transient: false,
    feature_set: new Set(),
    dependencies: new Set(listed.dependant_entities),
    schema: {
      generics: [],
      schema,
      state: { fields, collections: [] },
      events,
      types,
      functions: { functions },
      hooks: { hooks: new Map() },
    },
    royalty_config: listed.royalty_config
      ? { kind: "Enabled", amounts: listed.royalty_config }
      : { kind: "Disabled" },
    auth_config: { function_auth: functionAuth(listed), method_auth: methodAuth(listed) },
  };
}

function functionAuth({
  auth_template: auth,
}: ListedBlueprint): BlueprintInit["auth_config"]["function_auth"] {
  return auth.function_auth_type === "FunctionAccessRules"
    ? { kind: "AccessRules", rules: auth.function_access_rules }
    : { kind: auth.function_auth_type };
}

function methodAuth({ auth_template: auth }: ListedBlueprint): BlueprintInit["auth_config"]["method_auth"] {
  if (auth.method_auth_type === "AllowAll") return { kind: "AllowAll" };
  const { roles, method_accessibility_map: methods } = auth.method_roles;
  return {
    kind: "StaticRoleDefinition",
    definition: {
      roles: { kind: "Normal", updaters: mapValues(roles, ({ updater_roles }) => updater_roles) },
      methods: mapValues(methods, (access) =>
        access.type === "RoleProtected"
          ? { kind: access.type, roles: access.allowed_roles }
          : { kind: access.type },
      ),
    },
  };
}
