// Upstream decides who may make a call in `system/system_modules/auth/auth_module.rs`, and who may change a
// role in `object_modules/role_assignment/package.rs`.

import { globalCallerBadge, requireBadge } from "../../../native/badges.js";
import { AUTH_ZONE } from "../../../native/containers.js";
import type { ErrorCode } from "../../../native/errors/codes.js";
import { type Access, OWNER_ROLE, SELF_ROLE } from "../../../native/signature.js";
import { tupleValue, type Value } from "../../../sbor/value.js";
import type { AccessRule, ModuleId } from "../../../sbor/wellKnownTypes.js";
import { isGlobal, type NodeId } from "../../../values/entity.js";
import { listed, printable } from "../../../values/text.js";
import {
  NO_SIGNATURES,
  OWNER_ENTRY,
  ROLE_RULES,
  type Signatures,
  ZONE_PROOFS,
  ZONE_SIGNATURES,
} from "../builtInFields.js";
import { objectInfo, self } from "../calls.js";
import type { BlueprintDefinition } from "../definition.js";
import { fail, type Namer } from "../failure.js";
import { MODULE_BLUEPRINTS } from "../modules.js";
import type { ObjectInfo } from "../nodeInfo.js";
import { collectionPartition, decodingOnce, entryKey, fieldKey, MODULE_PARTITIONS } from "../partitions.js";
import { DENY_ALL, describeRule, satisfies } from "../rules.js";
import { CallEvidence } from "./evidence.js";
import type { Frame } from "./frame.js";
import type { Kernel } from "./kernel.js";

const ZONE_INFO: ObjectInfo = {
  kind: "Object",
  blueprint: AUTH_ZONE.id,
  outer: undefined,
  features: [],
  generics: [],
  modules: [],
  holder: undefined,
};

export function newAuthZone(kernel: Kernel, signatures: Signatures = NO_SIGNATURES): NodeId {
  const zone = kernel.workspace.create(kernel.newTransientId(), ZONE_INFO, true);
  const put = (index: number, value: Value): void =>
    kernel.workspace.write(zone, MODULE_PARTITIONS.Main, fieldKey(index), { value, locked: false });
  put(ZONE_PROOFS.field, ZONE_PROOFS.codec.encode([]));
  put(ZONE_SIGNATURES.field, ZONE_SIGNATURES.codec.encode(signatures));
  return zone.id;
}

export function assertRule(frame: Frame, rule: AccessRule, code: ErrorCode = "AssertAccessRuleFailed"): void {
  requireAnyRule(frame, [{ rule }], code, () =>
    code === "VerifyParentFailed" ? "the subintent" : "the call",
  );
}

/** A call is allowed if any one of its alternatives is met. */
interface Alternative {
  readonly rule: AccessRule;
  readonly role?: string;
}

function requireAnyRule(
  frame: Frame,
  alternatives: Iterable<Alternative>,
  code: ErrorCode,
  subject: (name: Namer) => string,
): void {
  const tried: Alternative[] = [];
  let evidence: CallEvidence | undefined;
  for (const alternative of alternatives) {
    if (
      alternative.rule.kind === "AllowAll" ||
      satisfies(alternative.rule, (evidence ??= new CallEvidence(frame)))
    )
      return;
    tried.push(alternative);
  }
  const shown = tried.some(({ rule }) => rule.kind === "Protected")
    ? frame.fees.unmetered(() => evidence?.describe())
    : undefined;
  fail(code, (name) => {
    const needs = tried
      .filter(({ rule }) => rule.kind !== "DenyAll")
      .map(({ rule, role }) => describeRule(rule, name) + (role ? ` for ${roleText(role)}` : ""));
    const denied = tried.map(({ role }) => (role ? `the rule for ${roleText(role)}` : "its rule"));
    const cause =
      denied.length > 0 ? `, since ${listed(denied)} ${denied.length > 1 ? "are" : "is"} DenyAll` : "";
    const wanted = needs.length > 0 ? `needs ${listed(needs, "or")}` : `is not allowed for anyone${cause}`;
    return `${subject(name)} ${wanted}${shown ? `, and ${shown(name)}` : ""}`;
  });
}

function roleText(role: string): string {
  return `the role ${role === OWNER_ROLE ? "of owner" : printable(role)}`;
}

const decodeOwner = decodingOnce(OWNER_ENTRY.codec);
const decodeRule = decodingOnce(ROLE_RULES.value);

function readRoles(
  { workspace, meter }: Kernel,
  object: NodeId,
  partition: number,
  key: string,
): Value | undefined {
  // The network reads a rule without a look at the object's type.
  const node = workspace.peek(object) ?? meter.unmetered(() => workspace.find(object));
  return node && workspace.read(node, partition, key)?.value;
}

