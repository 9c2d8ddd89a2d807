import { quote } from "../values/text.js";
import type { ErrorCode } from "./errors/codes.js";
import type { BlueprintInit, PackageDefinition } from "./packageDefinition.js";
import { OWNER_ROLE, SELF_ROLE } from "./signature.js";

// What the network demands of a blueprint's names, auth and features. Upstream defines this in
// `blueprints/package/package.rs`.

/** Its message completes the sentence "the blueprint X …". */
export class BadDefinition extends Error {
  constructor(
    readonly code: ErrorCode,
    message: string,
  ) {
    super(message);
  }
}

export function refuse(code: ErrorCode, message: string): never {
  throw new BadDefinition(code, message);
}

const MAX_ROLES = 50;
const MAX_NAME_LENGTHS = { Blueprint: 100, Event: 100, Type: 100, Function: 256, Feature: 100, Role: 100 };
const NORMAL_REFERENCE = 1;

type Roles = ReadonlyMap<string, readonly string[]>;

function ownRoles(init: BlueprintInit | undefined): Roles | undefined {
  const auth = init?.auth_config.method_auth;
  const roles = auth?.kind === "StaticRoleDefinition" ? auth.definition.roles : undefined;
  return roles?.kind === "Normal" ? roles.updaters : undefined;
}

function checkCoverage(
  { schema }: BlueprintInit,
  kind: "Function" | "Method",
  permissions: ReadonlyMap<string, unknown>,
): void {
  const calls = [...schema.functions.functions].filter(
    ([, call]) => !call.receiver === (kind === "Function"),
  );
  const noun = kind.toLowerCase();
  if (calls.length !== permissions.size) {
    refuse(
      `UnexpectedNumberOf${kind}Auth`,
      `needs one permission for each ${noun}, which makes ${calls.length}, and has ${permissions.size}`,
    );
  }
  for (const [name] of calls) {
    if (!permissions.has(name))
      refuse(`Missing${kind}Permission`, `does not say who may call the ${noun} ${quote(name)}`);
  }
}

function checkRoleList(list: readonly string[], roles: Roles): void {
  for (const role of list) {
    if (role === OWNER_ROLE || role === SELF_ROLE) continue;
    if (role.startsWith("_"))
      refuse("ReservedRoleKeyIsNotDefined", `uses ${quote(role)}, which is no role of the system's`);
    if (!roles.has(role)) refuse("MissingRole", `uses the role ${quote(role)} without declaring it`);
  }
}

export function checkAuth(init: BlueprintInit, { blueprints }: PackageDefinition): void {
  const { function_auth: functions, method_auth: methods } = init.auth_config;
  if (functions.kind === "AccessRules") checkCoverage(init, "Function", functions.rules);
  if (methods.kind === "AllowAll") return;
  const { blueprint_type: type } = init;
  const roles =
    ownRoles(init) ??
    ownRoles(type.kind === "Inner" ? blueprints.get(type.outer_blueprint) : undefined) ??
    refuse("InvalidAuthSetup", "uses the roles of an outer blueprint, and there are none");
  if (roles.size > MAX_ROLES)
    refuse("ExceededMaxRoles", `has ${roles.size} roles, and may have at most ${MAX_ROLES}`);
  for (const [role, updaters] of roles) {
    checkRoleList(updaters, roles);
    if (role.startsWith("_"))
      refuse("DefiningReservedRoleKey", `declares the role ${quote(role)}, and a leading _ is reserved`);
  }
  for (const access of methods.definition.methods.values())
    if (access.kind === "RoleProtected") checkRoleList(access.roles, roles);
  checkCoverage(init, "Method", methods.definition.methods);
}

export function checkNames(blueprint: string, init: BlueprintInit): void {
  const { events, types, functions } = init.schema;
  const names: Record<keyof typeof MAX_NAME_LENGTHS, Iterable<string>> = {
    Blueprint: [blueprint],
    Event: events.keys(),
    Type: types.keys(),
    Function: functions.functions.keys(),
    Feature: init.feature_set,
    Role: ownRoles(init)?.keys() ?? [],
  };
  for (const kind of Object.keys(MAX_NAME_LENGTHS) as (keyof typeof names)[]) {
    const limit = MAX_NAME_LENGTHS[kind];
    for (const name of names[kind]) {
      const subject = `has the ${kind.toLowerCase()} name ${quote(name)}`;
      if (name.length > limit)
        refuse(`ExceededMax${kind}NameLen`, `${subject}, which is longer than ${limit} characters`);
      if (!/^[A-Za-z_]\w*$/.test(name)) refuse("InvalidName", `${subject}, which is not an identifier`);
    }
  }
}

/** Refuses the features that only built-in blueprints may have. */
export function checkSupport({ blueprint_type, feature_set, is_transient, schema }: BlueprintInit): void {
  const { fields, collections } = schema.state;
  const uses = {
    "an outer blueprint": blueprint_type.kind === "Inner",
    features: feature_set.size > 0,
    collections: collections.length > 0,
    "more than one field": fields.length > 1,
    "a conditional field": fields.some(({ condition }) => condition.kind !== "Always"),
    "a transient field": fields.some(({ transience }) => transience.kind !== "NotTransient"),
    hooks: schema.hooks.hooks.size > 0,
    "a method for direct access": [...schema.functions.functions.values()].some(
      ({ receiver }) => receiver && receiver.ref_types.bits !== NORMAL_REFERENCE,
    ),
    generics: schema.generics.length > 0,
    "transient objects": is_transient,
  };
  for (const [feature, isUsed] of Object.entries(uses))
    if (isUsed) refuse("WasmUnsupported", `has ${feature}, which only a built-in blueprint may have`);
}
