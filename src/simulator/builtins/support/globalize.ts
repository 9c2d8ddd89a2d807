import {
  METADATA,
  type MetadataInit,
  type MetadataValue,
  type OwnerEntry,
  ROLE_ASSIGNMENT,
  type RoleInit,
} from "../../../native/modules.js";
import { ROYALTY } from "../../../native/royalty.js";
import type { AttachedModuleId, ModuleId, OwnerRole, RoyaltyAmount } from "../../../sbor/wellKnownTypes.js";
import type { NodeId } from "../../../values/entity.js";
import { callFunction } from "../../engine/calls.js";
import { fail } from "../../engine/failure.js";
import { DENY_ALL } from "../../engine/rules.js";
import type { System } from "../../engine/system.js";

export interface GlobalSettings {
  /** Only an `OwnerEntry` can let the object itself update its owner. */
  readonly owner: OwnerRole | OwnerEntry;
  readonly roles?: RoleInit;
  /** With `isFirst` the metadata is made before the roles, which changes the fee if either fails. */
  readonly metadata?: { readonly init: MetadataInit; readonly roles?: RoleInit; readonly isFirst?: boolean };
  /** The royalties by method. Without them the object has no royalty module, and can never get one. */
  readonly royalties?: {
    readonly init: ReadonlyMap<string, readonly [amount: RoyaltyAmount, locked: boolean]>;
    readonly roles?: RoleInit;
  };
  readonly reservation?: NodeId;
}

function toEntry(owner: OwnerRole | OwnerEntry): OwnerEntry {
  if ("updater" in owner) return owner;
  if (owner.kind === "None") return { rule: DENY_ALL, updater: "None" };
  return { rule: owner.rule, updater: owner.kind === "Fixed" ? "None" : "Owner" };
}

export function createModules(
  system: System,
  { owner, roles, metadata, royalties }: GlobalSettings,
): Map<AttachedModuleId, NodeId> {
  const createMetadata = (): NodeId =>
    callFunction(system, METADATA.calls.create_with_data, { data: metadata?.init ?? new Map() });
  const early = metadata?.isFirst ? createMetadata() : undefined;
  const roleAssignment = callFunction(system, ROLE_ASSIGNMENT.calls.create, {
    owner_role: toEntry(owner),
    roles: new Map<ModuleId, RoleInit>([
      ["Main", roles ?? new Map()],
      ["Metadata", metadata?.roles ?? new Map()],
      ...(royalties?.roles ? [["Royalty", royalties.roles] as const] : []),
    ]),
  });
  const modules = new Map<AttachedModuleId, NodeId>([
    ["RoleAssignment", roleAssignment],
    ["Metadata", early ?? createMetadata()],
  ]);
  if (royalties) {
    const royalty_config = { royalty_amounts: royalties.init };
    modules.set("Royalty", callFunction(system, ROYALTY.calls.create, { royalty_config }));
  }
  return modules;
}

/** Gives an object its modules and an address. */
export function globalize(system: System, object: NodeId, settings: GlobalSettings): NodeId {
  return system.globalize(object, createModules(system, settings), settings.reservation);
}

export function reservedAddress(system: System, reservation: NodeId): NodeId {
  const info = system.info(reservation);
  if (info.kind === "Reservation") return info.address;
  return fail("NotAnAddressReservation", "this is not an address reservation");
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
