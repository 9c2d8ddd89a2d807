import { packageDefinition } from "../../src/native/packageDefinition.js";
import * as t from "../../src/sbor/codec.js";
import { arrayValue, type Value } from "../../src/sbor/value.js";
import type { AccessRule, RoyaltyAmount } from "../../src/sbor/wellKnownTypes.js";
import { SchemaWriter } from "../../src/sbor/writeSchema.js";
import type { NodeId } from "../../src/values/entity.js";

export interface CallSpec {
  /** A function has none. */
  self?: "&self" | "&mut self";
  /** Without it, any arguments will do. */
  input?: t.Shape;
  output?: t.Codec<unknown>;
  /** Who may call a function. */
  rule?: AccessRule;
  /** Who may call a method: one of these roles, or the code named. */
  access?: string[] | "OwnPackageOnly";
  royalty?: RoyaltyAmount;
}

export interface BlueprintSpec<Call = CallSpec> {
  state?: t.Codec<unknown>;
  events?: t.Shape;
  /** Those that others may name as remote types. */
  types?: t.Shape;
  /** Each role, with those that may change it. */
  roles?: Record<string, string[]>;
  dependencies?: NodeId[];
  /** Each is exported as `Blueprint_call`. */
  calls: Record<string, Call>;
}

const mapOf = <From, To>(record: Record<string, From>, make: (from: From, name: string) => To) =>
  new Map(Object.entries(record).map(([name, from]) => [name, make(from, name)]));

function schemaOf({ state = t.any, events = {}, types = {}, calls }: BlueprintSpec, blueprint: string) {
  const schema = new SchemaWriter();
  const ref = ({ type }: t.Codec<unknown>) => ({ kind: "Static", id: schema.add(type) });
  const functions = mapOf(calls, ({ self, input, output = t.any }, name) => ({
    receiver: self && { receiver: self === "&self" ? "SelfRef" : "SelfRefMut", ref_types: { bits: 1 } },
    input: ref(input ? t.struct(`${blueprint}_${name}_Input`, input) : t.any),
    output: ref(output),
    export: `${blueprint}_${name}`,
  }));
  return {
    generics: [],
    state: {
      fields: [{ field: ref(state), condition: { kind: "Always" }, transience: { kind: "NotTransient" } }],
      collections: [],
    },
    events: mapOf(events, ref),
    types: mapOf(types, ({ type }) => schema.add(type)),
    functions: { functions },
    hooks: { hooks: new Map() },
    schema: schema.schema(),
  };
}

function authOf({ calls, roles = {} }: BlueprintSpec) {
  const only = (isMethod: boolean) =>
    Object.fromEntries(Object.entries(calls).filter(([, { self }]) => Boolean(self) === isMethod));
  const rules = mapOf(only(false), ({ rule }) => rule ?? { kind: "AllowAll" });
  const methods = mapOf(only(true), ({ access }) =>
    Array.isArray(access) ? { kind: "RoleProtected", roles: access } : { kind: access ?? "Public" },
  );
  const definition = { roles: { kind: "Normal", updaters: new Map(Object.entries(roles)) }, methods };
  return {
    function_auth: Object.values(calls).some(({ rule }) => rule)
      ? { kind: "AccessRules", rules }
      : { kind: "AllowAll" },
    method_auth: Object.values(calls).some(({ access }) => access)
      ? { kind: "StaticRoleDefinition", definition }
      : { kind: "AllowAll" },
  };
}

function inManifest(value: Value): Value {
  const kind = <Kind>(ledgerKind: Kind) => (ledgerKind === "Reference" ? "Address" : ledgerKind);
  if (value.kind === "Reference") return { kind: "Address", value: value.value };
  if ("fields" in value) return { ...value, fields: value.fields.map(inManifest) };
  if (value.kind === "Array") return arrayValue(kind(value.elementKind), value.elements.map(inManifest));
  if (value.kind === "Map")
    return { ...value, entries: value.entries.map(([key, entry]) => [key, inManifest(entry)]) };
  return value;
}

/** The manifest value that an `.rpd` file holds. */
export function define(specs: Record<string, BlueprintSpec>): Value {
  const blueprints = mapOf(specs, (spec, name) => ({
    blueprint_type: { kind: "Outer" },
    is_transient: false,
    feature_set: new Set(),
    dependencies: new Set(spec.dependencies),
    schema: schemaOf(spec, name),
    royalty_config: Object.values(spec.calls).some(({ royalty }) => royalty)
      ? { kind: "Enabled", amounts: mapOf(spec.calls, ({ royalty }) => royalty ?? { kind: "Free" }) }
      : { kind: "Disabled" },
    auth_config: authOf(spec),
  }));
  return inManifest(packageDefinition.encode({ blueprints } as t.Infer<typeof packageDefinition>));
}
