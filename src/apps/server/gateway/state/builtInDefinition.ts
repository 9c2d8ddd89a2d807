import type { BlueprintInit } from "../../../../native/packageDefinition.js";
import type { Access } from "../../../../native/signature.js";
import { encode } from "../../../../sbor/encode.js";
import { SCRYPTO } from "../../../../sbor/flavour.js";
import type { BlueprintDefinition } from "../../../../simulator/engine/definition.js";
import { ALLOW_ALL } from "../../../../simulator/engine/rules.js";
import type { TypeRef } from "../../../../simulator/engine/system.js";
import { availableFeatures } from "../../engineState/blueprint.js";
import { blueprintSchema, declaredTypes } from "../../engineState/types.js";
import type { GatewayView } from "./view.js";

type StoredType = BlueprintInit["schema"]["state"]["fields"][number]["field"];
type MethodAuth = Extract<BlueprintInit["auth_config"]["method_auth"], { kind: "StaticRoleDefinition" }>;
type Accessibility = NonNullable<ReturnType<MethodAuth["definition"]["methods"]["get"]>>;

/** A built-in blueprint was never published, so this writes the definition that would declare it. */
export function builtInDefinition(view: GatewayView, definition: BlueprintDefinition): BlueprintInit {
  const { outer, fields, collections, calls, events } = definition;
  const { schema, ids } = blueprintSchema(view, definition);
  const stored = (type: TypeRef): StoredType => {
    const id = ids.get(type);
    return id ? { kind: "Static", id } : { kind: "Generic", index: Number(type) };
  };
  const functions = Array.from(calls, ([name, { receiver, input, output }]) => {
    const info = {
      receiver: receiver === "view" ? "SelfRef" : "SelfRefMut",
      ref_types: { bits: receiver === "direct" ? 2 : 1 },
    } as const;
    return [
      name,
      {
        receiver: receiver === "none" ? undefined : info,
        input: stored(input),
        output: stored(output),
        export: name,
      },
    ] as const;
  });
  return {
    blueprint_type: outer ? { kind: "Inner", outer_blueprint: outer } : { kind: "Outer" },
    is_transient: definition.transient ?? false,
    feature_set: new Set(availableFeatures(definition)),
    dependencies: new Set(definition.dependencies),
    schema: {
      generics: Array.from(
        new Set(declaredTypes(definition).filter((type) => typeof type === "number")),
        () => "Any",
      ),
      schema,
      state: {
        fields: fields.map(({ type, feature, transient }) => ({
          field: stored(type),
          condition: feature ? { kind: outer ? "IfOuterFeature" : "IfFeature", feature } : { kind: "Always" },
          transience: transient
            ? { kind: "TransientStatic", default_value: encode(transient, SCRYPTO) }
            : { kind: "NotTransient" },
        })),
        collections: collections.map(({ kind, key, value }) => ({
          kind: kind === "Index" ? kind : "KeyValueStore",
          schema: {
            key: stored(key),
            value: stored(value),
            allow_ownership: typeof value !== "number" && value.kind === "Own",
          },
        })),
      },
      events: new Map(Array.from(events, ([name, type]) => [name, stored(type)])),
      types: new Map(),
      functions: { functions: new Map(functions) },
      hooks: { hooks: new Map(definition.virtualize ? [["OnVirtualize", "on_virtualize"]] : []) },
    },
    royalty_config: { kind: "Disabled" },
    auth_config: authConfig(definition),
  };
}

function authConfig({ calls, roles = {} }: BlueprintDefinition): BlueprintInit["auth_config"] {
  const functions = [...calls].filter(([, { receiver }]) => receiver === "none");
  const methods = [...calls].filter(([, { receiver }]) => receiver !== "none");
  const rules = new Map(
    functions.map(([name, { access }]) => [name, access.kind === "rule" ? access.rule : ALLOW_ALL]),
  );
  const hasRules = functions.some(([, { access }]) => access.kind === "rule");
  return {
    function_auth: hasRules ? { kind: "AccessRules", rules } : { kind: "AllowAll" },
    method_auth: {
      kind: "StaticRoleDefinition",
      definition: {
        roles:
          roles === "outer"
            ? { kind: "UseOuter" }
            : { kind: "Normal", updaters: new Map(Object.entries(roles)) },
        methods: new Map(methods.map(([name, { access }]) => [name, accessibility(access)])),
      },
    },
  };
}

function accessibility(access: Access): Accessibility {
  // Only a method that nobody may call has a rule.
  if (access.kind === "roles" || access.kind === "rule")
    return { kind: "RoleProtected", roles: access.kind === "roles" ? access.roles : [] };
  if (access.kind === "ownPackage") return { kind: "OwnPackageOnly" };
  return { kind: access.kind === "outerObject" ? "OuterObjectOnly" : "Public" };
}
