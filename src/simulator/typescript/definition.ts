import type { BlueprintInit, PackageDefinition } from "../../native/packageDefinition.js";
import { OWNER_ROLE } from "../../native/signature.js";
import * as t from "../../sbor/codec.js";
import type { Type } from "../../sbor/type.js";
import { bucket, resourceAddress, vault } from "../../sbor/wellKnownTypes.js";
import { SchemaWriter } from "../../sbor/writeSchema.js";
import { fallbackInput } from "../builtins/package/hosted.js";
import { type DeclaredBlueprint, type DeclaredCall, OWNER, type Struct, TREASURY } from "./declared.js";

// Turns declared blueprints into an ordinary package definition.

export const treasuryField = t.map(resourceAddress, vault);
export const buckets = t.array(bucket);
/** The arguments that follow the declared ones in the batch style. */
export const batchArguments = { deposits: buckets, withdrawals: t.map(resourceAddress, t.decimal) };

const NORMAL_REFERENCE = { bits: 1 };

function extended(struct: Struct, more: t.Shape): Struct {
  return {
    ...struct,
    fields: [...struct.fields, ...Object.values(more).map(({ type }) => type)],
    fieldNames: [...struct.fieldNames, ...Object.keys(more)],
  };
}

function inputOf({ kind, params, allow }: DeclaredCall): Type {
  if (kind === "fallback") return fallbackInput.type;
  return allow ? extended(params, batchArguments) : params;
}

function outputOf({ returns, allow }: DeclaredCall): Type {
  if (!allow?.includes("withdraw")) return returns ?? t.unit.type;
  return returns ? { kind: "Tuple", fields: [returns, buckets.type] } : buckets.type;
}

export function exportName(blueprint: string, call: string): string {
  return `${blueprint}.${call}`;
}

function methodAuth({ roles, calls }: DeclaredBlueprint): BlueprintInit["auth_config"]["method_auth"] {
  const methods = [...calls].filter(([, { kind }]) => kind !== "function");
  if (roles.length === 0 && methods.every(([, call]) => !call.roles)) return { kind: "AllowAll" };
  return {
    kind: "StaticRoleDefinition",
    definition: {
      roles: { kind: "Normal", updaters: new Map(roles.map((role) => [role, [OWNER_ROLE]])) },
      methods: new Map(
        methods.map(([name, call]) => [
          name,
          call.roles
            ? { kind: "RoleProtected", roles: call.roles.map((role) => (role === OWNER ? OWNER_ROLE : role)) }
            : { kind: "Public" },
        ]),
      ),
    },
  };
}

function blueprintInit(declared: DeclaredBlueprint): BlueprintInit {
  type Schema = BlueprintInit["schema"];
  const writer = new SchemaWriter();
  const add = (type: Type): Schema["state"]["fields"][number]["field"] => ({
    kind: "Static",
    id: writer.add(type),
  });
  const field = add(extended(declared.state, { [TREASURY]: treasuryField }));
  const events = new Map(Array.from(declared.events, ([name, type]) => [name, add(type)]));
  const functions: Schema["functions"]["functions"] = new Map(
    Array.from(declared.calls, ([name, call]) => [
      name,
      {
        receiver:
          call.kind === "function"
            ? undefined
            : { receiver: call.kind === "view" ? "SelfRef" : "SelfRefMut", ref_types: NORMAL_REFERENCE },
        input: add(inputOf(call)),
        output: add(outputOf(call)),
        export: exportName(declared.name, name),
      },
    ]),
  );
  return {
    blueprint_type: { kind: "Outer" },
    is_transient: false,
    feature_set: new Set(),
    dependencies: new Set(),
    schema: {
      generics: [],
      schema: writer.schema(),
      state: {
        fields: [{ field, condition: { kind: "Always" }, transience: { kind: "NotTransient" } }],
        collections: [],
      },
      events,
      types: new Map(),
      functions: { functions },
      hooks: { hooks: new Map() },
    },
    royalty_config: { kind: "Disabled" },
    auth_config: { function_auth: { kind: "AllowAll" }, method_auth: methodAuth(declared) },
  };
}

export function packageDefinitionOf(blueprints: readonly DeclaredBlueprint[]): PackageDefinition {
  return { blueprints: new Map(blueprints.map((declared) => [declared.name, blueprintInit(declared)])) };
}
