import { callFunction } from "../../engine/calls.js";
import { DENY_ALL } from "../../engine/rules.js";
import type { System } from "../../engine/system.js";
import {
  METADATA,
  type MetadataInit,
  type MetadataValue,
  type OwnerEntry,
  ROLE_ASSIGNMENT,
  type RoleInit,
} from "../../language/native/modules.js";
import type { AttachedModuleId, ModuleId, OwnerRole } from "../../sbor/wellKnownTypes.js";
import type { NodeId } from "../../values/entity.js";

export interface GlobalSettings {
  /** Only the entry form can let the object itself update its owner. */
  readonly owner: OwnerRole | OwnerEntry;
  readonly roles?: RoleInit;
  readonly metadata?: { readonly init: MetadataInit; readonly roles?: RoleInit };
  readonly reservation?: NodeId;
}

function toEntry(owner: OwnerRole | OwnerEntry): OwnerEntry {
  if ("updater" in owner) return owner;
  if (owner.kind === "None") return { rule: DENY_ALL, updater: "None" };
  return { rule: owner.rule, updater: owner.kind === "Fixed" ? "None" : "Owner" };
}

/** Gives an object its role-assignment and metadata modules, and an address. */
export function globalize(
  system: System,
  object: NodeId,
  { owner, roles, metadata, reservation }: GlobalSettings,
): NodeId {
  const roleAssignment = callFunction(system, ROLE_ASSIGNMENT.calls.create, {
    owner_role: toEntry(owner),
    roles: new Map<ModuleId, RoleInit>([
      ["Main", roles ?? new Map()],
      ["Metadata", metadata?.roles ?? new Map()],
    ]),
  });
  const entries = callFunction(system, METADATA.calls.create_with_data, {
    data: metadata?.init ?? new Map(),
  });
  const modules = new Map<AttachedModuleId, NodeId>([
    ["RoleAssignment", roleAssignment],
    ["Metadata", entries],
  ]);
  return system.globalize(object, modules, reservation);
}

/** Entries that can never change. Plain text is a `String`; a key without a value stays empty for good. */
export function lockedMetadata(
  entries: Readonly<Record<string, string | MetadataValue | undefined>>,
): MetadataInit {
  return new Map(
    Object.entries(entries).map(([key, value]) => [
      key,
      { value: typeof value === "string" ? { kind: "String", value } : value, lock: true },
    ]),
  );
}
