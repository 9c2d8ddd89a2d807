import * as v from "valibot";
import { address, count, dictionary, mapped, maybe, royalties, rule, typeId } from "./scalars.js";

// A blueprint as the Gateway lists it: `PackageBlueprintCollectionItem`, around the Core API's
// `BlueprintDefinition` and `AuthConfig`. Only a built-in has generics or collections, and it is never read.

const staticType = mapped(v.object({ type: v.literal("Static"), type_id: typeId }), (json) => json.type_id);

const blueprintInterface = v.object({
  state: v.object({ fields: maybe(v.object({ fields: v.array(v.object({ field_type_ref: staticType })) })) }),
  functions: dictionary(
    v.object({
      receiver_info: maybe(
        v.object({
          receiver: v.picklist(["SelfRef", "SelfRefMut"]),
          reference_type: v.object({ raw_bits: count }),
        }),
      ),
      input: staticType,
      output: staticType,
    }),
  ),
  events: dictionary(staticType),
  types: dictionary(typeId),
});

const methodRoles = v.object({
  role_specification: v.literal("Normal"),
  roles: dictionary(v.object({ updater_roles: v.array(v.string()) })),
  method_accessibility_map: dictionary(
    v.variant("type", [
      v.object({ type: v.picklist(["Public", "OuterObjectOnly", "OwnPackageOnly"]) }),
      v.object({ type: v.literal("RoleProtected"), allowed_roles: v.array(v.string()) }),
    ]),
  ),
});

const functionAuth = v.variant("function_auth_type", [
  v.object({ function_auth_type: v.picklist(["AllowAll", "RootOnly"]) }),
  v.object({ function_auth_type: v.literal("FunctionAccessRules"), function_access_rules: dictionary(rule) }),
]);

const methodAuth = v.variant("method_auth_type", [
  v.object({ method_auth_type: v.literal("AllowAll") }),
  v.object({ method_auth_type: v.literal("StaticRoleDefinition"), method_roles: methodRoles }),
]);

/** The schema lets the last three be absent. A missing rule or royalty must not read as none, so we do not. */
export const blueprintShape = v.object({
  name: v.string(),
  definition: v.object({
    interface: blueprintInterface,
    function_exports: dictionary(v.object({ export_name: v.string() })),
  }),
  dependant_entities: v.array(address),
  auth_template: v.intersect([functionAuth, methodAuth]),
  royalty_config: royalties,
});

export type ListedBlueprint = v.InferOutput<typeof blueprintShape>;
