import { decode } from "../sbor/decode.js";
import { SCRYPTO } from "../sbor/flavour.js";
import { readSchema } from "../sbor/schema.js";
import type { Type } from "../sbor/type.js";
import { validate } from "../sbor/validate.js";
import type { RoyaltyAmount } from "../sbor/wellKnownTypes.js";
import type { NodeId } from "../values/entity.js";
import { quote } from "../values/text.js";
import type { ErrorCode } from "./errors/codes.js";
import { BadDefinition, checkAuth, checkNames, checkSupport, refuse } from "./packageChecks.js";
import type { BlueprintInit, PackageDefinition } from "./packageDefinition.js";
import {
  type Access,
  OUTER_OBJECT,
  OWN_PACKAGE,
  PUBLIC,
  type Receiver,
  type RoleTable,
} from "./signature.js";

export interface PublishedCall {
  readonly receiver: Receiver;
  readonly access: Access;
  readonly input: Type;
  readonly output: Type;
  readonly royalty?: RoyaltyAmount;
  /** The name under which the code exports it. */
  readonly export: string;
}

/** All that a package's definition says of one blueprint. */
export interface PublishedBlueprint {
  readonly name: string;
  readonly calls: ReadonlyMap<string, PublishedCall>;
  readonly fields: readonly Type[];
  readonly events: ReadonlyMap<string, Type>;
  readonly types: ReadonlyMap<string, Type>;
  /** Absent where every method is open to all. */
  readonly roles?: RoleTable;
  readonly dependencies: readonly NodeId[];
}

export interface DefinitionError {
  readonly code: ErrorCode;
  readonly message: string;
}

export type PackageInterfaces =
  | { readonly blueprints: ReadonlyMap<string, PublishedBlueprint>; readonly error?: undefined }
  | { readonly blueprints?: undefined; readonly error: DefinitionError };

type Check = (init: BlueprintInit, name: string) => unknown;

/** Each check goes over all the blueprints before the next begins, as in `blueprints/package/package.rs`. */
function firstError(
  { blueprints }: PackageDefinition,
  checks: readonly Check[],
): DefinitionError | undefined {
  for (const check of checks) {
    for (const [name, init] of blueprints) {
      try {
        check(init, name);
      } catch (error) {
        if (!(error instanceof BadDefinition)) throw error;
        return { code: error.code, message: `the blueprint ${quote(name)} ${error.message}` };
      }
    }
  }
  return undefined;
}

/** Checks a definition as the network does before it looks at the code, and links its types. */
export function packageInterfaces(definition: PackageDefinition): PackageInterfaces {
  const blueprints = new Map<string, PublishedBlueprint>();
  const error = firstError(definition, [
    checkRoyaltyTable,
    (init, name) => blueprints.set(name, readBlueprint(name, init, definition)),
    (init) => checkAuth(init, definition),
    (init, name) => checkNames(name, init),
  ]);
  return error ? { error } : { blueprints };
}

/**
 * The network looks for features that only a built-in may have last, after checking the definition and the
 * code.
 */
export function unsupportedFeature(definition: PackageDefinition): DefinitionError | undefined {
  return firstError(definition, [checkSupport]);
}

function mapValues<From, To>(
  map: ReadonlyMap<string, From>,
  convert: (value: From, key: string) => To,
): Map<string, To> {
  return new Map(Array.from(map, ([key, value]) => [key, convert(value, key)]));
}

type TypeRef = BlueprintInit["schema"]["state"]["fields"][number]["field"];

function linker({ schema: stored, generics }: BlueprintInit["schema"]): (type: TypeRef) => Type {
  const { value: schema, problem } = readSchema(stored);
  if (!schema) refuse("InvalidBlueprintSchema", `has an invalid schema: ${problem}`);
  return (type) => {
    if (type.kind === "Static")
      return schema(type.id) ?? refuse("InvalidLocalTypeId", "uses a type that its schema does not have");
    if (type.index >= generics.length) refuse("InvalidGenericId", "uses a generic that it does not declare");
    // Any type will do, since `checkSupport` later refuses generics.
    return { kind: "Any" };
  };
}

const MAX_FIELDS = 255;