function ownerEntry(kernel: Kernel, object: NodeId): ReturnType<typeof OWNER_ENTRY.codec.decode> {
  const stored = readRoles(kernel, object, MODULE_PARTITIONS.RoleAssignment, fieldKey(OWNER_ENTRY.field));
  return stored ? decodeOwner(stored) : { rule: DENY_ALL, updater: "None" };
}

/** This cache stays small, since only the roles that blueprints declare are looked up. */
const roleKeys: Partial<Record<ModuleId, Map<string, string>>> = {};

function roleEntryKey(module: ModuleId, role: string): string {
  const keys = (roleKeys[module] ??= new Map<string, string>());
  let key = keys.get(role);
  if (!key) keys.set(role, (key = entryKey(ROLE_RULES.key.encode({ module, key: role }))));
  return key;
}

/** Reads the rules lazily, since a later role's rule is not read once an earlier one is met. */
function* roleAlternatives(
  kernel: Kernel,
  object: NodeId,
  module: ModuleId,
  roles: readonly string[],
): Iterable<Alternative> {
  for (const role of roles) {
    if (role === SELF_ROLE) yield { role, rule: requireBadge(globalCallerBadge(object)) };
    else {
      const stored = readRoles(
        kernel,
        object,
        collectionPartition("RoleAssignment", ROLE_RULES.collection),
        roleEntryKey(module, role),
      );
      yield { role, rule: stored ? decodeRule(stored) : ownerEntry(kernel, object).rule };
    }
  }
}

function roleUpdaterAlternatives(frame: Frame, args: Value): Iterable<Alternative> {
  const object = self(frame);
  const { module, key } = ROLE_RULES.key.decode(
    tupleValue(args.kind === "Tuple" ? args.fields.slice(0, 2) : []),
  );
  const blueprint = module === "Main" ? objectInfo(frame, object).blueprint : MODULE_BLUEPRINTS[module];
  const definition = frame.kernel.definition(blueprint);
  const { roles } = definition;
  if (!key.startsWith("_")) frame.kernel.costing.authTemplate(definition);
  const updaters = typeof roles === "object" && Object.hasOwn(roles, key) ? roles[key] : undefined;
  return roleAlternatives(frame.kernel, object, module, updaters ?? []);
}

function ownerUpdaterAlternatives(frame: Frame): Alternative[] {
  const { rule, updater } = ownerEntry(frame.kernel, self(frame));
  if (updater === "None") return [];
  return [
    updater === "Owner"
      ? { rule, role: OWNER_ROLE }
      : { rule: requireBadge(globalCallerBadge(self(frame))), role: SELF_ROLE },
  ];
}

/** Returns the rules that guard a call, or undefined if anybody may make it. */
function alternativesFor(
  frame: Frame,
  { id, roles }: BlueprintDefinition,
  access: Access,
  args: Value,
): Iterable<Alternative> | undefined {
  const { self: object, outer, module } = frame.actor;
  const { caller, globalCaller } = frame.origin;
  // An object that is not global has no roles yet, so whoever holds it may call it.
  if (object && !isGlobal(object) && roles !== "outer") return undefined;
  switch (access.kind) {
    case "public":
      return undefined;
    case "rule":
      return [access];
    case "roles":
      return roleAlternatives(
        frame.kernel,
        (roles === "outer" && outer) || self(frame),
        module,
        access.roles,
      );
    case "ownPackage":
      return caller?.actor.blueprint.package === id.package ? undefined : [];
    case "outerObject":
      if (!outer)
        fail(
          "InvalidOuterObjectMapping",
          `only the object that ${id.name} belongs to may call this, and it belongs to none`,
        );
      return globalCaller?.identity === outer ? undefined : [];
    case "roleUpdater":
      return roleUpdaterAlternatives(frame, args);
    case "ownerUpdater":
      return ownerUpdaterAlternatives(frame);
  }
}

/** Fails unless the caller may make the call that this frame is about to run. */
export function authorize(
  frame: Frame,
  definition: BlueprintDefinition,
  call: string,
  access: Access,
  args: Value,
): void {
  const { privileged, settings } = frame.kernel;
  const alternatives =
    privileged || settings.preview?.disableAuth
      ? undefined
      : alternativesFor(frame, definition, access, args);
  if (!alternatives) return;
  const { self: object, outer, blueprint } = frame.actor;
  const subject = (name: Namer): string =>
    outer ? `a vault of ${name(outer)}` : object ? name(object) : blueprint.name;
  requireAnyRule(frame, alternatives, "Unauthorized", (name) => `calling ${call} on ${subject(name)}`);
}
