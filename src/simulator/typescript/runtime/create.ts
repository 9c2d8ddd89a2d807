import { requireBadge } from "../../../native/badges.js";
import type { MetadataInit, MetadataValue } from "../../../native/modules.js";
import {
  FUNGIBLE_RESOURCE,
  NON_FUNGIBLE_RESOURCE,
  PERMISSIONS,
  type ResourceRoles,
  updaterOf,
} from "../../../native/resource.js";
import * as t from "../../../sbor/codec.js";
import type { Value } from "../../../sbor/value.js";
import { type AccessRule, idType, type OwnerRole } from "../../../sbor/wellKnownTypes.js";
import { writeSchema } from "../../../sbor/writeSchema.js";
import { DECIMAL, ONE } from "../../../values/decimal.js";
import type { NodeId } from "../../../values/entity.js";
import { quote } from "../../../values/text.js";
import { globalize } from "../../builtins/support/globalize.js";
import { callFunction } from "../../engine/calls.js";
import { fail } from "../../engine/failure.js";
import { DENY_ALL } from "../../engine/rules.js";
import type { CollectionOptions, ComponentOptions, Metadata, Rule, TokenOptions } from "../context.js";
import { checkedType, type DeclaredBlueprint } from "../declared.js";
import { toAccessRule } from "./rules.js";
import type { Session } from "./session.js";

// New resources and components, from a user's options.

const RESOURCE_OPTIONS = ["name", "symbol", "metadata", "owner", "minter", "burner"];

function checkNames({ subject }: Session, given: object, known: readonly string[], noun: string): void {
  const stray = Object.keys(given).find((name) => !known.includes(name));
  if (stray !== undefined)
    fail("BlueprintPayloadValidationError", `${subject} gave the unknown ${noun} ${quote(stray)}`);
}

function metadataInit(session: Session, entries: Metadata = {}): MetadataInit {
  const toValue = (key: string, data: unknown): MetadataValue => {
    const what = `the metadata entry ${quote(key)}`;
    if (Array.isArray(data))
      return { kind: "StringArray", value: session.read(data, t.array(t.string), what) };
    return { kind: key.endsWith("_url") ? "Url" : "String", value: session.read(data, t.string, what) };
  };
  return new Map(
    Object.entries(entries).map(([key, data]) => [key, { value: toValue(key, data), lock: false }]),
  );
}

function ownerRole(session: Session, owner: Rule | undefined): OwnerRole {
  return owner === undefined
    ? { kind: "None" }
    : { kind: "Fixed", rule: toAccessRule(session, owner, "owner") };
}

/** Roles that nobody can reassign. */
function fixedRoles(rules: Readonly<Record<string, AccessRule | undefined>>): ResourceRoles {
  return Object.fromEntries(
    Object.entries(PERMISSIONS).map(([permission, { role }]) => [
      permission,
      rules[role] && { [role]: rules[role], [updaterOf(role)]: DENY_ALL },
    ]),
  );
}

type ResourceSettings = Omit<t.Infer<typeof FUNGIBLE_RESOURCE.calls.create.input>, "divisibility">;

function resourceSettings(session: Session, options: CollectionOptions): ResourceSettings {
  const { name, symbol } = options;
  const rule = (role: "minter" | "burner" | "updater"): AccessRule | undefined =>
    options[role] === undefined ? undefined : toAccessRule(session, options[role], role);
  const entries = {
    ...(name !== undefined && { name }),
    ...(symbol !== undefined && { symbol }),
    ...options.metadata,
  };
  return {
    owner_role: ownerRole(session, options.owner),
    track_total_supply: true,
    resource_roles: fixedRoles({
      minter: rule("minter"),
      burner: rule("burner"),
      non_fungible_data_updater: rule("updater"),
    }),
    metadata: { init: metadataInit(session, entries), roles: new Map() },
    address_reservation: undefined,
  };
}

/** Returns a bucket if there is a supply, and otherwise the resource's address. */
export function createToken(session: Session, options: TokenOptions): object | string {
  checkNames(session, options, [...RESOURCE_OPTIONS, "supply", "divisibility"], "option");
  const { create, create_with_initial_supply: createWithSupply } = FUNGIBLE_RESOURCE.calls;
  const divisibility = session.read(options.divisibility ?? DECIMAL.places, t.u8, "divisibility");
  const settings = { ...resourceSettings(session, options), divisibility };
  if (options.supply === undefined) return session.address(callFunction(session.system, create, settings));
  const initial_supply = session.read(options.supply, t.decimal, "supply");
  return session.handle(callFunction(session.system, createWithSupply, { ...settings, initial_supply })[1]);
}

export function createAuthority(session: Session, metadata: Metadata | undefined): NodeId {
  const { address, reservation } = session.system.reserveAddress(FUNGIBLE_RESOURCE.id);
  const [, bucket] = callFunction(session.system, FUNGIBLE_RESOURCE.calls.create_with_initial_supply, {
    ...resourceSettings(session, { metadata }),
    divisibility: 0,
    initial_supply: ONE,
    resource_roles: fixedRoles({ minter: requireBadge(address), burner: requireBadge(address) }),
    address_reservation: reservation,
  });
  return bucket;
}

export function createCollection(session: Session, data: unknown, options: CollectionOptions): object {
  checkNames(session, options, [...RESOURCE_OPTIONS, "ids", "mutable", "updater"], "option");
  const declared = checkedType(data, "The data of a collection");
  const { schema, type } = writeSchema(declared);
  const mutable_fields = session.read(options.mutable ?? [], t.set(t.string), "mutable");
  const resource = callFunction(session.system, NON_FUNGIBLE_RESOURCE.calls.create, {
    ...resourceSettings(session, options),
    id_type: session.read(options.ids ?? "Integer", idType, "ids"),
    non_fungible_schema: { kind: "Local", schema, type_id: type, mutable_fields },
  });
  return session.collection(resource, declared);
}

export function createComponent(
  session: Session,
  declared: DeclaredBlueprint,
  state: Value,
  options: ComponentOptions,
  reservation: NodeId,
): NodeId {
  const { system } = session;
  checkNames(session, options, ["owner", "roles", "metadata"], "option");
  checkNames(session, options.roles ?? {}, declared.roles, "role");
  const roles = Object.entries(options.roles ?? {}).map(
    ([role, rule]) => [role, rule === undefined ? undefined : toAccessRule(session, rule, role)] as const,
  );
  return globalize(
    system,
    system.newObject({ blueprint: declared.name, fields: [{ value: state, locked: false }] }),
    {
      owner: ownerRole(session, options.owner),
      roles: new Map(roles),
      metadata: { init: metadataInit(session, options.metadata) },
      reservation,
    },
  );
}