function readBlueprint(name: string, init: BlueprintInit, definition: PackageDefinition): PublishedBlueprint {
  const outer = outerOf(name, init, definition);
  const { schema, royalty_config: royalties } = init;
  const link = linker(schema);
  if (schema.state.fields.length > MAX_FIELDS)
    refuse(
      "TooManySubstateSchemas",
      `has ${schema.state.fields.length} fields, and may have at most ${MAX_FIELDS}`,
    );
  const fields = schema.state.fields.map(({ field, condition, transience }) => {
    const type = link(field);
    if (condition.kind !== "Always") {
      const owner = condition.kind === "IfFeature" ? init : outer;
      if (!owner?.feature_set.has(condition.feature))
        refuse("FeatureDoesNotExist", `has no feature ${quote(condition.feature)}`);
    }
    if (transience.kind === "TransientStatic") {
      const { value } = decode(transience.default_value, SCRYPTO);
      if (field.kind === "Generic" || !value || validate(value, type, () => true))
        refuse("InvalidTransientField", "has a transient field whose default is not of the field's type");
    }
    return type;
  });
  for (const { schema: entries } of schema.state.collections) [entries.key, entries.value].forEach(link);
  const calls = mapValues(schema.functions.functions, (call, callName): PublishedCall => ({
    receiver: !call.receiver ? "none" : call.receiver.receiver === "SelfRef" ? "view" : "mutable",
    access: call.receiver ? methodAccess(init, callName) : functionAccess(init, callName),
    input: link(call.input),
    output: link(call.output),
    royalty: royalties.kind === "Enabled" ? royalties.amounts.get(callName) : undefined,
    export: call.export,
  }));
  const events = mapValues(schema.events, (type, event) => checkEvent(event, type, link(type)));
  const types = mapValues(schema.types, (id) => link({ kind: "Static", id }));
  return { name, calls, fields, events, types, roles: roleTable(init), dependencies: [...init.dependencies] };
}

function checkRoyaltyTable({ royalty_config: royalties, schema }: BlueprintInit): void {
  if (royalties.kind === "Disabled") return;
  const { functions } = schema.functions;
  if (royalties.amounts.size !== functions.size) {
    refuse(
      "UnexpectedNumberOfFunctionRoyalties",
      `needs a royalty for each of its ${functions.size} calls, and has ${royalties.amounts.size}`,
    );
  }
  for (const name of functions.keys())
    if (!royalties.amounts.has(name)) refuse("MissingFunctionRoyalty", `has no royalty for ${quote(name)}`);
}

function outerOf(
  name: string,
  { blueprint_type }: BlueprintInit,
  { blueprints }: PackageDefinition,
): BlueprintInit | undefined {
  if (blueprint_type.kind === "Outer") return undefined;
  const wanted = blueprint_type.outer_blueprint;
  const outer = wanted === name ? undefined : blueprints.get(wanted);
  if (!outer) refuse("MissingOuterBlueprint", `lacks its outer blueprint ${quote(wanted)}`);
  if (outer.blueprint_type.kind === "Inner")
    refuse("OuterBlueprintCantBeAnInnerBlueprint", `is inside ${quote(wanted)}, which is itself inner`);
  return outer;
}

function checkEvent(name: string, { kind }: TypeRef, type: Type): Type {
  const subject = `declares the event ${quote(name)}`;
  if (kind === "Generic") refuse("EventGenericTypeNotSupported", `${subject} with a generic type`);
  if (type.kind !== "Tuple" && type.kind !== "Enum")
    refuse("InvalidEventSchema", `${subject}, which is neither a struct nor an enum`);
  if (type.name !== name) refuse("EventNameMismatch", `${subject} with a type of another name`);
  return type;
}

const NOBODY: Access = { kind: "rule", rule: { kind: "DenyAll" } };

function functionAccess({ auth_config: { function_auth: auth } }: BlueprintInit, name: string): Access {
  if (auth.kind === "AllowAll") return PUBLIC;
  // The root is the engine itself, which calls only the transaction processor: not even a manifest is root.
  const rule = auth.kind === "RootOnly" ? undefined : auth.rules.get(name);
  return rule ? { kind: "rule", rule } : NOBODY;
}

const PLAIN_ACCESS = { Public: PUBLIC, OuterObjectOnly: OUTER_OBJECT, OwnPackageOnly: OWN_PACKAGE } as const;

function methodAccess({ auth_config: { method_auth: auth } }: BlueprintInit, name: string): Access {
  if (auth.kind === "AllowAll") return PUBLIC;
  const access = auth.definition.methods.get(name);
  if (!access) return NOBODY;
  return access.kind === "RoleProtected" ? { kind: "roles", roles: access.roles } : PLAIN_ACCESS[access.kind];
}

function roleTable({ auth_config: { method_auth: auth } }: BlueprintInit): RoleTable | undefined {
  if (auth.kind === "AllowAll") return undefined;
  const { roles } = auth.definition;
  return roles.kind === "Normal" ? Object.fromEntries(roles.updaters) : "outer";
}
