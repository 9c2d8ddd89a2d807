import * as t from "../sbor/codec.js";
import { localTypeId, schemaValue } from "../sbor/schema.js";
import { accessRule, globalAddress, roleKey, royaltyAmount } from "../sbor/wellKnownTypes.js";

// What a package declares about its blueprints: the content of an `.rpd` file. Upstream defines this in
// `radix-engine-interface/blueprints/package/invocations.rs` and `radix-blueprint-schema-init/lib.rs`.

const typeRef = t.union("TypeRef", { Static: { id: localTypeId }, Generic: { index: t.u8 } });

const field = t.struct("FieldSchema", {
  field: typeRef,
  condition: t.union("Condition", {
    Always: {},
    IfFeature: { feature: t.string },
    IfOuterFeature: { feature: t.string },
  }),
  transience: t.union("FieldTransience", { NotTransient: {}, TransientStatic: { default_value: t.bytes } }),
});

const entries = {
  schema: t.struct("BlueprintKeyValueSchema", { key: typeRef, value: typeRef, allow_ownership: t.bool }),
};
const collection = t.union("BlueprintCollectionSchema", {
  KeyValueStore: entries,
  Index: entries,
  SortedIndex: entries,
});

const receiver = t.struct("ReceiverInfo", {
  receiver: t.choice("Receiver", ["SelfRef", "SelfRefMut"]),
  // 1 is a normal reference, and 2 is direct access.
  ref_types: t.struct("RefTypes", { bits: t.u32 }),
});

const functionSchema = t.struct("FunctionSchemaInit", {
  receiver: t.option(receiver),
  input: typeRef,
  output: typeRef,
  export: t.string,
});

const hook = t.choice("BlueprintHook", ["OnVirtualize", "OnMove", "OnDrop"]);

export const blueprintSchema = t.struct("BlueprintSchemaInit", {
  generics: t.array(t.choice("GenericBound", ["Any"])),
  schema: schemaValue,
  state: t.struct("BlueprintStateSchemaInit", { fields: t.array(field), collections: t.array(collection) }),
  events: t.named("BlueprintEventSchemaInit", t.map(t.string, typeRef)),
  types: t.named("BlueprintTypeSchemaInit", t.map(t.string, localTypeId)),
  functions: t.struct("BlueprintFunctionsSchemaInit", { functions: t.map(t.string, functionSchema) }),
  hooks: t.struct("BlueprintHooksInit", { hooks: t.map(hook, t.string) }),
});

const roleList = t.named("RoleList", t.array(roleKey));

const roleDefinition = t.struct("StaticRoleDefinition", {
  roles: t.union("RoleSpecification", { Normal: { updaters: t.map(roleKey, roleList) }, UseOuter: {} }),
  methods: t.map(
    t.named("MethodKey", t.string),
    t.union("MethodAccessibility", {
      Public: {},
      OuterObjectOnly: {},
      RoleProtected: { roles: roleList },
      OwnPackageOnly: {},
    }),
  ),
});

export const authConfig = t.struct("AuthConfig", {
  function_auth: t.union("FunctionAuth", {
    AllowAll: {},
    AccessRules: { rules: t.map(t.string, accessRule) },
    RootOnly: {},
  }),
  method_auth: t.union("MethodAuthTemplate", {
    AllowAll: {},
    StaticRoleDefinition: { definition: roleDefinition },
  }),
});

export const royaltyConfig = t.union("PackageRoyaltyConfig", {
  Disabled: {},
  Enabled: { amounts: t.map(t.string, royaltyAmount) },
});

const blueprintDefinition = t.struct("BlueprintDefinitionInit", {
  blueprint_type: t.union("BlueprintType", { Outer: {}, Inner: { outer_blueprint: t.string } }),
  is_transient: t.bool,
  feature_set: t.set(t.string),
  dependencies: t.set(globalAddress),
  schema: blueprintSchema,
  royalty_config: royaltyConfig,
  auth_config: authConfig,
});

export const packageDefinition = t.struct("PackageDefinition", {
  blueprints: t.map(t.string, blueprintDefinition),
});

export type PackageDefinition = t.Infer<typeof packageDefinition>;
export type BlueprintInit = t.Infer<typeof blueprintDefinition>;
