import type { BlueprintInit } from "../../../native/packageDefinition.js";
import type { Access, RoleTable } from "../../../native/signature.js";
import type { RoyaltyAmount } from "../../../sbor/wellKnownTypes.js";
import { RESOURCE_FEATURES } from "../../../simulator/builtins/resource/features.js";
import type { BlueprintDefinition, CallDefinition } from "../../../simulator/engine/definition.js";
import type { TypeRef } from "../../../simulator/engine/system.js";
import { formatDecimal } from "../../../values/decimal.js";
import { ENTITY_TYPES } from "../../../values/entity.js";
import { accessRuleJson } from "../sbor/accessRule.js";
import { notFound } from "./errors.js";
import type { Requests } from "./requests.js";
import { sborData } from "./sborData.js";
import { blueprintSchema, declaredTypes, staticReference } from "./types.js";
import type { View } from "./view.js";

/** As on the network, a blueprint has only this version. */
export const BLUEPRINT_VERSION = "1.0.0";

export const COLLECTION_KINDS = { KeyValue: "KeyValueStore", Index: "Index" } as const;

/** The types are in the order of their bits in a package definition. */
const REFERENCE_TYPES = ["Normal", "DirectAccess"] as const;

export function royaltyJson(royalty: RoyaltyAmount | undefined): object | undefined {
  if (!royalty || royalty.kind === "Free") return undefined;
  return { amount: formatDecimal(royalty.amount), unit: royalty.kind.toUpperCase() };
}

export function availableFeatures({ entityType }: BlueprintDefinition): readonly string[] {
  return entityType && ENTITY_TYPES[entityType].class === "resource" ? RESOURCE_FEATURES : [];
}

function functionAuthorization(view: View, access: Access, init: BlueprintInit | undefined): object {
  if (init?.auth_config.function_auth.kind === "RootOnly") return { type: "RootOnly" };
  if (access.kind === "rule")
    return { type: "ByAccessRule", rule: accessRuleJson(access.rule, view.network) };
  return { type: "Public" };
}

function methodAuthorization(access: Access): object {
  switch (access.kind) {
    case "roles":
      return { type: "ByRoles", role_keys: access.roles };
    // Only a method that nobody may call has a rule.
    case "rule":
      return { type: "ByRoles", role_keys: [] };
    case "ownPackage":
      return { type: "OwnPackageOnly" };
    case "outerObject":
      return { type: "OuterObjectOnly" };
    // The network declares role assignment's methods public too, and decides each call from its arguments.
    default:
      return { type: "Public" };
  }
}

function receiverJson(name: string, { receiver }: CallDefinition, init: BlueprintInit | undefined): object {
  const bits =
    init?.schema.functions.functions.get(name)?.receiver?.ref_types.bits ?? (receiver === "direct" ? 2 : 1);
  return {
    receiver_type: receiver === "view" ? "SelfRef" : "SelfRefMut",
    reference_types: REFERENCE_TYPES.filter((_, bit) => bits & (1 << bit)),
  };
}

function rolesJson(roles: RoleTable = {}): object {
  if (roles === "outer") return { type: "Outer" };
  const definitions = Object.entries(roles).map(([key, updaters]) => ({ key, updater_role_keys: updaters }));
  return { type: "Local", definitions };
}

function typeReference(view: View, definition: BlueprintDefinition, type: TypeRef): object {
  return typeof type === "number"
    ? { type: "Generic", generic_type_parameter_index: type }
    : { type: "Static", static_type_reference: staticReference(view, definition, type) };
}

function callsJson(view: View, definition: BlueprintDefinition): object {
  const { init } = blueprintSchema(view, definition);
  const [functions, methods]: [object[], object[]] = [[], []];
  for (const [name, call] of definition.calls) {
    const common = {
      name,
      input_type_reference: typeReference(view, definition, call.input),
      output_type_reference: typeReference(view, definition, call.output),
      royalty_amount: royaltyJson(call.royalty),
    };
    if (call.receiver === "none")
      functions.push({ ...common, authorization: functionAuthorization(view, call.access, init) });
    else
      methods.push({
        ...common,
        receiver: receiverJson(name, call, init),
        authorization: methodAuthorization(call.access),
      });
  }
  return { functions, methods };
}

export function blueprintInfo(view: View, request: Requests["blueprint"]): object {
  const home = view.node(request.package_address, "package_address");
  const definition = view.blueprint({ package: home, name: request.blueprint_name });
  if ((request.blueprint_version ?? BLUEPRINT_VERSION) !== BLUEPRINT_VERSION)
    throw notFound("Blueprint", `The only version of a blueprint is ${BLUEPRINT_VERSION}.`);
  const { fields, collections, events, types = [] } = definition;
  const reference = (type: TypeRef): object => typeReference(view, definition, type);
  const conditionType = definition.outer ? "IfOuterObjectFeature" : "IfOwnFeature";
  const generics = new Set(declaredTypes(definition).filter((type) => typeof type === "number"));
  const info = {
    outer_blueprint_name: definition.outer,
    is_transient: definition.transient ?? false,
    generic_type_parameters: Array.from(generics, () => ({ type: "Any" })),
    available_features: availableFeatures(definition),
    fields: fields.map(({ name, type, transient, feature }, index) => ({
      index,
      name,
      type_reference: reference(type),
      condition: feature && { type: conditionType, feature_name: feature },
      transience: transient && {
        default_value: sborData(view, request, transient, view.reader.typeOf(type, undefined)),
      },
    })),
    collections: collections.map(({ name, kind, key, value }, index) => ({
      index,
      name,
      kind: COLLECTION_KINDS[kind],
      key_type_reference: reference(key),
      value_type_reference: reference(value),
    })),
    ...callsJson(view, definition),
    roles: rolesJson(definition.roles),
    events: Array.from(events, ([name, type]) => ({ name, type_reference: reference(type) })),
    named_types: [...types].map(([name, type]) => ({
      name,
      type_reference: staticReference(view, definition, type),
    })),
  };
  return { info };
}
